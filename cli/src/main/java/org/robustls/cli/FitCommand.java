package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.text.Numbers;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Range;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;
import org.robustls.models.Significance;
import org.robustls.models.spi.Covariance;
import org.robustls.reports.FitReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Fit a table, with standard errors and the rows that count least.")
final class FitCommand extends Subcommand {
  private static final long SMALL_FILE = 200_000;
  private static final int MOST_ROWS_LISTED = 1000;

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--estimator",
      paramLabel = "SPEC",
      description = "The estimator (default: auto). See 'robustls list estimators'.")
  String estimator = "auto";

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--save", paramLabel = "MODEL", description = "Save the model for 'predict'.")
  @Nullable Path save;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      arity = "0..1",
      fallbackValue = "fit-report.html",
      description =
          "Write a page with residuals, weights, leverages and a Q-Q plot (default:"
              + " fit-report.html).")
  @Nullable Path report;

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Short for --errors bootstrap:resamples=N; 0 for no standard errors.")
  @Nullable Integer bootstrap;

  @Option(
      names = "--errors",
      paramLabel = "SPEC",
      description =
          "The standard errors: hc0 to hc3, satterthwaite or bootstrap. See 'robustls list"
              + " covariances'.")
  @Nullable String errors;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The confidence of the intervals (default: 0.95).")
  String level = "0.95";

  @Option(
      names = "--independent-noise",
      description =
          "Narrower intervals for the slopes of auto and its kin, which hold only if the noise is"
              + " independent of the features.")
  boolean independentNoise;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of random starts and the bootstrap (default: 1).")
  long seed = Estimator.DEFAULT_SEED;

  @Override
  public Integer call() {
    if (new File(model.table).length() > SMALL_FILE || model.table.equals("-")) {
      TunedKernels.enable();
    }
    Regressor regressor = regressor(plugins());
    OutputFiles outputs = new OutputFiles();
    outputs.claim(save, "robustls-model", "a saved model");
    outputs.claim(report, "content=\"robustls\"", "a report");
    ModelMatrix matrix = model.read();
    // Before the fit, which may be long, and pointless if most rows are lost.
    matrix.warnings().forEach(this::warn);
    FittedModel fitted;
    String output;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      fitted = regressor.withProgress(progress).fit(matrix);
      output = json ? json(fitted) : fitted.summary();
    }
    fitted.warnings().stream().skip(matrix.warnings().size()).forEach(this::warn);
    if (save != null) {
      fitted.model().save(save);
    }
    if (report != null) {
      FitReport.write(fitted, report);
      say("The report is " + report);
    }
    out().print(output);
    return 0;
  }

  private Regressor regressor(Plugins plugins) {
    Estimator chosen = reading("--estimator", () -> plugins.create(Estimator.KIND, estimator));
    if (independentNoise && !chosen.traits().contains(Trait.AIMS_AT_MEAN)) {
      warn("--independent-noise changes nothing for " + estimator);
    }
    Regressor regressor =
        Regressor.of(estimator, chosen)
            .withSeed(seed)
            .withIndependentNoise(independentNoise)
            .withLevel(reading("--level", () -> Range.above(0).below(1).parse(level)));
    String spec = errors;
    if (spec == null) {
      return bootstrap == null ? regressor : regressor.withBootstrap(bootstrap);
    }
    if (bootstrap != null) {
      throw new InvalidInputException("give --errors or --bootstrap, not both");
    }
    return regressor.withErrors(reading("--errors", () -> plugins.create(Covariance.KIND, spec)));
  }

  private static String json(FittedModel fitted) {
    Fit fit = fitted.fit();
    ObjectNode root =
        Json.object()
            .put("estimator", fitted.model().estimator())
            .put("target", fitted.model().target())
            .put("status", fit.status().toString());
    Json.putAll(root.putObject("coefficients"), fitted.model().coefficients());
    ObjectNode errors =
        root.put("inference", fitted.inferenceMethod()).putObject("standard_errors");
    ObjectNode intervals = root.putObject("intervals");
    for (Coefficient row : fitted.coefficients()) {
      errors.put(row.name(), Numbers.finiteOrNull(row.standardError()));
      intervals
          .putArray(row.name())
          .add(Numbers.finiteOrNull(row.lower()))
          .add(Numbers.finiteOrNull(row.upper()));
    }
    root.put("level", fitted.level()).put("intervals_about", fitted.intervalsAbout());
    ObjectNode pValues = root.putObject("p_values");
    ObjectNode freedom = root.putObject("degrees_of_freedom");
    for (Significance test : fitted.significance()) {
      pValues.put(test.name(), Numbers.finiteOrNull(test.pValue()));
      freedom.put(test.name(), Numbers.finiteOrNull(test.degreesOfFreedom()));
    }
    root.put("rows_used", fitted.matrix().data().rows())
        .put("rows_missing", fitted.matrix().rowsMissing())
        .put("rows_trimmed", fit.rowsTrimmed())
        .put("scale", Numbers.finiteOrNull(fit.scale().orElse(Double.NaN)))
        .put("iterations", fit.iterations());
    ArrayNode rows = root.putArray("down_weighted");
    fitted
        .downWeighted(Math.min(MOST_ROWS_LISTED, Math.max(10, fit.rowsTrimmed())))
        .forEach(
            row ->
                rows.addObject()
                    .put("line", row.line())
                    .put("weight", row.weight())
                    .put("residual", row.residual()));
    Json.putAll(root.putObject("diagnostics"), fit.diagnostics());
    fit.notes().forEach(root.putArray("notes")::add);
    fitted.warnings().forEach(root.putArray("warnings")::add);
    return Json.text(root);
  }
}

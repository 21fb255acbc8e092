package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.text.Numbers;
import org.robustls.core.plugin.Plugins;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;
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
          "Write a page with residuals, weights and a Q-Q plot (default: fit-report.html).")
  @Nullable Path report;

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description =
          "Take standard errors from N resamples; 0 for none. By default: the sandwich where valid,"
              + " else 200 resamples.")
  @Nullable Integer bootstrap;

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
    Plugins plugins = plugins();
    Regressor regressor =
        Regressor.of(
                estimator, reading("--estimator", () -> plugins.create(Estimator.KIND, estimator)))
            .withSeed(seed);
    regressor = bootstrap == null ? regressor : regressor.withBootstrap(bootstrap);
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
    fitted.warnings().forEach(root.putArray("warnings")::add);
    return Json.text(root);
  }
}

package org.robustls.cli;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Range;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.FittedModel;
import org.robustls.models.Model;
import org.robustls.models.Regressor;
import org.robustls.models.RowDiagnostics;
import org.robustls.models.SideBySide;
import org.robustls.models.spi.Covariance;
import org.robustls.reports.FitReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Fit a table, with standard errors and the rows that count least.")
final class FitCommand extends Subcommand {
  private static final long SMALL_FILE = 200_000;

  @Parameters(paramLabel = "TABLE", description = ModelOptions.TABLE)
  String file = "";

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--estimator",
      paramLabel = "SPEC",
      description =
          "The estimator (default: auto); several give one table side by side. See 'robustls list"
              + " estimators'.")
  List<String> estimators = new ArrayList<>();

  @Option(
      names = "--cluster",
      paramLabel = "COL",
      description =
          "Rows with one value here may depend on each other. Give it twice, or A,B, for two-way"
              + " clusters.")
  List<String> clusters = new ArrayList<>();

  @Option(
      names = "--test",
      paramLabel = "WHAT",
      description =
          "Test that a whole term is zero, or a contrast such as \"x - 2*z = 1\"; may repeat.")
  List<String> tests = new ArrayList<>();

  @Option(
      names = "--bound",
      paramLabel = "SPEC",
      description =
          "Add what gaussian-residual, observed-risk or sign-perturbed says of this sample, at"
              + " --level; may repeat.")
  List<String> bounds = new ArrayList<>();

  @Option(
      names = "--lift",
      paramLabel = "TREATMENT",
      description =
          "Add a treatment's relative lift over the control, with its interval; may repeat.")
  List<String> lifts = new ArrayList<>();

  @Option(
      names = "--rows",
      paramLabel = "CSV",
      description =
          "Write each row's fitted value, residual, weight, leverage and robust distance.")
  @Nullable Path rows;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Write the coefficient table to a .csv, .md or .tex file; may repeat.")
  List<Path> exports = new ArrayList<>();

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
          "Write a page with residuals, weights, leverages, robust distances and a Q-Q plot"
              + " (default: fit-report.html).")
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
          "The standard errors, such as hc3, cr2, newey-west or bootstrap. See 'robustls list"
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
          "Assume that the noise is independent of the features. auto then gains more, and it and"
              + " its kin get narrower intervals for their slopes.")
  boolean independentNoise;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of random starts and the bootstrap (default: 1).")
  long seed = Estimator.DEFAULT_SEED;

  @Override
  public Integer call() {
    if (new File(file).length() > SMALL_FILE || file.equals("-")) {
      TunedKernels.enableAndWarm();
    }
    Plugins plugins = plugins();
    List<Regressor> regressors =
        (estimators.isEmpty() ? List.of("auto") : estimators)
            .stream().map(spec -> regressor(plugins, spec)).toList();
    List<Function<FittedModel, SampleAnswer>> results =
        bounds.stream()
            .map(spec -> reading("--bound", () -> SampleAnswer.of(spec, plugins, seed)))
            .toList();
    List<ModelDefinition> definitions = model.definitions();
    requireFeasible(definitions.size(), regressors.size());
    claimOutputs();
    List<ModelMatrix> matrices =
        definitions.stream()
            .map(
                definition ->
                    model.read(
                        file,
                        definition.withClusters(
                            clusters.stream().flatMap(FitCommand::columns).toList())))
            .toList();
    // Before the fit, which may be long, and pointless if most rows are lost.
    List<String> given =
        matrices.stream().flatMap(matrix -> matrix.warnings().stream()).distinct().toList();
    given.forEach(this::warn);
    List<FitAnswer> answers =
        matrices.stream()
            .flatMap(
                matrix -> regressors.stream().map(regressor -> answer(regressor, matrix, results)))
            .toList();
    String summary = json ? FitJson.of(answers) : FitAnswer.text(answers);
    List<FittedModel> fits = answers.stream().map(FitAnswer::fitted).toList();
    warnOf(fits, given);
    write(fits);
    out().print(summary);
    return 0;
  }

  private void requireFeasible(int formulas, int regressors) {
    if (formulas * regressors > 1 && (save != null || report != null || rows != null)) {
      throw new InvalidInputException(
          "--save, --report and --rows are of one fit, so give one --estimator and one --formula");
    }
    if (formulas > 1 && file.equals("-")) {
      throw new InvalidInputException(
          "each --formula reads the table anew, so several need a file and not standard input");
    }
  }

  private void claimOutputs() {
    OutputFiles outputs = new OutputFiles(file);
    Optional.ofNullable(save)
        .ifPresent(path -> outputs.claim(path, "a saved model", Model.isModel(path)));
    Optional.ofNullable(report)
        .ifPresent(path -> outputs.claim(path, "a report", FitReport.isReport(path)));
    Optional.ofNullable(rows)
        .ifPresent(path -> outputs.claim(path, "a table of rows", RowDiagnostics.wrote(path)));
    exports.forEach(path -> outputs.claim(path, "an exported table", FittedModel.isExport(path)));
  }

  private FitAnswer answer(
      Regressor regressor, ModelMatrix matrix, List<Function<FittedModel, SampleAnswer>> ofSample) {
    try (ProgressDisplay progress = new ProgressDisplay().ticking("fitting")) {
      FittedModel fitted = regressor.withProgress(progress).fit(matrix);
      List<SampleAnswer> statements =
          ofSample.stream().map(result -> reading("--bound", () -> result.apply(fitted))).toList();
      // This computes the standard errors, while their progress can still be shown.
      fitted.inferenceMethod();
      FitAnswer answer =
          new FitAnswer(
              fitted,
              tests.stream().map(text -> reading("--test", () -> fitted.test(text))).toList(),
              lifts.stream()
                  .flatMap(
                      text -> reading("--lift", () -> FitAnswer.Lift.of(fitted, text)).stream())
                  .toList(),
              statements);
      Optional.ofNullable(save).ifPresent(fitted.model()::save);
      return answer;
    }
  }

  private void warnOf(List<FittedModel> fits, List<String> given) {
    for (int k = 0; k < fits.size(); k++) {
      FittedModel fitted = fits.get(k);
      String which = fits.size() == 1 ? "" : "in fit (" + (k + 1) + "), ";
      fitted.warnings().stream()
          .filter(warning -> !given.contains(warning))
          .forEach(warning -> warn(which + warning));
    }
  }

  private void write(List<FittedModel> fits) {
    FittedModel fitted = fits.get(0);
    exports.forEach(fits.size() == 1 ? fitted::export : SideBySide.of(fits)::export);
    if (rows != null) {
      fitted.rows().write(rows);
      if (fitted.rows().distanceFeatures().isEmpty()) {
        warn(
            "robust_distance is empty: it needs from 1 to 50 features that are no indicators and"
                + " vary on most rows, and over twice as many rows");
      }
    }
    if (report != null) {
      FitReport.write(fitted, report);
      say("The report is " + report);
    }
  }

  private Regressor regressor(Plugins plugins, String estimator) {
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

  /** A name that holds a comma goes in double quotes. */
  private static Stream<String> columns(String text) {
    return text.matches("\".*\"")
        ? Stream.of(text.substring(1, text.length() - 1))
        : Splitter.on(',').trimResults().splitToStream(text);
  }
}

package org.robustls.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.ModelMatrix;
import org.robustls.designs.Designs;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.experiments.planning.Goal;
import org.robustls.experiments.planning.Plan;
import org.robustls.experiments.planning.SampleSize;
import org.robustls.noise.spi.NoiseModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Find how many rows reach a wanted excess risk or interval width, on a table or a design.")
final class PlanCommand extends Subcommand {
  private static final int MOST_REPLICATIONS = 1_000_000;

  @Parameters(paramLabel = "TABLE", arity = "0..1", description = ModelOptions.TABLE)
  @Nullable String file;

  @Mixin ModelOptions model = new ModelOptions();

  @Option(names = "--design", paramLabel = "SPEC", description = "A design, in place of a table.")
  @Nullable String designSpec;

  @Option(names = "--noise", paramLabel = "SPEC", description = "The design's noise.")
  String noiseSpec = "";

  @Option(
      names = "--estimator",
      paramLabel = "SPEC",
      description = "The estimator (default: auto).")
  String estimator = "auto";

  @Option(
      names = "--risk",
      paramLabel = "R",
      description = "The most excess risk, in squared units of the response.")
  @Nullable String risk;

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "In place of --risk: the most width of an interval, from end to end.")
  @Nullable String width;

  @Option(
      names = "--coefficient",
      paramLabel = "NAME",
      description = "Whose interval; for a design, its number from 1. Not needed with one slope.")
  @Nullable String coefficient;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The interval's own confidence (default: 0.95).")
  @Nullable String level;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "The chance that a study reaches the goal (default: 0.9).")
  String confidence = "0.9";

  @Option(
      names = "--replications",
      paramLabel = "N",
      description =
          "The samples at each size (default: 2000; more at a high confidence, fewer at large"
              + " sizes).")
  @Nullable String replications;

  @Option(
      names = "--max-n",
      paramLabel = "N",
      description = "The largest size to simulate (default: 200000).")
  String mostRows = "200000";

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the samples (default: 1).")
  long seed = 1;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  /** A design with its noise, and the names of its coefficients. */
  private record Problem(Risk risk, List<String> names) {}

  @Override
  public Integer call() {
    if ((risk == null) == (width == null)) {
      throw new InvalidInputException("give the goal with either --risk or --width");
    }
    if (width == null && (coefficient != null || level != null)) {
      throw new InvalidInputException("--coefficient and --level go with --width");
    }
    double chance =
        reading("--confidence", () -> Range.atLeast(0.5).atMost(0.999).parse(confidence));
    TunedKernels.enable();
    Plugins plugins = plugins();
    reading("--estimator", () -> plugins.create(Estimator.KIND, estimator));
    Problem problem = problem(plugins);
    problem.risk.design().warnings().forEach(this::warn);
    Goal goal = goal(problem.names);
    Plan plan;
    try (ProgressDisplay progress = new ProgressDisplay().ticking("planning")) {
      plan =
          new SampleSize(plugins, problem.risk, estimator, goal, chance, effort(chance, progress))
              .plan();
    }
    PlanAnswer answer =
        new PlanAnswer(plan, estimator, goal, problem.names, chance, problem.risk.errorAtOptimum());
    out().print(json ? Json.text(answer.json()) : answer.text());
    return 0;
  }

  private Problem problem(Plugins plugins) {
    String table = file;
    String spec = designSpec;
    Design design;
    List<String> names;
    if (table != null && spec == null) {
      ModelMatrix matrix = model.read(table, model.definition());
      design = Designs.population(matrix);
      names = matrix.names();
    } else if (table == null && spec != null && !model.isGiven()) {
      design = reading("--design", () -> plugins.create(Design.KIND, spec));
      names = IntStream.rangeClosed(1, design.dimension()).mapToObj(Integer::toString).toList();
    } else {
      throw new InvalidInputException(
          "give either a table with --target or --formula, or --design with --noise");
    }
    String noise = Designs.noiseSpec(design, noiseSpec, "--noise");
    return new Problem(
        Risk.of(design, reading("--noise", () -> plugins.create(NoiseModel.KIND, noise))), names);
  }

  private Goal goal(List<String> names) {
    Range positive = Range.above(0).atMost(1e300);
    String wanted = width;
    return wanted == null
        ? new Goal.OfRisk(reading("--risk", () -> positive.parse(requireNonNull(risk))))
        : new Goal.OfWidth(
            reading("--width", () -> positive.parse(wanted)),
            chosen(names),
            reading(
                "--level", () -> Range.above(0).below(1).parse(level == null ? "0.95" : level)));
  }

  private int chosen(List<String> names) {
    if (coefficient != null) {
      if (!names.contains(coefficient)) {
        throw Suggestions.unknown("coefficient", coefficient, names);
      }
      return names.indexOf(coefficient);
    }
    if (names.size() > (names.get(0).equals("(intercept)") ? 2 : 1)) {
      throw new InvalidInputException(
          "say whose interval with --coefficient, such as '" + Text.shorten(names.get(1)) + "'");
    }
    return names.size() - 1;
  }

  private SampleSize.Effort effort(double chance, Progress progress) {
    String given = replications;
    // With fewer, even a run without a miss would not show that confidence.
    long fewest = (long) Math.ceil(4 / (1 - chance));
    return new SampleSize.Effort(
        given == null
            ? OptionalInt.empty()
            : OptionalInt.of(
                reading("--replications", () -> Numbers.whole(given, fewest, MOST_REPLICATIONS))
                    .intValue()),
        reading("--max-n", () -> Numbers.whole(mostRows, 2, 50_000_000)).intValue(),
        seed,
        progress);
  }
}

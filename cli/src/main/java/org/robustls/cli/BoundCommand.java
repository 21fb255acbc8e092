package org.robustls.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.io.Csv;
import org.robustls.core.internal.text.Numbers;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Spec;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.Risk;
import org.robustls.designs.seam.NoiseChoice;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Evaluate a risk bound, with its terms and assumptions. Lists of n, epsilon or lambda give"
            + " a sweep as CSV.")
final class BoundCommand extends Subcommand {
  private static final long MOST_ROWS = 1_000_000_000_000_000_000L;

  @Parameters(paramLabel = "SPEC", description = "The bound. See 'robustls list bounds'.")
  String spec = "";

  @Option(names = "--design", required = true, paramLabel = "SPEC", description = "The design.")
  String designSpec = "";

  @Option(
      names = "--noise",
      paramLabel = "SPEC",
      description = "The noise; a population takes none.")
  String noiseSpec = "";

  @Option(
      names = "--n",
      split = ",",
      paramLabel = "N",
      description =
          "The sample size. Without it, the least n at which the theorem applies is found.")
  List<String> sizes = new ArrayList<>();

  @Option(
      names = "--epsilon",
      split = ",",
      paramLabel = "E",
      description = "The chance of failure (default: 0.05).")
  List<String> epsilons = new ArrayList<>();

  @Option(
      names = "--lambda",
      split = ",",
      paramLabel = "L",
      description = "The ridge penalty (default: 0).")
  List<String> lambdas = new ArrayList<>();

  @Option(
      names = "--constraint",
      paramLabel = "SPEC",
      description = "The set of coefficients, such as ball:radius=100.")
  @Nullable String constraintSpec;

  @Option(
      names = "--risk",
      paramLabel = "R",
      description = "In place of --n: find the least n at which the bound is at most R.")
  @Nullable String risk;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--csv", description = "Print CSV, even for a single row.")
  boolean csv;

  @Override
  public Integer call() throws IOException {
    Plugins plugins = plugins();
    RiskBound theorem = plugins.create(RiskBound.KIND, spec);
    Constants problem = problem(plugins);
    String wanted = risk;
    if (wanted != null && !sizes.isEmpty()) {
      throw new InvalidInputException("give --n or --risk, not both");
    }
    double target =
        wanted == null
            ? Double.POSITIVE_INFINITY
            : reading("--risk", () -> Range.above(0).parse(wanted));
    List<BoundAnswer> answers = new ArrayList<>();
    for (double lambda : numbers("--lambda", lambdas, "0", Range.atLeast(0).atMost(1e100))) {
      Constants constants = problem.with(lambda, problem.risk().constraint().orElse(null));
      for (double epsilon : numbers("--epsilon", epsilons, "0.05", Range.above(0).below(1))) {
        if (sizes.isEmpty()) {
          OptionalLong least = theorem.leastRows(constants, epsilon, target);
          Bound bound = theorem.evaluate(constants, least.orElse(MOST_ROWS), epsilon);
          answers.add(
              new BoundAnswer(
                  spec,
                  least.isEmpty() && bound.applies()
                      ? bound.assuming("a larger --risk: no n up to 1e18 reaches it", false)
                      : bound,
                  least,
                  true,
                  epsilon));
        }
        for (String size : sizes) {
          long n = reading("--n", () -> Numbers.whole(size, 2, MOST_ROWS));
          answers.add(
              new BoundAnswer(
                  spec,
                  theorem.evaluate(constants, n, epsilon),
                  OptionalLong.of(n),
                  false,
                  epsilon));
        }
      }
    }
    if (json) {
      out()
          .print(
              Json.text(
                  answers.size() == 1
                      ? answers.get(0).json()
                      : Json.object()
                          .arrayNode()
                          .addAll(answers.stream().map(BoundAnswer::json).toList())));
    } else if (csv || answers.size() > 1) {
      Csv.write(
          out(), BoundAnswer.COLUMNS, rows -> answers.forEach(answer -> rows.accept(answer.row())));
    } else {
      out().print(answers.get(0).text());
    }
    return 0;
  }

  private Constants problem(Plugins plugins) {
    Map<String, String> own = Spec.parse(spec).values();
    if ((own.containsKey("lambda") && !lambdas.isEmpty())
        || (own.containsKey("constraint") && constraintSpec != null)) {
      throw new InvalidInputException(
          "give lambda and the constraint in the bound's spec or as flags, not both");
    }
    Design design = reading("--design", () -> plugins.create(Design.KIND, designSpec));
    String chosen = NoiseChoice.spec(design, noiseSpec, "--noise");
    NoiseModel noise = reading("--noise", () -> plugins.create(NoiseModel.KIND, chosen));
    return Constants.of(
        Risk.of(
            design,
            noise,
            0,
            Optional.ofNullable(constraintSpec)
                .map(
                    text -> reading("--constraint", () -> plugins.create(ConstraintSet.KIND, text)))
                .orElse(null)));
  }

  private static List<Double> numbers(String flag, List<String> given, String usual, Range range) {
    return reading(
        flag, () -> (given.isEmpty() ? List.of(usual) : given).stream().map(range::parse).toList());
  }
}

package org.robustls.cli;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Provider;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Spec;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Cores;
import org.robustls.designs.Designs;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Evaluate a result on the excess risk or, without a name, all of them. Lists of n, epsilon"
            + " or lambda give a sweep as CSV.")
final class BoundCommand extends Subcommand {
  private static final long MOST_ROWS = 1_000_000_000_000_000_000L;

  private static final Comparator<BoundAnswer> TIGHTEST_FIRST =
      Comparator.comparing((BoundAnswer answer) -> !answer.bound().applies())
          .thenComparing(answer -> answer.bound().unit().isPresent())
          .thenComparingDouble(
              answer ->
                  answer.sought() && answer.n().isPresent()
                      ? (double) answer.n().getAsLong()
                      : answer.bound().value().orElse(Double.POSITIVE_INFINITY));

  @Parameters(
      paramLabel = "SPEC",
      arity = "0..1",
      description = "The result. See 'robustls list bounds'.")
  String spec = "";

  @Option(
      names = "--design",
      required = true,
      paramLabel = "SPEC",
      description = "The design; for your table, population:file=FILE,target=COL.")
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
    if (risk != null && !sizes.isEmpty()) {
      throw new InvalidInputException("give --n or --risk, not both");
    }
    if (spec.isEmpty() && risk == null && sizes.isEmpty()) {
      throw new InvalidInputException("give --n or --risk, or the name of a bound");
    }
    TunedKernels.enable();
    String output;
    try (ProgressDisplay unused = new ProgressDisplay().ticking("computing the constants")) {
      output = Cores.useAll(() -> printed(answers(plugins())));
    }
    out().print(output);
    return 0;
  }

  /** For each λ, ε and n, the one result or all, from the least value. */
  private List<List<BoundAnswer>> answers(Plugins plugins) {
    Map<String, RiskBound> theorems = new LinkedHashMap<>();
    if (spec.isEmpty()) {
      plugins
          .providers(RiskBound.KIND)
          .forEach(provider -> theorems.put(provider.name(), withDefaults(plugins, provider)));
    } else {
      theorems.put(spec, plugins.create(RiskBound.KIND, spec));
    }
    List<OptionalLong> rows =
        sizes.isEmpty()
            ? List.of(OptionalLong.empty())
            : sizes.stream()
                .map(
                    size ->
                        OptionalLong.of(reading("--n", () -> Numbers.whole(size, 2, MOST_ROWS))))
                .toList();
    List<Double> chances = numbers("--epsilon", epsilons, "0.05", Range.above(0).below(1));
    Constants problem = problem(plugins);
    List<List<BoundAnswer>> answers = new ArrayList<>();
    for (double lambda : numbers("--lambda", lambdas, "0", Range.atLeast(0).atMost(1e100))) {
      Constants constants = problem.with(lambda, problem.risk().constraint().orElse(null));
      for (double epsilon : chances) {
        for (OptionalLong n : rows) {
          answers.add(
              theorems.entrySet().stream()
                  .map(entry -> answer(entry.getKey(), entry.getValue(), constants, n, epsilon))
                  .sorted(TIGHTEST_FIRST)
                  .toList());
        }
      }
    }
    return answers;
  }

  /** One that needs parameters, or fails, must not hide the others. */
  private static RiskBound withDefaults(Plugins plugins, Provider<RiskBound> provider) {
    if (provider instanceof BoundProvider own && own.needsArguments()) {
      return (constants, n, epsilon) ->
          Bound.withoutVariance(constants, epsilon)
              .assuming("parameters that describe your problem: call it by name", false);
    }
    Supplier<RiskBound> theorem =
        Suppliers.memoize(() -> plugins.create(RiskBound.KIND, provider.name()));
    return (constants, n, epsilon) -> {
      try {
        return theorem.get().evaluate(constants, n, epsilon);
      } catch (RuntimeException e) {
        return Bound.withoutVariance(constants, epsilon)
            .assuming(
                "to be called by name ("
                    + (e instanceof InvalidInputException ? e.getMessage() : Text.describe(e))
                    + ")",
                false);
      }
    };
  }

  private BoundAnswer answer(
      String name, RiskBound theorem, Constants constants, OptionalLong n, double epsilon) {
    if (n.isPresent()) {
      return new BoundAnswer(
          name, theorem.evaluate(constants, n.getAsLong(), epsilon), n, false, epsilon);
    }
    String wanted = risk;
    OptionalLong least =
        theorem.leastRows(
            constants,
            epsilon,
            wanted == null
                ? Double.POSITIVE_INFINITY
                : reading("--risk", () -> Range.above(0).parse(wanted)));
    Bound bound = theorem.evaluate(constants, least.orElse(MOST_ROWS), epsilon);
    return new BoundAnswer(
        name,
        least.isEmpty() && bound.applies()
            ? bound.assuming("a larger --risk: no n up to 1e18 reaches it", false)
            : bound,
        least,
        true,
        epsilon);
  }

  private String printed(List<List<BoundAnswer>> settings) {
    List<BoundAnswer> answers = settings.stream().flatMap(List::stream).toList();
    if (json) {
      return Json.text(
          answers.size() == 1
              ? answers.get(0).json()
              : Json.object().arrayNode().addAll(answers.stream().map(BoundAnswer::json).toList()));
    }
    if (csv || settings.size() > 1) {
      StringWriter text = new StringWriter();
      try {
        Csv.table(BoundAnswer.COLUMNS, rows -> answers.forEach(answer -> rows.accept(answer.row())))
            .writeTo(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return text.toString();
    }
    return spec.isEmpty() ? BoundAnswer.overview(answers) : answers.get(0).text();
  }

  private Constants problem(Plugins plugins) {
    Map<String, String> own = spec.isEmpty() ? Map.of() : Spec.parse(spec).values();
    if ((own.containsKey("lambda") && !lambdas.isEmpty())
        || (own.containsKey("constraint") && constraintSpec != null)) {
      throw new InvalidInputException(
          "give lambda and the constraint in the bound's spec or as flags, not both");
    }
    Design design = reading("--design", () -> plugins.create(Design.KIND, designSpec));
    design.warnings().forEach(this::warn);
    String chosen = Designs.noiseSpec(design, noiseSpec, "--noise");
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

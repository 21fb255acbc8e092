package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.planning.Stress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Search for the scenario where an estimator does worst against another, or against a bound."
            + " Any number in a spec may be a range, such as d=2..20.")
final class StressCommand extends Subcommand {
  @Parameters(
      paramLabel = "ESTIMATOR",
      arity = "0..2",
      description =
          "The estimator and its rival. With --bound, only the first; by default, the bound's own.")
  List<String> estimators = new ArrayList<>();

  @Option(
      names = "--bound",
      paramLabel = "SPEC",
      description = "Search for where it comes nearest to this bound, or exceeds it most.")
  @Nullable String bound;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The bound's chance of failure (default: 0.05).")
  String epsilon = "0.05";

  @Option(
      names = "--design",
      paramLabel = "SPEC",
      description = "A design to search; may repeat. By default, four broad ones.")
  List<String> designs = new ArrayList<>();

  @Option(
      names = "--noise",
      paramLabel = "SPEC",
      description = "A noise to search; may repeat. By default, four broad ones.")
  List<String> noises = new ArrayList<>();

  @Option(
      names = "--contamination",
      paramLabel = "SPEC",
      description = "A contamination to search; may repeat. By default, none.")
  List<String> contaminations = new ArrayList<>();

  @Option(
      names = "--n",
      paramLabel = "RANGE",
      description = "The sample sizes (default: 50..2000).")
  String sizes = "50..2000";

  @Option(
      names = "--cells",
      paramLabel = "N",
      description = "The cells that the search starts from (default: 64).")
  int cells = 64;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "The fresh samples that confirm the cell (default: 1000).")
  int replications = 1000;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the search (default: 1).")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "A new file for the cell's suite (default: the first free one of stress.yaml,"
              + " stress-2.yaml and so on).")
  @Nullable Path out;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() {
    String theorem = bound;
    if (theorem == null ? estimators.size() != 2 : estimators.size() > 1) {
      throw new InvalidInputException("give two estimators, or --bound and at most one");
    }
    TunedKernels.enable();
    OutputFile file =
        OutputFile.fresh(
            out != null
                ? out
                : IntStream.iterate(1, k -> k + 1)
                    .mapToObj(k -> Path.of(k == 1 ? "stress.yaml" : "stress-" + k + ".yaml"))
                    .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                    .findFirst()
                    .orElseThrow(),
            "the suite");
    file.check();
    Stress stress =
        theorem == null
            ? Stress.against(plugins(), estimators.get(0), estimators.get(1))
            : Stress.againstBound(
                plugins(),
                String.join("", estimators),
                theorem,
                reading("--epsilon", () -> Range.above(0).below(1).parse(epsilon)));
    Optional<Stress.Finding> finding;
    try (ProgressDisplay progress = new ProgressDisplay()) {
      finding =
          stress.search(
              new Stress.Space(designs, noises, contaminations, sizes),
              cells,
              replications,
              seed,
              progress);
    }
    Optional<Stress.Finding> kept = finding.filter(found -> found.confirmed() || theorem != null);
    out().print(json ? Json.text(json(finding, kept.map(unused -> file.path()))) : text(finding));
    kept.ifPresent(
        found -> {
          file.write(found.suite());
          say(
              "The cell is written as the suite "
                  + file.path()
                  + ". Files that it names are relative to the suite.");
        });
    return 0;
  }

  private String text(Optional<Stress.Finding> finding) {
    if (finding.isEmpty()) {
      return "Nothing found: even in the worst cell, the two had the same risk on every sample.\n";
    }
    Stress.Finding found = finding.get();
    String ratio =
        Text.rounded(found.ratio(), 3)
            + " times "
            + (bound == null ? "that of " + estimators.get(1) : "the bound")
            + " (95% interval "
            + Text.rounded(found.lower(), 3)
            + " to "
            + Text.rounded(found.upper(), 3)
            + ")";
    return Stream.of(
            (found.confirmed() ? "Found: " : "Nothing found. The worst cell was: ") + found.cell(),
            "On "
                + Text.count(replications, "fresh sample")
                + ", the "
                + (bound == null ? "mean excess risk of " + estimators.get(0) : "simulated value")
                + " is "
                + ratio
                + "."
                + (found.failures() > 0
                    ? " It failed in " + Text.count(found.failures(), "fit") + "."
                    : ""),
            "A search can miss a worse cell; --cells widens it.")
        .map(Text::printable)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static ObjectNode json(Optional<Stress.Finding> finding, Optional<Path> suite) {
    ObjectNode root =
        Json.object()
            .put("found", finding.filter(Stress.Finding::confirmed).isPresent())
            .put("suite", suite.map(Path::toString).orElse(null));
    finding.ifPresent(
        found ->
            root.put("cell", found.cell())
                .put("ratio", Numbers.finiteOrNull(found.ratio()))
                .put("lower", Numbers.finiteOrNull(found.lower()))
                .put("upper", Numbers.finiteOrNull(found.upper()))
                .put("failures", found.failures()));
    return root;
  }
}

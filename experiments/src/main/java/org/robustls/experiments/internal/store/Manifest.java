package org.robustls.experiments.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.Text;
import org.robustls.core.plugin.Spec;
import org.robustls.experiments.internal.suite.SuiteDefinition;

/** The content of {@code manifest.json}. Its field names, in snake case, are a stored format. */
public record Manifest(
    int formatVersion,
    boolean complete,
    long seed,
    int replications,
    Environment environment,
    String base,
    JsonNode suite,
    List<Cell> cells) {
  static final int VERSION = 1;

  /** The versions of the product, of its code and of each plugin jar, and where it ran. */
  public record Environment(
      String robustls,
      String code,
      Map<String, String> plugins,
      String jvm,
      String os,
      String kernel) {}

  /** An estimator as written, and the name of its file in the store. */
  public record Series(String estimator, String key) {}

  /** A bound beside the run; null stands for a number that does not exist. */
  public record BoundRow(
      String bound,
      double epsilon,
      @Nullable Double confidence,
      String estimator,
      @Nullable Double value,
      @Nullable Double empirical,
      @Nullable Double exceeded,
      @Nullable Double empiricalConstant,
      boolean asymptotic,
      boolean upToConstants,
      List<String> reasons) {
    public @Nullable Double slack() {
      return value == null || empirical == null ? null : value / empirical;
    }
  }

  /** The baseline is an index into the series. */
  public record Cell(
      String scenario,
      String design,
      String noise,
      int n,
      int d,
      double lambda,
      String constraint,
      int baseline,
      List<Series> series,
      List<BoundRow> bounds) {
    public Cell withBounds(List<BoundRow> rows) {
      return new Cell(scenario, design, noise, n, d, lambda, constraint, baseline, series, rows);
    }

    public boolean isPopulation() {
      return Spec.parse(design).name().equals("population");
    }

    /** All that tells it from other cells, but for n. */
    public String family() {
      String source =
          isPopulation() ? "target " + Spec.parse(design).values().get("target") : design;
      return (scenario.isEmpty() ? "" : scenario + ": ")
          + Stream.of(
                  isPopulation() && scenario.isEmpty() ? design : source,
                  noise,
                  lambda > 0 ? "lambda=" + Text.exact(lambda) : "",
                  constraint)
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
    }

    public String title() {
      return family() + ", n=" + n;
    }
  }

  public static Manifest of(SuiteDefinition suite, Environment environment, List<Cell> cells) {
    return new Manifest(
        VERSION,
        false,
        suite.seed(),
        suite.replications(),
        environment,
        suite.base(),
        suite.toJson(),
        cells);
  }

  public Manifest finishedWith(List<Cell> checked) {
    return new Manifest(formatVersion, true, seed, replications, environment, base, suite, checked);
  }

  public String name() {
    return suite.path("name").asText();
  }

  Set<String> keys() {
    return cells.stream()
        .flatMap(cell -> cell.series.stream())
        .map(Series::key)
        .collect(Collectors.toSet());
  }
}

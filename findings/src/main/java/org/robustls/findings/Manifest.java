package org.robustls.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Text;

/**
 * The content of {@code manifest.json}. Its field names, in snake case, are a stored format.
 *
 * @param base the way from the result folder to the suite's files; empty for a bundled suite
 * @param files the digest of each of those, by the name that the suite gives it
 * @param warnings what the designs said, such as of the rows that a table lost
 * @param shard such as 2/3 if the folder holds only a part of the fits, and else empty
 */
public record Manifest(
    int formatVersion,
    boolean complete,
    long seed,
    int replications,
    Environment environment,
    String base,
    Map<String, String> files,
    List<String> warnings,
    JsonNode suite,
    List<Cell> cells,
    String shard) {
  public static final int VERSION = 3;
  public static final int MOST_REPLICATIONS = 10_000_000;

  public Manifest {
    require(formatVersion >= 1, "format_version");
    require(replications >= 1 && replications <= MOST_REPLICATIONS, "replications");
    require(!cells.isEmpty(), "cells");
    require(suite.path("time-limit").asDouble() > 0, "suite");
  }

  /** Of a whole run. */
  public Manifest(
      int formatVersion,
      boolean complete,
      long seed,
      int replications,
      Environment environment,
      String base,
      Map<String, String> files,
      List<String> warnings,
      JsonNode suite,
      List<Cell> cells) {
    this(
        formatVersion,
        complete,
        seed,
        replications,
        environment,
        base,
        files,
        warnings,
        suite,
        cells,
        "");
  }

  private static void require(boolean sound, String field) {
    if (!sound) {
      throw new InvalidInputException("'" + field + "' is wrong");
    }
  }

  /** The versions of the product, of its code and of each plugin jar, and where it ran. */
  public record Environment(
      String robustls,
      String code,
      Map<String, String> plugins,
      String jvm,
      String os,
      String kernel) {}

  /**
   * An estimator as written, the name of its file in the store, and its label, which may be empty.
   */
  public record Series(String estimator, String key, String label, boolean oracle) {
    /** One that is no oracle. */
    public Series(String estimator, String key, String label) {
      this(estimator, key, label, false);
    }

    /** As tables and plots show it. */
    public String name() {
      String name = label.isEmpty() ? estimator : label;
      return oracle && !label.toLowerCase(Locale.ROOT).contains("oracle")
          ? name + " (oracle)"
          : name;
    }
  }

  /** One estimate of a metric, from so many fits; null stands for a number that does not exist. */
  public record MetricRow(
      String estimator,
      String metric,
      @Nullable Double value,
      @Nullable Double mcError,
      int fits,
      @Nullable Double ideal,
      List<Double> spread) {
    /** One that has no value for each fit, and so no {@link Spread}. */
    public MetricRow(
        String estimator,
        String metric,
        @Nullable Double value,
        @Nullable Double mcError,
        int fits,
        @Nullable Double ideal) {
      this(estimator, metric, value, mcError, fits, ideal, List.of());
    }
  }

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
      List<String> reasons,
      List<String> notVerified,
      String kind,
      List<String> warnings) {
    /** The kinds, as {@code bound} prints them. */
    public static final String UPPER = "upper bound";

    public static final String LOWER = "lower bound";
    public static final String EXACT = "exact";

    /** To follow the value; empty if every assumption was checked and nothing is in doubt. */
    public String caveat() {
      return (notVerified.isEmpty() ? "" : "; not verified: " + String.join("; ", notVerified))
          + (warnings.isEmpty() ? "" : "; warning: " + String.join("; ", warnings));
    }

    /** The number that it is about. */
    public String statistic() {
      return confidence == null ? "mean" : "quantile";
    }

    public @Nullable Double slack() {
      return value == null || empirical == null ? null : value / empirical;
    }
  }

  /**
   * The baseline is an index into the series. A population is a design that samples a table. The
   * axes are the labels of what the suite's {@code vary} set.
   */
  public record Cell(
      String scenario,
      String design,
      String noise,
      int n,
      int d,
      double lambda,
      String constraint,
      String contamination,
      boolean population,
      int replications,
      int baseline,
      List<Series> series,
      List<BoundRow> bounds,
      List<MetricRow> metrics,
      Map<String, String> axes,
      String risk) {
    /**
     * How the risk is known: exactly, as an estimate, or not at all, so that the squared error of
     * the coefficients stands in.
     */
    public static final String EXACT = "exact";

    public static final String ESTIMATE = "estimate";
    public static final String STAND_IN = "squared-distance";

    /** One without axes, whose risk is exact. */
    public Cell(
        String scenario,
        String design,
        String noise,
        int n,
        int d,
        double lambda,
        String constraint,
        String contamination,
        boolean population,
        int replications,
        int baseline,
        List<Series> series,
        List<BoundRow> bounds,
        List<MetricRow> metrics) {
      this(
          scenario,
          design,
          noise,
          n,
          d,
          lambda,
          constraint,
          contamination,
          population,
          replications,
          baseline,
          series,
          bounds,
          metrics,
          Map.of(),
          EXACT);
    }

    public Cell {
      require(baseline >= 0 && baseline < series.size(), "baseline");
      require(n >= 1, "n");
      require(replications >= 1 && replications <= MOST_REPLICATIONS, "replications");
    }

    public Cell finishedWith(int count, List<BoundRow> checked, List<MetricRow> measured) {
      return new Cell(
          scenario,
          design,
          noise,
          n,
          d,
          lambda,
          constraint,
          contamination,
          population,
          count,
          baseline,
          series,
          checked,
          measured,
          axes,
          risk);
    }

    /** By its axes, but for those named. */
    String byAxes(Set<String> without) {
      return (scenario.isEmpty() ? "" : scenario + ": ")
          + Joiner.on(", ")
              .withKeyValueSeparator('=')
              .join(Maps.filterKeys(axes, name -> !without.contains(name)));
    }

    /** All that tells it from other cells, but for n. */
    public String family() {
      if (!axes.isEmpty()) {
        return byAxes(Set.of("n"));
      }
      return (scenario.isEmpty() ? "" : scenario + ": ")
          + Stream.of(
                  source(),
                  noise,
                  contamination,
                  lambda > 0 ? "lambda=" + Text.exact(lambda) : "",
                  constraint)
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
    }

    /** A labelled table needs no name of its design. */
    private String source() {
      Spec spec = Spec.parse(design);
      return population && !scenario.isEmpty() && !spec.values().isEmpty()
          ? spec.toString().substring(spec.name().length() + 1)
          : design;
    }

    public String title() {
      return family() + (family().isEmpty() || family().endsWith(" ") ? "" : ", ") + "n=" + n;
    }
  }

  public Manifest finishedWith(List<Cell> checked) {
    return finishedWith(checked, List.of());
  }

  /** With what its metrics had to say too. */
  public Manifest finishedWith(List<Cell> checked, List<String> moreWarnings) {
    return new Manifest(
        formatVersion,
        true,
        seed,
        replications,
        environment,
        base,
        files,
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        suite,
        checked,
        shard);
  }

  public Manifest with(JsonNode otherSuite, String otherShard) {
    return new Manifest(
        formatVersion,
        complete,
        seed,
        replications,
        environment,
        base,
        files,
        warnings,
        otherSuite,
        cells,
        otherShard);
  }

  public String name() {
    return suite.path("name").asText();
  }

  public Set<String> keys() {
    return cells.stream()
        .flatMap(cell -> cell.series.stream())
        .map(Series::key)
        .collect(Collectors.toSet());
  }

  /** Whether the run is to be set beside the paper. */
  public boolean published() {
    return suite.path("published").asBoolean();
  }

  /**
   * The half-width of a mean's interval, as a share of it, at which a cell stops; zero if none was
   * asked for.
   */
  public double precision() {
    return suite.path("precision").asDouble();
  }

  public List<FigureRequest> figures() {
    return suite.path("figures").valueStream().map(FigureRequest::fromJson).toList();
  }

  public List<TableRequest> tables() {
    return suite.path("tables").valueStream().map(TableRequest::fromJson).toList();
  }

  /**
   * Whether the report draws every cell. It does so unasked only for a suite that names no table of
   * its own.
   */
  public boolean reportsEverything() {
    return suite.path("report").asText(suite.has("tables") ? "brief" : "full").equals("full");
  }

  /** Such as "200 replications a cell". */
  public String effort() {
    IntSummaryStatistics counts = cells.stream().mapToInt(Cell::replications).summaryStatistics();
    return (counts.getMin() < counts.getMax() ? Text.format("%,d to ", counts.getMin()) : "")
        + Text.count(counts.getMax(), "replication")
        + " a cell";
  }
}

package org.robustls.findings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.robustls.core.WarningCount;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

/**
 * Everything shown about one estimator in one cell. The tail holds the quantile at each of {@link
 * #EPSILONS} that the run can resolve.
 */
public record Row(
    Manifest.Cell cell,
    Manifest.Series series,
    Tally tally,
    Mean risk,
    double median,
    double q90,
    double q99,
    double max,
    boolean dominated,
    List<Double> tail,
    List<Double> spread,
    Paired baseline,
    Paired best,
    Verdict verdict) {
  public static final List<Double> EPSILONS =
      List.of(
          0.5, 0.3, 0.2, 0.1, 0.05, 0.03, 0.02, 0.01, 0.005, 0.003, 0.002, 0.001, 3e-4, 1e-4, 3e-5,
          1e-5);

  /** What happened to the fits, apart from their risks. Warned counts those with any warning. */
  public record Tally(
      int replications,
      int failures,
      int notConverged,
      String firstFailure,
      double medianMillis,
      int warned,
      List<WarningCount> warnings) {}

  static Row of(
      Manifest.Cell cell,
      Manifest.Series series,
      Tally tally,
      double[] risks,
      double[] baseline,
      double[] best,
      Verdict verdict) {
    double[] sorted = Arrays.stream(risks).filter(risk -> !Double.isNaN(risk)).sorted().toArray();
    DoubleUnaryOperator quantile = level -> Selection.quantileOfSorted(sorted, level);
    double max = quantile.applyAsDouble(1);
    Paired againstBaseline = Paired.of(risks, baseline);
    return new Row(
        cell,
        series,
        tally,
        Mean.of(sorted),
        quantile.applyAsDouble(0.5),
        quantile.applyAsDouble(0.9),
        quantile.applyAsDouble(0.99),
        max,
        max > Vectors.sum(sorted) * Math.max(0.25, 10.0 / sorted.length),
        EPSILONS.stream()
            .filter(epsilon -> epsilon * sorted.length >= 1)
            .map(epsilon -> quantile.applyAsDouble(1 - epsilon))
            .toList(),
        Spread.ofSorted(sorted),
        againstBaseline,
        best == baseline ? againstBaseline : Paired.of(risks, best),
        verdict);
  }

  /** The spec as written. */
  public String estimator() {
    return series.estimator();
  }

  /** Its label, or else the spec. */
  public String name() {
    return series.name();
  }

  public Optional<Manifest.MetricRow> metric(String name) {
    return cell.metrics().stream()
        .filter(row -> row.estimator().equals(estimator()) && row.metric().equals(name))
        .findFirst();
  }

  /** The name, with any failures, so that no table or plot hides them. */
  public String flaggedName() {
    return flagged(name(), failures());
  }

  public static String flagged(String name, int failures) {
    return failures == 0 ? name : name + " (" + failures + " failed)";
  }

  public int n() {
    return cell.n();
  }

  public int failures() {
    return tally.failures;
  }

  public double mean() {
    return risk.value();
  }

  public double ci95() {
    return risk.ci95();
  }

  public double pairedDifference() {
    return baseline.difference().value();
  }

  public double pairedCi95() {
    return baseline.difference().ci95();
  }
}

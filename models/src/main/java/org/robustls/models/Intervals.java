package org.robustls.models;

import java.util.Arrays;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.Selection;
import org.robustls.core.internal.text.Text;
import org.robustls.data.Table;
import org.robustls.models.internal.Basis;

/** An interval for each row of a table; NaN where a row has none. Immutable. */
public final class Intervals {
  /** Rounding must not take a rank of 1 for less. */
  private static final double ROUNDING = 1e-9;

  private final double[] lower;
  private final double[] upper;
  private final List<String> warnings;

  private Intervals(double[] lower, double[] upper, List<String> warnings) {
    this.lower = lower;
    this.upper = upper;
    this.warnings = warnings;
  }

  static Intervals ofNewValues(Model model, Uncertainty known, Table table, double level) {
    double[] residuals = known.residuals();
    double rank = (residuals.length + 1) * (1 - level) / 2;
    if (rank + ROUNDING < 1) {
      throw new InvalidInputException(
          "a prediction interval of the level "
              + Text.exact(level)
              + " needs "
              + (long) Math.ceil(2 / (1 - level) - 1 - ROUNDING)
              + " held-out residuals, and the model has "
              + residuals.length
              + "; lower the level");
    }
    double[] values = model.predict(table);
    double[] precisions =
        known.precision().isEmpty()
            ? Vectors.filled(values.length, 1)
            : table.numbers(known.precision());
    double[] sizes =
        Arrays.stream(precisions)
            .map(weight -> weight > 0 ? 1 / Math.sqrt(weight) : Double.NaN)
            .toArray();
    return of(
        values,
        Vectors.step(values, ranked(residuals, rank), sizes),
        Vectors.step(values, ranked(residuals, residuals.length + 1 - rank), sizes),
        "their precision weight is missing or not positive");
  }

  /** Ranks count from 1. Rounding them outward would make 95% into 96% at a hundred rows. */
  private static double ranked(double[] sorted, double rank) {
    return Selection.quantileOfSorted(
        sorted, Math.max(0, Math.min(1, (rank - 1) / Math.max(1, sorted.length - 1))));
  }

  static Intervals ofFittedValues(Model model, Uncertainty known, Table table, double level) {
    Basis basis =
        known
            .basis()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the model holds no covariance: its fit had no standard errors, or"
                            + " collinear features, or more than "
                            + Uncertainty.MOST_COEFFICIENTS
                            + " coefficients"));
    double[][] features = model.recipe.features(table);
    double[] values = model.predict(table);
    double[] lower = values.clone();
    double[] upper = values.clone();
    int first = model.recipe.hasIntercept() ? 1 : 0;
    for (int row : Vectors.where(values.length, i -> !Double.isNaN(values[i]))) {
      double[] x =
          Vectors.generate(
              model.coefficients.length, j -> j < first ? 1 : features[j - first][row]);
      if (Vectors.norm(x) > 0) {
        Basis.Interval interval =
            basis.of(
                x, values[row] - Vectors.dot(x, model.coefficients), model.coefficients, level);
        lower[row] = interval.lower();
        upper[row] = interval.upper();
      }
    }
    return of(
        values,
        lower,
        upper,
        "their variance is unknown, or lost in rounding; centring the features mends the latter");
  }

  private static Intervals of(double[] values, double[] lower, double[] upper, String whyNone) {
    int lost =
        Vectors.where(values.length, i -> !Double.isNaN(values[i]) && Double.isNaN(lower[i]))
            .length;
    return new Intervals(
        lower,
        upper,
        lost == 0
            ? List.of()
            : List.of(Text.count(lost, "row") + " without an interval: " + whyNone));
  }

  /** The lower ends. */
  public double[] lower() {
    return lower.clone();
  }

  /** The upper ends. */
  public double[] upper() {
    return upper.clone();
  }

  /** Why some rows with a prediction have no interval. */
  public List<String> warnings() {
    return warnings;
  }
}

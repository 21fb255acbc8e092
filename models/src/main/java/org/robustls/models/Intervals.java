package org.robustls.models;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.Table;
import org.robustls.models.internal.WaldInference;

/** An interval for each row of a table; NaN where a row has none. Immutable. */
public final class Intervals {
  /** Rounding must not take a rank of 1 for less. */
  private static final double ROUNDING = 1e-9;

  private static final String NO_PRECISION = "their precision weight is missing or not positive";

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
    if (rank + ROUNDING < 1 && known.variance().isPresent()) {
      return underNormalNoise(model, known, table, level);
    }
    if (rank + ROUNDING < 1) {
      throw new InvalidInputException(
          "a prediction interval of the level "
              + Text.exact(level)
              + " needs "
              + (long) Math.ceil(2 / (1 - level) - 1 - ROUNDING)
              + " held-out residuals, and the model has "
              + residuals.length
              + "; lower the level or, if the noise is normal, fit ols with --errors classical");
    }
    double[] values = model.predict(table);
    double[] sizes = noiseSizes(known, table);
    return of(
        values,
        Vectors.step(values, ranked(residuals, rank), sizes),
        Vectors.step(values, ranked(residuals, residuals.length + 1 - rank), sizes),
        NO_PRECISION);
  }

  /** As R's predict.lm: the fitted value's variance plus the noise's, on the same t quantile. */
  private static Intervals underNormalNoise(
      Model model, Uncertainty known, Table table, double level) {
    double[] values = model.predict(table);
    double[] sizes = noiseSizes(known, table);
    double[] upper = ofFittedValues(model, known, table, level).upper;
    double noise =
        Math.sqrt(known.variance().orElseThrow())
            * WaldInference.law(known.basis().orElseThrow().errors().degreesOfFreedom(0))
                .inverseSurvivalProbability((1 - level) / 2);
    double[] reach =
        Vectors.generate(values.length, i -> Math.hypot(upper[i] - values[i], noise * sizes[i]));
    Intervals ends =
        of(values, Vectors.minus(values, reach), Vectors.step(values, 1, reach), NO_PRECISION);
    String assumption =
        "the fit had too few rows for quantiles of its residuals at this level, so these are the"
            + " classical intervals, which hold only if the noise is normal";
    return new Intervals(
        ends.lower,
        ends.upper,
        Stream.concat(Stream.of(assumption), ends.warnings.stream()).toList());
  }

  /** Each row's noise, as a multiple of that of a row of weight 1. */
  private static double[] noiseSizes(Uncertainty known, Table table) {
    if (known.precision().isEmpty()) {
      return Vectors.filled(table.rows(), 1);
    }
    try {
      return Arrays.stream(table.numbers(known.precision()))
          .map(weight -> weight > 0 ? 1 / Math.sqrt(weight) : Double.NaN)
          .toArray();
    } catch (InvalidInputException e) {
      throw e.at(
          "the fit had precision weights, so a prediction interval needs each new row's weight");
    }
  }

  /** Ranks count from 1. Rounding them outward would make 95% into 96% at a hundred rows. */
  private static double ranked(double[] sorted, double rank) {
    return Selection.quantileOfSorted(
        sorted, Math.max(0, Math.min(1, (rank - 1) / Math.max(1, sorted.length - 1))));
  }

  static Intervals ofFittedValues(Model model, Uncertainty known, Table table, double level) {
    WaldInference basis =
        known
            .basis()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the model holds no covariance: its fit had no standard errors, or"
                            + " collinear features, or absorbed fixed effects, or more than "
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
        WaldInference.Interval interval =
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

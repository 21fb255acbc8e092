package org.robustls.estimators.internal.penalised;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.internal.CaseWeights;

/**
 * Features and response at unit variance, with the divisor n, as glmnet takes them. They are
 * centred if there is an intercept. With weights, the moments are weighted and the rows are
 * multiplied by √w, at a mean weight of 1.
 */
final class Standardised {
  /** A deviation below this share of the mean is rounding error. */
  private static final double CONSTANT = 1e-14;

  final int rows;

  /** Only those that vary. */
  final double[][] columns;

  final double[] response;
  final double unit;

  /** That of a row of precision 1. */
  final double noiseUnit;

  /** What the intercept's column of ones has become; zeros without one. */
  final double[] constant;

  final CaseWeights cases;
  private final double @Nullable [] roots;

  private final int dimension;
  private final int intercept;
  private final double interceptValue;
  private final int[] features;
  private final double[] means;
  private final double[] deviations;
  private final double level;

  /** Which of them get a unit variance. */
  record Scaling(boolean features, boolean response) {}

  /** Of the rows in use. */
  Standardised(Problem whole, int[] used, boolean asCases, Scaling scaling) {
    Problem problem = whole.select(used);
    rows = used.length;
    dimension = problem.data().dimension();
    intercept = whole.intercept().orElse(-1);
    boolean centred = intercept >= 0;
    interceptValue = centred ? whole.data().column(intercept)[0] : 1;
    roots =
        problem.weights().isEmpty()
            ? null
            : ScaledRows.roots(ScaledRows.withMeanOne(problem.rowWeights()));
    cases = asCases ? new CaseWeights(problem) : CaseWeights.NONE;
    constant = scaled(Vectors.filled(rows, centred ? 1 : 0));
    double[][] all = problem.data().columns();
    means = new double[dimension];
    deviations = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      double mean = mean(all[j]);
      double deviation = shift(all[j], mean);
      deviations[j] =
          deviation > CONSTANT * Math.abs(mean) && !Vectors.isConstant(all[j]) ? deviation : 0;
      if (!scaling.features) {
        deviations[j] = deviations[j] > 0 || (!centred && mean != 0) ? 1 : 0;
      }
      means[j] = centred ? mean : 0;
      rescale(all[j], mean - means[j], deviations[j]);
    }
    features = Vectors.where(dimension, j -> deviations[j] > 0);
    columns = Arrays.stream(features).mapToObj(j -> scaled(all[j])).toArray(double[][]::new);
    double[] values = problem.data().response();
    level = !centred ? 0 : Vectors.isConstant(values) ? values[0] : mean(values);
    double size = shift(values, level);
    unit = size > 0 && scaling.response ? size : 1;
    noiseUnit =
        problem.has(RowWeights.Meaning.PRECISION)
            ? unit * Math.sqrt(Vectors.sum(problem.rowWeights()) / rows)
            : unit;
    rescale(values, 0, unit);
    response = scaled(values);
  }

  /** A size of the response that a few giant values do not set; never zero. */
  double spread() {
    double median = Selection.median(response);
    double[] sizes = Arrays.stream(response).map(value -> Math.abs(value - median)).toArray();
    return DoubleStream.of(Selection.median(sizes), Vectors.sum(sizes) / rows, 1)
        .filter(size -> size > 0)
        .findFirst()
        .orElseThrow();
  }

  private double[] scaled(double[] values) {
    return roots == null ? values : ScaledRows.times(values, roots);
  }

  private double mean(double[] values) {
    return Vectors.sum(scaled(scaled(values))) / rows;
  }

  /** Subtracts a centre in place, and returns the root mean square. */
  private double shift(double[] values, double centre) {
    for (int i = 0; i < values.length; i++) {
      values[i] -= centre;
    }
    return Vectors.norm(scaled(values)) / Math.sqrt(values.length);
  }

  private static void rescale(double[] values, double added, double size) {
    double factor = size > 0 ? 1 / size : 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] + added) * factor;
    }
  }

  /**
   * The coefficients of the data set, given those of these columns and what to add to this
   * response's level.
   */
  double[] original(double[] slopes, double offset) {
    double[] coefficients = new double[dimension];
    double sum = level + unit * offset;
    for (int k = 0; k < features.length; k++) {
      if (slopes[k] != 0) {
        int j = features[k];
        coefficients[j] = slopes[k] * unit / deviations[j];
        sum -= coefficients[j] * means[j];
      }
    }
    if (intercept >= 0) {
      coefficients[intercept] = sum / interceptValue;
    }
    return coefficients;
  }
}

package org.robustls.estimators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;

/** Slow, literal versions of the estimators' definitions, sharing no code with them. */
final class Definitions {
  private Definitions() {}

  static double psi(double x) {
    return x < 0 ? -psi(-x) : x >= 1 ? Math.log(2) : -Math.log(1 - x + x * x / 2);
  }

  static double contrast(double alpha, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += psi(alpha * (a[i] * a[i] - b[i] * b[i]));
    }
    return sum;
  }

  static double trimmedSquares(DataSet data, double[] coefficients) {
    return Arrays.stream(data.residuals(coefficients))
        .map(r -> r * r)
        .sorted()
        .limit((data.rows() + data.dimension() + 1) / 2)
        .sum();
  }

  private static SimpleMatrix features(DataSet data, int[] rows) {
    return new SimpleMatrix(data.select(rows).columns()).transpose();
  }

  static double[] ridge(DataSet data, int[] rows, double lambda) {
    SimpleMatrix x = features(data, rows);
    return x.transpose()
        .mult(x)
        .plus(rows.length * lambda, SimpleMatrix.identity(data.dimension()))
        .pseudoInverse()
        .mult(x.transpose())
        .mult(new SimpleMatrix(data.select(rows).response()))
        .getDDRM()
        .getData();
  }

  /** Section 3.3 at one α. */
  static double[] minMax(DataSet data, double alpha, double lambda) {
    int[] kept = IntStream.range(0, data.rows()).toArray();
    List<double[]> fits = new ArrayList<>(List.of(ridge(data, kept, lambda)));
    while (true) {
      double[] current = fits.get(fits.size() - 1);
      double[] r = data.residuals(current);
      SimpleMatrix x = features(data, kept);
      SimpleMatrix inverse = x.transpose().mult(x).pseudoInverse();
      double[] score =
          Vectors.generate(
              data.rows(),
              i -> {
                SimpleMatrix row = features(data, new int[] {i});
                return alpha
                    * r[i]
                    * r[i]
                    * row.mult(inverse).dot(row)
                    * Math.pow(1 + Math.sqrt(1 + 1 / (alpha * r[i] * r[i])), 2);
              });
      double[] sorted = Arrays.stream(kept).mapToDouble(i -> score[i]).sorted().toArray();
      int[] elected = null;
      double least = 0;
      for (int rank : new int[] {1, 5, 25}) {
        if (sorted.length - rank < data.dimension()) {
          continue;
        }
        int[] first =
            Arrays.stream(kept).filter(i -> score[i] < sorted[sorted.length - rank]).toArray();
        double[] moved = data.residuals(ridge(data, first, lambda));
        int[] second =
            Arrays.stream(kept)
                .filter(i -> alpha * Math.abs(moved[i] * moved[i] - r[i] * r[i]) <= 1)
                .toArray();
        for (int[] rows :
            second.length < kept.length && second.length >= data.dimension()
                ? List.of(first, second)
                : List.of(first)) {
          double[] theta = ridge(data, rows, lambda);
          double worst =
              fits.stream()
                  .mapToDouble(
                      other ->
                          data.rows()
                                  * alpha
                                  * lambda
                                  * (Vectors.dot(theta, theta) - Vectors.dot(other, other))
                              + contrast(alpha, data.residuals(theta), data.residuals(other)))
                  .max()
                  .orElseThrow();
          if (worst < least) {
            least = worst;
            elected = rows;
          }
        }
      }
      if (elected == null) {
        return current;
      }
      kept = elected;
      fits.add(ridge(data, kept, lambda));
    }
  }

  /** The s with Σρ(r/s) = (n − d)/2, by bisection. */
  static double bisquareScale(DataSet data, double[] coefficients) {
    double[] residuals = data.residuals(coefficients);
    double low = 0;
    double high = 10 * Vectors.norm(residuals);
    for (int halving = 0; halving < 200; halving++) {
      double middle = (low + high) / 2;
      double loss =
          Arrays.stream(residuals)
              .map(r -> 1 - Math.pow(Math.max(0, 1 - Math.pow(r / (1.54764 * middle), 2)), 3))
              .sum();
      if (loss > (data.rows() - data.dimension()) / 2.0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}

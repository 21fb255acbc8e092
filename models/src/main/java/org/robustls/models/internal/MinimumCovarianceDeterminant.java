package org.robustls.models.internal;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.threads.Interruption;

/**
 * Rousseeuw's (1985) reweighted MCD: the mean and covariance of the h = ⌊(n + p + 1)/2⌋ rows whose
 * covariance has the least determinant, and then of all rows that are near by those. The search is
 * Fast-MCD (Rousseeuw and Van Driessen, 1999).
 */
final class MinimumCovarianceDeterminant {
  /** The share of normal rows that the reweighting keeps. */
  static final double KEPT = 0.975;

  private static final int SEARCHED_ROWS = 1500;
  private static final int LEAST_STARTS = 500;
  private static final int MOST_STARTS = 5000;

  /** A small table gets more starts, until their first steps take about so many products. */
  private static final double EFFORT = 2e7;

  private static final int FIRST_STEPS = 2;
  private static final int FINALISTS = 10;
  private static final int MOST_STEPS = 100;

  /** A step that lowers the log determinant by less has converged. */
  private static final double LEAST_GAIN = 1e-9;

  private static final double SINGULAR = 1e-12;

  private MinimumCovarianceDeterminant() {}

  /** Thrown when h rows lie on a hyperplane, so that the determinant is zero. */
  static final class ExactFit extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** On those rows it is a combination of earlier columns. */
    final int column;

    ExactFit(int column) {
      this.column = column;
    }
  }

  /** The mean and covariance of some rows; that is multiplied by {@code factor}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Ellipsoid(double[] centre, Cholesky scatter, double factor) {
    static Ellipsoid of(double[][] columns, int[] rows) {
      double[][] chosen = Vectors.gather(columns, rows);
      double[] centre = Vectors.generate(chosen.length, j -> Vectors.sum(chosen[j]) / rows.length);
      Cholesky scatter = new Cholesky(chosen.length);
      scatter.factorLeavingOut(
          Columns.crossProducts(centred(chosen, centre), null, rows.length), SINGULAR);
      return new Ellipsoid(centre, scatter, 1.0 / (rows.length - 1));
    }

    Ellipsoid times(double more) {
      return new Ellipsoid(centre, scatter, factor * more);
    }

    OptionalInt dependentColumn() {
      return IntStream.range(0, centre.length).filter(j -> scatter.lower()[j][j] == 0).findFirst();
    }

    Ellipsoid regular() {
      OptionalInt column = dependentColumn();
      if (column.isPresent()) {
        throw new ExactFit(column.getAsInt());
      }
      return this;
    }

    double logDeterminant() {
      return Vectors.sum(
          Vectors.generate(
              centre.length, j -> 2 * Math.log(scatter.lower()[j][j]) + Math.log(factor)));
    }

    double[] squaredDistances(double[][] columns) {
      return Vectors.scaled(
          1 / factor, Columns.leverages(centred(columns, centre), scatter, columns[0].length));
    }

    private static double[][] centred(double[][] columns, double[] centre) {
      double[][] centred = new double[columns.length][];
      Arrays.setAll(
          centred, j -> Vectors.generate(columns[j].length, i -> columns[j][i] - centre[j]));
      return centred;
    }
  }

  /** Needs more than 2p rows. */
  static Ellipsoid of(double[][] columns, RandomStream random) {
    int n = columns[0].length;
    int p = columns.length;
    double[][] searched =
        n > SEARCHED_ROWS
            ? Vectors.gather(columns, Resampling.subsample(n, SEARCHED_ROWS, false, random))
            : columns;
    Ellipsoid raw =
        concentrate(columns, search(searched, random), MOST_STEPS)
            .times(
                McdCorrection.consistency(p, (double) half(columns) / n)
                    * McdCorrection.ofRaw(n, p));
    double[] squares = raw.squaredDistances(columns);
    double limit = ChiSquaredDistribution.of(p).inverseCumulativeProbability(KEPT);
    int[] kept = Vectors.where(n, i -> squares[i] < limit);
    return Ellipsoid.of(columns, kept)
        .regular()
        .times(
            kept.length == n
                ? 1
                : McdCorrection.consistency(p, (double) kept.length / n)
                    * McdCorrection.ofReweighted(n, p));
  }

  private static Ellipsoid search(double[][] columns, RandomStream random) {
    Comparator<Ellipsoid> tighter = Comparator.comparingDouble(Ellipsoid::logDeterminant);
    double starts = EFFORT / columns[0].length / Math.pow(columns.length + 1, 2);
    return Stream.generate(() -> concentrate(columns, start(columns, random), FIRST_STEPS))
        .limit(Math.max(LEAST_STARTS, Math.min(MOST_STARTS, (long) starts)))
        .collect(Comparators.least(FINALISTS, tighter))
        .stream()
        .map(finalist -> concentrate(columns, finalist, MOST_STEPS))
        .min(tighter)
        .orElseThrow();
  }

  /** Of p + 1 random rows, or as many more as make their covariance regular. */
  private static Ellipsoid start(double[][] columns, RandomStream random) {
    int[] order = random.nextPermutation(columns[0].length);
    for (int size = columns.length + 1; size < half(columns); size += 1 + size / 8) {
      Ellipsoid start = Ellipsoid.of(columns, Arrays.copyOf(order, size));
      if (start.dependentColumn().isEmpty()) {
        return start;
      }
    }
    return Ellipsoid.of(columns, Arrays.copyOf(order, half(columns))).regular();
  }

  private static Ellipsoid concentrate(double[][] columns, Ellipsoid start, int steps) {
    Ellipsoid current = ofNearestHalf(columns, start);
    for (int step = 0; step < steps; step++) {
      Ellipsoid next = ofNearestHalf(columns, current);
      if (!(next.logDeterminant() < current.logDeterminant() - LEAST_GAIN)) {
        break;
      }
      current = next;
    }
    return current;
  }

  /** The C-step, which never raises the determinant. */
  private static Ellipsoid ofNearestHalf(double[][] columns, Ellipsoid current) {
    Interruption.check();
    double[] squares = current.squaredDistances(columns);
    int h = half(columns);
    double last = Selection.select(squares.clone(), squares.length, h - 1);
    int[] rows =
        Ints.concat(
            Vectors.where(squares.length, i -> squares[i] < last),
            Vectors.where(squares.length, i -> squares[i] == last));
    return Ellipsoid.of(columns, Arrays.copyOf(rows, h)).regular();
  }

  private static int half(double[][] columns) {
    return (columns[0].length + columns.length + 1) / 2;
  }
}

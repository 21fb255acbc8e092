package org.robustls.data.internal.model;

import com.google.common.primitives.Doubles;
import java.util.BitSet;
import java.util.List;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.effects.Within;
import org.robustls.core.support.linear.ColumnSpace;

/**
 * The fixed effects of a formula.
 *
 * @param nullVector random coefficients, of all features and then of all levels, that give zero on
 *     every fitted row; empty if only constants can pass between the factors. A row on which they
 *     give something else depends on what the fit could not tell apart, such as two sets of levels
 *     that no row connects.
 */
public record Absorbed(List<AbsorbedFactor> factors, List<Double> nullVector) {

  /** A sum below this share of its terms is rounding. */
  private static final double ZERO = 1e-6;

  public boolean isEmpty() {
    return factors.isEmpty();
  }

  int size() {
    return factors.stream().mapToInt(AbsorbedFactor::size).sum();
  }

  /**
   * With the null vector of that problem: random coefficients, less the fit of their own values.
   */
  Absorbed of(Problem problem, Within within) {
    if (within.dependent.length == 0
        && within.factors.rank() == size() - factors.size() + 1
        && within.factors.hasExactRank()) {
      return this;
    }
    DataSet data = problem.data();
    RandomStream random = RandomStream.of(0);
    double[] slopes = new double[data.dimension()];
    for (int j : within.dependent) {
      double size = Vectors.norm(data.column(j)) / Math.sqrt(data.rows());
      slopes[j] = (1 + random.nextUniform()) / (size > 0 ? size : 1);
    }
    if (within.dependent.length > 0) {
      ColumnSpace space =
          new ColumnSpace(within.columns, within.swept(values(data, slopes, within)), false);
      Vectors.addScaled(slopes, -1, space.original(space.leastSquares()));
    }
    double[] effects = random.nextGaussians(size());
    double[] values = values(data, slopes, within);
    within.factors.subtract(Vectors.scaled(-1, effects), 0, within.roots, values);
    return new Absorbed(
        factors,
        Doubles.asList(Doubles.concat(slopes, Vectors.minus(effects, within.sweep(values)))));
  }

  private static double[] values(DataSet data, double[] slopes, Within within) {
    return within.scaled(
        Columns.combinations(data.columns(), new double[][] {slopes}, data.rows())[0]);
  }

  /**
   * The rows with a level that is unknown, or with levels and features that the fit cannot combine.
   */
  BitSet inestimable(double[][] features, List<int[]> levels, int rows) {
    BitSet beyond = new BitSet();
    for (int i = 0; i < rows && !isEmpty(); i++) {
      int row = i;
      beyond.set(
          i,
          levels.stream().anyMatch(ofRow -> ofRow[row] < 0)
              || (!nullVector.isEmpty() && !givesZero(features, levels, i)));
    }
    return beyond;
  }

  private boolean givesZero(double[][] features, List<int[]> levels, int row) {
    double sum = 0;
    double size = 1;
    int first = features.length;
    for (int j = 0; j < features.length + factors.size(); j++) {
      int k = j - features.length;
      double term =
          k < 0 ? nullVector.get(j) * features[j][row] : nullVector.get(first + levels.get(k)[row]);
      first += k < 0 ? 0 : factors.get(k).size();
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) <= ZERO * size;
  }
}

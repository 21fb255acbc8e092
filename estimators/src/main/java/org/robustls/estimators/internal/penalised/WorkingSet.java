package org.robustls.estimators.internal.penalised;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Interruption;

/**
 * The columns that may have a coefficient, and coordinate descent on them (Friedman, Hastie and
 * Tibshirani, 2010). While they are few, their gradients are updated from their Gram matrix, at no
 * cost in the rows. Beyond that the residuals are updated, so that memory stays in proportion to
 * the data.
 */
final class WorkingSet {
  /** Up to so many columns a row, an update from the Gram matrix is the cheaper. */
  private static final int COLUMNS_A_ROW = 4;

  private static final int MOST_IN_GRAM = DataSet.MAX_DENSE_DIMENSION + 100;
  private static final int FIRST_CAPACITY = 64;

  private final int rows;
  private double[] response;
  private final int mostInGram;

  int size;
  double[][] columns = new double[0][];
  double[] coefficients = new double[0];

  /** The feature, or the shifted row, in each slot. */
  int[] members = new int[0];

  /** Each slot's penalty is price·|β| + ridge·β²/2. */
  double[] prices = new double[0];

  double[] ridges = new double[0];

  /** Which are rows' shifts, and not features. */
  final BitSet shifts = new BitSet();

  /** The mean squares of the columns, and their mean products with the residuals and each other. */
  private double[] squares = new double[0];

  private double[] gradients = new double[0];
  private double[][] gram = new double[0][];

  /** Kept up to date only without a Gram matrix. */
  private final double[] residuals;

  private final double[] constant;
  private boolean fresh;

  WorkingSet(double[] response, double[] constant) {
    this.constant = constant;
    this.response = response;
    rows = response.length;
    residuals = response.clone();
    mostInGram =
        (int) Math.min(MOST_IN_GRAM, Math.max(FIRST_CAPACITY, (long) COLUMNS_A_ROW * rows));
  }

  boolean hasGram() {
    return size <= mostInGram;
  }

  /** Must follow {@link #residuals}. */
  void add(double[][] more, int[] which, boolean areShifts) {
    int before = size;
    size += more.length;
    if (size > columns.length) {
      grow(size + Math.max(FIRST_CAPACITY, before / 2), before);
    }
    System.arraycopy(more, 0, columns, before, more.length);
    System.arraycopy(which, 0, members, before, more.length);
    shifts.set(before, size, areShifts);
    System.arraycopy(meanProducts(more, residuals), 0, gradients, before, more.length);
    if (!hasGram()) {
      gram = new double[0][];
      IntStream.range(before, size)
          .forEach(k -> squares[k] = Vectors.dot(columns[k], columns[k]) / rows);
      return;
    }
    double[][] own = Columns.crossProducts(more, null, rows);
    double[][] older = Arrays.copyOf(columns, before);
    for (int k = before; k < size; k++) {
      double[] row =
          Doubles.concat(
              meanProducts(older, columns[k]), Vectors.scaled(1.0 / rows, own[k - before]));
      gram[k] = Arrays.copyOf(row, columns.length);
      squares[k] = row[k];
      for (int j = 0; j < before; j++) {
        gram[j][k] = row[j];
      }
    }
  }

  private double[] meanProducts(double[][] some, double[] values) {
    return Vectors.scaled(1.0 / rows, Columns.products(some, values));
  }

  private void grow(int capacity, int used) {
    columns = Arrays.copyOf(columns, capacity);
    coefficients = Arrays.copyOf(coefficients, capacity);
    members = Arrays.copyOf(members, capacity);
    prices = new double[capacity];
    ridges = new double[capacity];
    squares = Arrays.copyOf(squares, capacity);
    gradients = Arrays.copyOf(gradients, capacity);
    if (hasGram()) {
      gram = Arrays.copyOf(gram, capacity);
      IntStream.range(0, used).forEach(j -> gram[j] = Arrays.copyOf(gram[j], capacity));
    }
  }

  /**
   * Minimises over each coordinate in turn, and returns the largest mean square change in the fit.
   */
  double sweep() {
    Interruption.check();
    double largest = 0;
    for (int k = 0; k < size; k++) {

      double pull = gradient(k) + squares[k] * coefficients[k];
      double excess = Math.abs(pull) - prices[k];
      if (excess > 0 || coefficients[k] != 0) {
        double value = excess > 0 ? Math.copySign(excess, pull) / (squares[k] + ridges[k]) : 0;
        double change = value - coefficients[k];
        largest = Math.max(largest, squares[k] * change * change);
        set(k, value);
      }
    }
    return largest;
  }

  void setPrices(double[] ofFeatures, double ridge, double ofShifts) {
    for (int k = 0; k < size; k++) {
      prices[k] = shifts.get(k) ? ofShifts : ofFeatures[members[k]];
      ridges[k] = shifts.get(k) ? 0 : ridge;
    }
  }

  void setResponse(double[] other) {
    response = other;
    fresh = false;
    refresh();
  }

  /** Clears the rounding that many updates have left in the gradients. */
  void refresh() {
    System.arraycopy(
        meanProducts(Arrays.copyOf(columns, size), residuals()), 0, gradients, 0, size);
  }

  double gradient(int slot) {
    return hasGram() ? gradients[slot] : Vectors.dot(columns[slot], residuals) / rows;
  }

  /** A copy. */
  double[][] gramOf(int[] slots) {
    if (hasGram()) {
      return Arrays.stream(slots)
          .mapToObj(k -> Vectors.gather(gram[k], slots))
          .toArray(double[][]::new);
    }
    return Arrays.stream(Columns.crossProducts(columnsOf(slots), null, rows))
        .map(row -> Vectors.scaled(1.0 / rows, row))
        .toArray(double[][]::new);
  }

  private double[][] columnsOf(int[] slots) {
    return Arrays.stream(slots).mapToObj(k -> columns[k]).toArray(double[][]::new);
  }

  void set(int slot, double value) {
    double change = value - coefficients[slot];
    coefficients[slot] = value;
    fresh &= change == 0;
    double[] target = hasGram() ? gradients : residuals;
    double[] source = hasGram() ? gram[slot] : columns[slot];
    for (int i = 0, end = hasGram() ? size : rows; i < end; i++) {
      target[i] -= change * source[i];
    }
  }

  int[] support() {
    return Vectors.where(size, k -> coefficients[k] != 0);
  }

  /** Computed afresh after any change; shared. */
  double[] residuals() {
    if (!fresh) {
      int[] features = Vectors.where(size, k -> coefficients[k] != 0 && !shifts.get(k));
      Columns.residuals(
          columnsOf(features), response, Vectors.gather(coefficients, features), residuals);
      if (!shifts.isEmpty()) {
        shifts.stream().forEach(k -> residuals[members[k]] -= coefficients[k]);
        Vectors.addScaled(residuals, -offset(), constant);
      }
      fresh = true;
    }
    return residuals;
  }

  /** What the shifts add to the intercept. */
  double offset() {
    return shifts.stream()
        .mapToDouble(slot -> coefficients[slot] * constant[members[slot]] / rows)
        .reduce(0, (sum, part) -> sum - part);
  }

  /**
   * Each is the indicator of a row, less its part along the constant. Must follow {@link
   * #residuals}.
   */
  void addShifts(int[] shiftedRows) {
    double[][] more = new double[shiftedRows.length][];
    for (int k = 0; k < more.length; k++) {
      more[k] = Vectors.scaled(-constant[shiftedRows[k]] / rows, constant);
      more[k][shiftedRows[k]] += 1;
    }
    add(more, shiftedRows, true);
  }
}

package org.robustls.core.support.arrays;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Kernels} on 256-bit vectors. Lanes are summed by hand: the order of {@code reduceLanes} is
 * unspecified and changes when a method is compiled, which would change results within a run.
 */
final class VectorKernels extends Kernels {
  // A vector that crosses a call which is not inlined gets boxed, at many times the cost. So no
  // helper takes or returns one, and the launcher keeps these methods out of their large callers.
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;
  private static final int TILE = 3;

  // The compiler loses the class of a vector that a loop carries, and guesses it from a profile.
  // In about one start in four it stops guessing and boxes the vector; a cast needs no guess.
  private static final Class<? extends DoubleVector> EXACT =
      SPECIES.vectorType().asSubclass(DoubleVector.class);

  private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
  private static final Class<? extends DoubleVector> WIDE =
      WIDEST.vectorType().asSubclass(DoubleVector.class);

  // A panel's tile takes four columns where there are 32 registers. With the 16 of AVX2 its sums
  // would spill to memory, so it takes three. The compiler removes the branches on this constant.
  private static final int DOWN = WIDEST.length() > LANES ? 4 : 3;

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < LANES) {
      throw new UnsupportedOperationException("256-bit vectors would be emulated, slowly");
    }
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    int body = length & -LANES;
    for (int i = 0; i < body; i += LANES) {
      sum =
          EXACT
              .cast(sum)
              .add(fromArray(SPECIES, a, aFrom + i).mul(fromArray(SPECIES, b, bFrom + i)));
    }
    double[] lanes = new double[LANES];
    EXACT.cast(sum).intoArray(lanes, 0);
    return dotTail(total(lanes, 0), a, aFrom, b, bFrom, length);
  }

  @Override
  public void addProducts(
      double[][] columns, double[] values, int from, int length, double[] sums) {
    double[] lanes = new double[4 * LANES];
    int last = columns.length - 1;
    for (int j = 0; j <= last; j += 4) {
      fourProducts(
          columns[j],
          columns[Math.min(j + 1, last)],
          columns[Math.min(j + 2, last)],
          columns[Math.min(j + 3, last)],
          values,
          from,
          from + (length & -LANES),
          lanes);
      for (int k = j; k <= Math.min(j + 3, last); k++) {
        sums[k] += dotTail(total(lanes, (k - j) * LANES), columns[k], from, values, from, length);
      }
    }
  }

  private static void fourProducts(
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double[] values,
      int from,
      int to,
      double[] lanes) {
    DoubleVector sa = DoubleVector.zero(SPECIES), sb = sa, sc = sa, sd = sa;
    for (int i = from; i < to; i += LANES) {
      DoubleVector v = fromArray(SPECIES, values, i);
      sa = EXACT.cast(sa).add(fromArray(SPECIES, a, i).mul(v));
      sb = EXACT.cast(sb).add(fromArray(SPECIES, b, i).mul(v));
      sc = EXACT.cast(sc).add(fromArray(SPECIES, c, i).mul(v));
      sd = EXACT.cast(sd).add(fromArray(SPECIES, d, i).mul(v));
    }
    EXACT.cast(sa).intoArray(lanes, 0);
    EXACT.cast(sb).intoArray(lanes, LANES);
    EXACT.cast(sc).intoArray(lanes, 2 * LANES);
    EXACT.cast(sd).intoArray(lanes, 3 * LANES);
  }

  @Override
  public void addCrossProducts(
      double[][] left, int leftFrom, double[][] right, int rightFrom, int length, double[][] sums) {
    double[] lanes = new double[TILE * TILE * LANES];
    int width = right.length;
    for (int row = 0; row < width; row += TILE) {
      for (int column = 0; column <= row; column += TILE) {
        tile(left, row, leftFrom, right, column, rightFrom, length & -LANES, lanes);
        for (int j = row; j < Math.min(row + TILE, width); j++) {
          for (int k = column; k <= Math.min(column + TILE - 1, j); k++) {
            double body = total(lanes, ((j - row) * TILE + k - column) * LANES);
            sums[j][k] += dotTail(body, left[j], leftFrom, right[k], rightFrom, length);
          }
        }
      }
    }
  }

  /** Nine sums from six loads. At the edge the last column is repeated and its results unused. */
  private static void tile(
      double[][] left,
      int row,
      int leftFrom,
      double[][] right,
      int column,
      int rightFrom,
      int length,
      double[] lanes) {
    int last = right.length - 1;
    double[] a0 = left[row], a1 = left[Math.min(row + 1, last)], a2 = left[Math.min(row + 2, last)];
    double[] b0 = right[column],
        b1 = right[Math.min(column + 1, last)],
        b2 = right[Math.min(column + 2, last)];
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero,
        s01 = zero,
        s02 = zero,
        s10 = zero,
        s11 = zero,
        s12 = zero,
        s20 = zero,
        s21 = zero,
        s22 = zero;
    for (int i = 0; i < length; i += LANES) {
      DoubleVector y0 = fromArray(SPECIES, b0, rightFrom + i),
          y1 = fromArray(SPECIES, b1, rightFrom + i),
          y2 = fromArray(SPECIES, b2, rightFrom + i);
      DoubleVector x = fromArray(SPECIES, a0, leftFrom + i);
      s00 = EXACT.cast(s00).add(x.mul(y0));
      s01 = EXACT.cast(s01).add(x.mul(y1));
      s02 = EXACT.cast(s02).add(x.mul(y2));
      x = fromArray(SPECIES, a1, leftFrom + i);
      s10 = EXACT.cast(s10).add(x.mul(y0));
      s11 = EXACT.cast(s11).add(x.mul(y1));
      s12 = EXACT.cast(s12).add(x.mul(y2));
      x = fromArray(SPECIES, a2, leftFrom + i);
      s20 = EXACT.cast(s20).add(x.mul(y0));
      s21 = EXACT.cast(s21).add(x.mul(y1));
      s22 = EXACT.cast(s22).add(x.mul(y2));
    }
    EXACT.cast(s00).intoArray(lanes, 0);
    EXACT.cast(s01).intoArray(lanes, 4);
    EXACT.cast(s02).intoArray(lanes, 8);
    EXACT.cast(s10).intoArray(lanes, 12);
    EXACT.cast(s11).intoArray(lanes, 16);
    EXACT.cast(s12).intoArray(lanes, 20);
    EXACT.cast(s20).intoArray(lanes, 24);
    EXACT.cast(s21).intoArray(lanes, 28);
    EXACT.cast(s22).intoArray(lanes, 32);
  }

  @Override
  public void addPanelProducts(
      double[] left, double[] right, int rows, double[][] sums, int top, int side) {
    if (WIDEST.length() > PANEL / TILE) {
      super.addPanelProducts(left, right, rows, sums, top, side);
      return;
    }
    for (int k = 0; k < PANEL; k += TILE * WIDEST.length()) {
      for (int j = 0; j < PANEL; j += DOWN) {
        panelTile(left, j, right, k, rows * PANEL, sums, top + j, side + k);
      }
    }
  }

  /** Some columns of the left by three vectors of the right, whose sums stay in registers. */
  private static void panelTile(
      double[] left, int j, double[] right, int k, int end, double[][] sums, int top, int side) {
    int lanes = WIDEST.length();
    DoubleVector zero = DoubleVector.zero(WIDEST);
    DoubleVector s00 = zero, s01 = zero, s02 = zero;
    DoubleVector s10 = zero, s11 = zero, s12 = zero;
    DoubleVector s20 = zero, s21 = zero, s22 = zero;
    DoubleVector s30 = zero, s31 = zero, s32 = zero;
    for (int at = 0; at < end; at += PANEL) {
      DoubleVector y0 = fromArray(WIDEST, right, at + k),
          y1 = fromArray(WIDEST, right, at + k + lanes),
          y2 = fromArray(WIDEST, right, at + k + 2 * lanes);
      DoubleVector x = DoubleVector.broadcast(WIDEST, left[at + j]);
      s00 = WIDE.cast(s00).add(x.mul(y0));
      s01 = WIDE.cast(s01).add(x.mul(y1));
      s02 = WIDE.cast(s02).add(x.mul(y2));
      x = DoubleVector.broadcast(WIDEST, left[at + j + 1]);
      s10 = WIDE.cast(s10).add(x.mul(y0));
      s11 = WIDE.cast(s11).add(x.mul(y1));
      s12 = WIDE.cast(s12).add(x.mul(y2));
      x = DoubleVector.broadcast(WIDEST, left[at + j + 2]);
      s20 = WIDE.cast(s20).add(x.mul(y0));
      s21 = WIDE.cast(s21).add(x.mul(y1));
      s22 = WIDE.cast(s22).add(x.mul(y2));
      if (DOWN == 4) {
        x = DoubleVector.broadcast(WIDEST, left[at + j + 3]);
        s30 = WIDE.cast(s30).add(x.mul(y0));
        s31 = WIDE.cast(s31).add(x.mul(y1));
        s32 = WIDE.cast(s32).add(x.mul(y2));
      }
    }
    double[] out = sums[top];
    fromArray(WIDEST, out, side).add(WIDE.cast(s00)).intoArray(out, side);
    fromArray(WIDEST, out, side + lanes).add(WIDE.cast(s01)).intoArray(out, side + lanes);
    fromArray(WIDEST, out, side + 2 * lanes).add(WIDE.cast(s02)).intoArray(out, side + 2 * lanes);
    out = sums[top + 1];
    fromArray(WIDEST, out, side).add(WIDE.cast(s10)).intoArray(out, side);
    fromArray(WIDEST, out, side + lanes).add(WIDE.cast(s11)).intoArray(out, side + lanes);
    fromArray(WIDEST, out, side + 2 * lanes).add(WIDE.cast(s12)).intoArray(out, side + 2 * lanes);
    out = sums[top + 2];
    fromArray(WIDEST, out, side).add(WIDE.cast(s20)).intoArray(out, side);
    fromArray(WIDEST, out, side + lanes).add(WIDE.cast(s21)).intoArray(out, side + lanes);
    fromArray(WIDEST, out, side + 2 * lanes).add(WIDE.cast(s22)).intoArray(out, side + 2 * lanes);
    if (DOWN == 4) {
      out = sums[top + 3];
      fromArray(WIDEST, out, side).add(WIDE.cast(s30)).intoArray(out, side);
      fromArray(WIDEST, out, side + lanes).add(WIDE.cast(s31)).intoArray(out, side + lanes);
      fromArray(WIDEST, out, side + 2 * lanes).add(WIDE.cast(s32)).intoArray(out, side + 2 * lanes);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, int from, int length, double[] out) {
    int body = length & -LANES;
    for (int i = 0; i < body; i += LANES) {
      fromArray(SPECIES, a, from + i).mul(fromArray(SPECIES, b, from + i)).intoArray(out, i);
    }
    for (int i = body; i < length; i++) {
      out[i] = a[from + i] * b[from + i];
    }
  }

  @Override
  public void subtractColumns(
      double[][] columns, double[] factors, int count, int from, int to, double[] out) {
    int body = from + ((to - from) & -LANES);
    int j = 0;
    for (; j + 4 <= count; j += 4) {
      subtractFour(columns, factors, j, from, body, out);
    }
    for (; j < count; j++) {
      subtractOne(columns[j], factors[j], from, body, out);
    }
    if (body < to) {
      super.subtractColumns(columns, factors, count, body, to, out);
    }
  }

  private static void subtractFour(
      double[][] columns, double[] factors, int first, int from, int to, double[] out) {
    double[] a = columns[first],
        b = columns[first + 1],
        c = columns[first + 2],
        d = columns[first + 3];
    DoubleVector fa = DoubleVector.broadcast(SPECIES, factors[first]);
    DoubleVector fb = DoubleVector.broadcast(SPECIES, factors[first + 1]);
    DoubleVector fc = DoubleVector.broadcast(SPECIES, factors[first + 2]);
    DoubleVector fd = DoubleVector.broadcast(SPECIES, factors[first + 3]);
    for (int i = from; i < to; i += LANES) {
      fromArray(SPECIES, out, i)
          .sub(fromArray(SPECIES, a, i).mul(fa))
          .sub(fromArray(SPECIES, b, i).mul(fb))
          .sub(fromArray(SPECIES, c, i).mul(fc))
          .sub(fromArray(SPECIES, d, i).mul(fd))
          .intoArray(out, i);
    }
  }

  /** The compiler vectorises this one by itself. */
  private static void subtractOne(double[] column, double factor, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] -= factor * column[i];
    }
  }

  @Override
  public void huberWeights(double[] residuals, double threshold, int from, double[] out) {
    DoubleVector limit = DoubleVector.broadcast(SPECIES, threshold);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    int i = from;
    for (int end = residuals.length - LANES; i <= end; i += LANES) {
      DoubleVector size = fromArray(SPECIES, residuals, i).abs();
      one.blend(limit.div(size), size.compare(VectorOperators.GT, limit)).intoArray(out, i);
    }
    super.huberWeights(residuals, threshold, i, out);
  }

  @Override
  public void bisquareWeights(double[] residuals, double inverse, int from, double[] out) {
    DoubleVector reciprocal = DoubleVector.broadcast(SPECIES, inverse);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    int i = from;
    for (int end = residuals.length - LANES; i <= end; i += LANES) {
      DoubleVector u = fromArray(SPECIES, residuals, i).mul(reciprocal);
      DoubleVector raw = one.sub(u.mul(u));
      DoubleVector slack = zero.blend(raw, raw.compare(VectorOperators.GT, zero));
      slack.mul(slack).intoArray(out, i);
    }
    super.bisquareWeights(residuals, inverse, i, out);
  }

  @Override
  public void bisquareSums(double[] residuals, double inverse, double[] sums) {
    DoubleVector reciprocal = DoubleVector.broadcast(SPECIES, inverse);
    DoubleVector zero = DoubleVector.zero(SPECIES), squares = zero, cubes = zero;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    int body = residuals.length & -LANES;
    for (int i = 0; i < body; i += LANES) {
      DoubleVector u = fromArray(SPECIES, residuals, i).mul(reciprocal);
      DoubleVector raw = one.sub(u.mul(u));
      DoubleVector slack = zero.blend(raw, raw.compare(VectorOperators.GT, zero));
      DoubleVector square = slack.mul(slack);
      squares = EXACT.cast(squares).add(square);
      cubes = EXACT.cast(cubes).add(square.mul(slack));
    }
    double[] lanes = new double[2 * LANES];
    EXACT.cast(squares).intoArray(lanes, 0);
    EXACT.cast(cubes).intoArray(lanes, LANES);
    addBisquareLanes(residuals, inverse, body, lanes, sums);
  }

  @Override
  public int countAtMost(double[] values, double limit, int from) {
    DoubleVector edge = DoubleVector.broadcast(SPECIES, limit);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector zero = DoubleVector.zero(SPECIES), counts = zero;
    int body = from + ((values.length - from) & -LANES);
    for (int i = from; i < body; i += LANES) {
      DoubleVector size = fromArray(SPECIES, values, i).abs();
      counts = EXACT.cast(counts).add(zero.blend(one, size.compare(VectorOperators.LE, edge)));
    }
    double[] lanes = new double[LANES];
    EXACT.cast(counts).intoArray(lanes, 0);
    return (int) total(lanes, 0) + super.countAtMost(values, limit, body);
  }

  @Override
  public double markAtMost(double[] residuals, double limit, double[] marks) {
    DoubleVector edge = DoubleVector.broadcast(SPECIES, limit);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector zero = DoubleVector.zero(SPECIES), squares = zero;
    int body = residuals.length & -LANES;
    for (int i = 0; i < body; i += LANES) {
      DoubleVector r = fromArray(SPECIES, residuals, i);
      DoubleVector mark = zero.blend(one, r.abs().compare(VectorOperators.LE, edge));
      mark.intoArray(marks, i);
      squares = EXACT.cast(squares).add(mark.mul(r).mul(r));
    }
    double[] lanes = new double[LANES];
    EXACT.cast(squares).intoArray(lanes, 0);
    return finishMarks(residuals, limit, body, lanes, marks);
  }

  @Override
  public double truncatedSum(double[] a, double[] b, double alpha, int from, int to) {
    DoubleVector rate = DoubleVector.broadcast(SPECIES, alpha);
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0), positive = one, negative = one;
    int body = from + ((to - from) & -LANES);
    for (int i = from; i < body; i += LANES) {
      DoubleVector first = fromArray(SPECIES, a, i), second = fromArray(SPECIES, b, i);
      DoubleVector x = first.sub(second).mul(first.add(second)).mul(rate);
      DoubleVector size = one.blend(x.abs(), x.abs().lt(one));
      DoubleVector factor = size.mul(half).sub(one).mul(size).add(one);
      VectorMask<Double> below = x.lt(zero);
      positive = EXACT.cast(positive).mul(factor.blend(one, below));
      negative = EXACT.cast(negative).mul(one.blend(factor, below));
    }
    double[] lanes = new double[2 * LANES];
    EXACT.cast(positive).intoArray(lanes, 0);
    EXACT.cast(negative).intoArray(lanes, LANES);
    return finishTruncatedSum(a, b, alpha, body, to, lanes);
  }

  @Override
  public int listLargeDifferences(
      double[] a, double[] b, double limit, int from, int found, int[] rows) {
    DoubleVector edge = DoubleVector.broadcast(SPECIES, limit);
    int count = found;
    int i = from;
    for (int end = a.length - LANES; i <= end; i += LANES) {
      DoubleVector first = fromArray(SPECIES, a, i), second = fromArray(SPECIES, b, i);
      if (first
          .sub(second)
          .mul(first.add(second))
          .abs()
          .compare(VectorOperators.GT, edge)
          .anyTrue()) {
        for (int k = i; k < i + LANES; k++) {
          if (Math.abs((a[k] - b[k]) * (a[k] + b[k])) > limit) {
            rows[count++] = k;
          }
        }
      }
    }
    return super.listLargeDifferences(a, b, limit, i, count, rows);
  }
}

package org.robustls.core.support.arrays;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.threads.Cores;
import org.robustls.core.support.threads.Interruption;

/**
 * Matrix products on column arrays. Wide ones go to the {@link Blas}, or use their zeros; the rest
 * are cut into blocks that stay in the cache.
 */
public final class Columns {
  /** With fewer columns, copying them for a blocked product costs more than it saves. */
  public static final int WIDE = 102;

  private static final int BLOCK = 512;

  /** A column that is read once streams from memory twice as fast in runs this long. */
  private static final int RUN = 1 << 14;

  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[0][]);

  private Columns() {}

  /** out = response − columns·coefficients. The response may be {@code out} itself. */
  public static void residuals(
      double[][] columns, double[] response, double[] coefficients, double[] out) {
    residuals(columns, response, new double[][] {coefficients}, new double[][] {out});
  }

  /** The residuals of several fits, in one pass over the columns. */
  public static void residuals(
      double[][] columns, double[] response, double[][] coefficients, double[][] out) {
    Cores.forEachShare(
        response.length,
        (share, from, to) -> {
          for (int start = from; start < to; start += RUN) {
            int end = Math.min(to, start + RUN);
            for (int k = 0; k < coefficients.length; k++) {
              System.arraycopy(response, start, out[k], start, end - start);
              Kernels.ACTIVE.subtractColumns(
                  columns, coefficients[k], coefficients[k].length, start, end, out[k]);
            }
          }
        });
  }

  /** Each column's product with {@code values}. */
  public static double[] products(double[][] columns, double[] values) {
    double[][] parts = new double[Cores.shares(values.length)][columns.length];
    Cores.forEachShare(
        values.length,
        (share, from, to) -> {
          for (int start = from; start < to; start += RUN) {
            Kernels.ACTIVE.addProducts(
                columns, values, start, Math.min(RUN, to - start), parts[share]);
          }
        });
    for (int share = 1; share < parts.length; share++) {
      Vectors.addScaled(parts[0], 1, parts[share]);
    }
    return parts[0];
  }

  /** The symmetric matrix Σ wᵢ·xᵢxᵢᵀ over the first {@code rows} rows; no weights means ones. */
  public static double[][] crossProducts(
      double[][] columns, double @Nullable [] weights, int rows) {
    int width = columns.length;
    if (width >= WIDE) {
      return Vectors.mirrored(
          SparseRows.areNearlyEmpty(columns, rows)
              ? new SparseRows(columns, rows)
                  .crossProducts(
                      weights == null ? Vectors.filled(rows, 1) : weights,
                      Vectors.matrix(width, width))
              : suitBlas(width, width, rows)
                  ? BlasProducts.crossProducts(columns, weights, rows, false)
                  : WideGram.of(columns, weights, rows));
    }
    double[][][] parts = new double[Cores.shares(rows)][][];
    Cores.forEachShare(
        rows,
        (share, from, to) -> {
          parts[share] = Vectors.matrix(width, width);
          addCrossProducts(columns, weights, from, to, parts[share]);
        });
    double[][] sums = parts[0];
    for (int j = 0; j < width; j++) {
      for (int share = 1; share < parts.length; share++) {
        Vectors.addScaled(sums[j], 1, parts[share][j]);
      }
    }
    return Vectors.mirrored(sums);
  }

  private static boolean suitBlas(int width, int results, int rows) {
    return width >= WIDE && Blas.takes((double) width * results * rows);
  }

  /**
   * The lower triangle of Σ xᵢxᵢᵀ in single precision, which takes half the time; empty unless the
   * BLAS serves these columns. Squares beyond its range are not finite.
   */
  public static Optional<double[][]> roughCrossProducts(double[][] columns, int rows) {
    return !SparseRows.areNearlyEmpty(columns, rows)
            && suitBlas(columns.length, columns.length, rows)
        ? Optional.of(BlasProducts.crossProducts(columns, null, rows, true))
        : Optional.empty();
  }

  /** For each array of factors, the sum of the columns times those. */
  public static double[][] combinations(double[][] columns, double[][] factors, int rows) {
    if (SparseRows.areNearlyEmpty(columns, rows)) {
      return ofCombinations(columns, factors, rows, values -> values).toArray(double[][]::new);
    }
    if (suitBlas(columns.length, factors.length, rows)) {
      return BlasProducts.combinations(columns, factors, rows);
    }
    double[][] out = Vectors.matrix(factors.length, rows);
    residuals(
        columns,
        new double[rows],
        Arrays.stream(factors).map(each -> Vectors.scaled(-1, each)).toArray(double[][]::new),
        out);
    return out;
  }

  /** Something of each of those {@link #combinations}, without holding them all. */
  public static <T> List<T> ofCombinations(
      double[][] columns, double[][] factors, int rows, Function<double[], T> summary) {
    if (SparseRows.areNearlyEmpty(columns, rows)) {
      SparseRows sparse = new SparseRows(columns, rows);
      return Cores.map(factors.length, k -> summary.apply(sparse.times(factors[k])));
    }
    return Lists.partition(List.of(factors), columns.length < WIDE ? 1 : WIDE).stream()
        .flatMap(some -> Arrays.stream(combinations(columns, some.toArray(double[][]::new), rows)))
        .map(summary)
        .toList();
  }

  /** Adds the cross products of a run of rows to the lower triangle of {@code sums}. */
  public static void addCrossProducts(
      double[][] columns, double @Nullable [] weights, int from, int to, double[][] sums) {
    double[][] weighted = weights == null ? columns : scratch(columns.length);
    for (int start = from; start < to; start += BLOCK) {
      Interruption.check();
      int length = Math.min(BLOCK, to - start);
      if (weights != null) {
        for (int j = 0; j < columns.length; j++) {
          Kernels.ACTIVE.multiply(columns[j], weights, start, length, weighted[j]);
        }
      }
      Kernels.ACTIVE.addCrossProducts(
          weighted, weights == null ? start : 0, columns, start, length, sums);
    }
  }

  private static double[][] scratch(int width) {
    if (SCRATCH.get().length < width) {
      SCRATCH.set(new double[width][BLOCK]);
    }
    return SCRATCH.get();
  }

  /** xᵢᵀA⁻¹xᵢ for every row, given the Cholesky factor of A. */
  public static double[] leverages(double[][] columns, Cholesky factor, int rows) {
    if (SparseRows.areNearlyEmpty(columns, rows)) {
      return new SparseRows(columns, rows).leverages(factor);
    }
    if (suitBlas(columns.length, columns.length, rows) && factor.isWhole()) {
      return BlasProducts.leverages(columns, factor.lower(), rows);
    }
    double[][] inverse = factor.inverseFactor();
    double[] leverages = new double[rows];
    double[] whitened = new double[rows];
    Cores.forEachShare(
        rows,
        (share, from, to) -> {
          for (int start = from; start < to; start += BLOCK) {
            Interruption.check();
            int end = Math.min(to, start + BLOCK);
            for (int k = 0; k < inverse.length; k++) {
              Arrays.fill(whitened, start, end, 0);
              Kernels.ACTIVE.subtractColumns(columns, inverse[k], k + 1, start, end, whitened);
              addSquares(whitened, start, end, leverages);
            }
          }
        });
    return leverages;
  }

  private static void addSquares(double[] values, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      sums[i] += values[i] * values[i];
    }
  }
}

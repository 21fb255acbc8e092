package org.robustls.core.support.arrays;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyrk;

import java.util.Arrays;
import java.util.Objects;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.threads.Cores;

/**
 * Products on the {@link Blas}, in blocks of rows that the sizes fix. The rows of our lower
 * triangles are the columns of its upper ones.
 */
final class BlasProducts {
  /** Rows enough for full speed, and few enough to be read from the cache. */
  private static final int SLAB = 768;

  /** Each share of the rows has a sum of its own, which must cost little beside its product. */
  private static final int LEAST_SHARE = 2000;

  private static final int MOST_SHARES = 8;

  private BlasProducts() {}

  private static int shares(int rows, int width) {
    return Math.max(
        1,
        Math.min(MOST_SHARES, Integer.highestOneBit(rows / Math.max(LEAST_SHARE, 3 * width / 2))));
  }

  private static int border(int share, int shares, int rows) {
    return (int) ((long) rows * share / shares);
  }

  /** The lower triangle of Σ wᵢ·xᵢxᵢᵀ. */
  static double[][] crossProducts(
      double[][] columns, double @Nullable [] weights, int rows, boolean single) {
    int width = columns.length;
    int shares = shares(rows, width);
    NativeMatrix[] parts = new NativeMatrix[shares];
    try {
      Arrays.setAll(parts, share -> new NativeMatrix(width, width, single));
      // An interrupt must not free the memory under another thread, so all shares run to their end.
      Cores.forEachToTheEnd(
          shares,
          share ->
              addShare(
                  columns,
                  weights,
                  border(share, shares, rows),
                  border(share + 1, shares, rows),
                  single,
                  parts[share]));
      double[][] sums = Vectors.matrix(width, width);
      double[] part = new double[width];
      for (int j = 0; j < width; j++) {
        parts[0].get(j, sums[j], 0, j + 1);
        for (int share = 1; share < shares; share++) {
          parts[share].get(j, part, 0, j + 1);
          Vectors.addScaled(sums[j], 1, part);
        }
      }
      return sums;
    } finally {
      Arrays.stream(parts).filter(Objects::nonNull).forEach(NativeMatrix::close);
    }
  }

  private static void addShare(
      double[][] columns,
      double @Nullable [] weights,
      int from,
      int to,
      boolean single,
      NativeMatrix sum) {
    try (NativeMatrix slab = new NativeMatrix(SLAB, columns.length, single)) {
      for (int start = from; start < to; start += SLAB) {
        int length = Math.min(SLAB, to - start);
        if (weights == null) {
          pack(columns, start, length, slab);
          addSquare(slab, length, 1, single, sum);
        } else {
          // The routine squares its rows, so those of each sign go in apart, times √|w|.
          for (int sign : new int[] {1, -1}) {
            addSquare(
                slab, packWeighted(columns, weights, sign, start, length, slab), sign, single, sum);
          }
        }
      }
    }
  }

  private static void pack(double[][] columns, int start, int length, NativeMatrix slab) {
    for (int j = 0; j < columns.length; j++) {
      slab.put(j, columns[j], start, length);
    }
  }

  /** Returns how many rows have that sign. A weight that is NaN counts, and so shows. */
  private static int packWeighted(
      double[][] columns, double[] weights, int sign, int start, int length, NativeMatrix slab) {
    int[] used = Vectors.where(length, i -> !(sign * weights[start + i] <= 0));
    double[] roots = Vectors.generate(used.length, k -> Math.sqrt(sign * weights[start + used[k]]));
    double[] scaled = new double[used.length];
    for (int j = 0; j < columns.length && used.length > 0; j++) {
      double[] column = columns[j];
      for (int k = 0; k < used.length; k++) {
        scaled[k] = roots[k] * column[start + used[k]];
      }
      slab.put(j, scaled, 0, used.length);
    }
    return used.length;
  }

  private static void addSquare(
      NativeMatrix slab, int length, int sign, boolean single, NativeMatrix sum) {
    int width = sum.rows;
    if (length > 0) {
      Blas.call(
          () -> {
            if (single) {
              cblas_ssyrk(
                  CblasColMajor,
                  CblasUpper,
                  CblasTrans,
                  width,
                  length,
                  sign,
                  slab.singles(),
                  SLAB,
                  1,
                  sum.singles(),
                  width);
            } else {
              cblas_dsyrk(
                  CblasColMajor,
                  CblasUpper,
                  CblasTrans,
                  width,
                  length,
                  sign,
                  slab.doubles(),
                  SLAB,
                  1,
                  sum.doubles(),
                  width);
            }
          });
    }
  }

  /** As {@link Columns#combinations}. */
  static double[][] combinations(double[][] columns, double[][] factors, int rows) {
    double[][] out = Vectors.matrix(factors.length, rows);
    int width = columns.length;
    try (NativeMatrix right = NativeMatrix.of(factors, width, factors.length)) {
      bySlabs(
          columns,
          rows,
          factors.length,
          (slab, result, start, length) -> {
            Blas.call(
                () ->
                    cblas_dgemm(
                        CblasColMajor,
                        CblasNoTrans,
                        CblasNoTrans,
                        length,
                        factors.length,
                        width,
                        1,
                        slab.doubles(),
                        SLAB,
                        right.doubles(),
                        width,
                        0,
                        result.doubles(),
                        SLAB));
            for (int k = 0; k < out.length; k++) {
              result.get(k, out[k], start, length);
            }
          });
    }
    return out;
  }

  /** ‖L⁻¹xᵢ‖² for every row, given the rows of L. */
  static double[] leverages(double[][] columns, double[][] lower, int rows) {
    double[] leverages = new double[rows];
    int width = lower.length;
    try (NativeMatrix upper = NativeMatrix.of(lower, width, width)) {
      bySlabs(
          Arrays.copyOf(columns, width),
          rows,
          1,
          (slab, unused, start, length) -> {
            Blas.call(
                () ->
                    cblas_dtrsm(
                        CblasColMajor,
                        CblasRight,
                        CblasUpper,
                        CblasNoTrans,
                        CblasNonUnit,
                        length,
                        width,
                        1,
                        upper.doubles(),
                        width,
                        slab.doubles(),
                        SLAB));
            double[] whitened = new double[length];
            for (int j = 0; j < width; j++) {
              slab.get(j, whitened, 0, length);
              for (int i = 0; i < length; i++) {
                leverages[start + i] += whitened[i] * whitened[i];
              }
            }
          });
    }
    return leverages;
  }

  private interface SlabTask {
    void run(NativeMatrix slab, NativeMatrix result, int start, int length);
  }

  private static void bySlabs(double[][] columns, int rows, int results, SlabTask task) {
    int shares = shares(rows, 0);
    Cores.forEachToTheEnd(
        shares,
        share -> {
          int end = border(share + 1, shares, rows);
          try (NativeMatrix slab = new NativeMatrix(SLAB, columns.length);
              NativeMatrix result = new NativeMatrix(SLAB, results)) {
            for (int start = border(share, shares, rows); start < end; start += SLAB) {
              int length = Math.min(SLAB, end - start);
              pack(columns, start, length, slab);
              task.run(slab, result, start, length);
            }
          }
        });
  }

  /**
   * Writes the rows of Cholesky's L. Returns false, and writes none, at a pivot that is not
   * positive.
   */
  static boolean factor(double[][] matrix, double[][] lower) {
    return onTriangle(
        matrix,
        lower,
        (size, upper) ->
            openblas.LAPACKE_dpotrf_work(CblasColMajor, (byte) 'U', size, upper.doubles(), size));
  }

  /** The same for the rows of L⁻¹. */
  static boolean invert(double[][] lower, double[][] inverse) {
    return onTriangle(
        lower,
        inverse,
        (size, upper) ->
            openblas.LAPACKE_dtrtri_work(
                CblasColMajor, (byte) 'U', (byte) 'N', size, upper.doubles(), size));
  }

  private interface Routine {
    int status(int size, NativeMatrix upper);
  }

  private static boolean onTriangle(double[][] given, double[][] out, Routine routine) {
    int size = out.length;
    try (NativeMatrix upper = new NativeMatrix(size, size)) {
      for (int j = 0; j < size; j++) {
        upper.put(j, given[j], 0, j + 1);
      }
      int[] status = new int[1];
      Blas.call(() -> status[0] = routine.status(size, upper));
      for (int j = 0; j < size && status[0] == 0; j++) {
        upper.get(j, out[j], 0, j + 1);
      }
      return status[0] == 0;
    }
  }
}

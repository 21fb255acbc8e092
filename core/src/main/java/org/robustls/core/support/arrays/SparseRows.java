package org.robustls.core.support.arrays;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.robustls.core.support.threads.Cores;
import org.robustls.core.support.threads.Interruption;

/**
 * The entries of some columns that are not zero, row by row: a category costs one, whatever its
 * levels.
 */
public final class SparseRows {
  /** With fewer columns, or more entries, the dense kernels are as quick. */
  private static final int LEAST_COLUMNS = 40;

  private static final double MOST_FILLED = 0.25;

  private static final double NEARLY_EMPTY = 0.06;
  private static final int PROBES = 31;

  private final int width;
  private final int[] starts;
  private final int[] indices;
  private final double[] entries;

  public SparseRows(double[][] columns, int rows) {
    width = columns.length;
    starts = new int[rows + 1];
    List<int[]> filled = Cores.map(width, j -> filled(columns[j], rows));
    for (int[] ofColumn : filled) {
      for (int i : ofColumn) {
        starts[i + 1]++;
      }
    }
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    indices = new int[starts[rows]];
    entries = new double[indices.length];
    int[] next = starts.clone();
    for (int j = 0; j < width; j++) {
      for (int i : filled.get(j)) {
        indices[next[i]] = j;
        entries[next[i]++] = columns[j][i];
      }
    }
  }

  public static int[] filled(double[] column) {
    return filled(column, column.length);
  }

  private static int[] filled(double[] column, int rows) {
    int[] found = new int[16];
    int count = 0;
    for (int i = Vectors.nextNonZero(column, 0, rows);
        i < rows;
        i = Vectors.nextNonZero(column, i + 1, rows)) {
      found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
      found[count++] = i;
    }
    return Arrays.copyOf(found, count);
  }

  /**
   * Whether the columns are many, and some evenly spaced rows so empty that no dense product,
   * however fast, would be quicker.
   */
  public static boolean areNearlyEmpty(double[][] columns, int rows) {
    if (columns.length < Columns.WIDE) {
      return false;
    }
    int step = 1 + rows / PROBES;
    long count = 0;
    for (double[] column : columns) {
      for (int i = 0; i < rows; i += step) {
        count += column[i] != 0 ? 1 : 0;
      }
    }
    return count <= NEARLY_EMPTY * columns.length * rows / step;
  }

  /** Each row's product with the coefficients. */
  public double[] times(double[] coefficients) {
    double[] out = new double[starts.length - 1];
    residuals(out, Vectors.scaled(-1, coefficients), out);
    return out;
  }

  /** As {@link Columns#leverages}. */
  public double[] leverages(Cholesky factor) {
    // Row j of these is L⁻¹ times the jth unit vector.
    SparseRows images = new SparseRows(factor.inverseFactor(), width);
    double[] whitened = new double[width];
    return Vectors.generate(
        starts.length - 1,
        i -> {
          for (int at = starts[i]; at < starts[i + 1]; at++) {
            for (int k = images.starts[indices[at]]; k < images.starts[indices[at] + 1]; k++) {
              whitened[images.indices[k]] += entries[at] * images.entries[k];
            }
          }
          double squares = 0;
          for (int at = starts[i]; at < starts[i + 1]; at++) {
            for (int k = images.starts[indices[at]]; k < images.starts[indices[at] + 1]; k++) {
              squares += whitened[images.indices[k]] * whitened[images.indices[k]];
              whitened[images.indices[k]] = 0;
            }
          }
          return squares;
        });
  }

  public static boolean suits(double[][] columns) {
    return columns.length >= LEAST_COLUMNS
        && Arrays.stream(columns).mapToLong(column -> filled(column).length).sum()
            <= MOST_FILLED * columns.length * columns[0].length;
  }

  public static int[] sparsestFirst(double[][] columns) {
    int[] counts = Ints.toArray(Cores.map(columns.length, j -> filled(columns[j]).length));
    return IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingInt(j -> counts[j]))
        .mapToInt(j -> j)
        .toArray();
  }

  /** As {@link Columns#residuals}. */
  public void residuals(double[] response, double[] coefficients, double[] out) {
    Interruption.check();
    for (int i = 0; i < response.length; i++) {
      double value = response[i];
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        value -= entries[at] * coefficients[indices[at]];
      }
      out[i] = value;
    }
  }

  /** As {@link Columns#products}. */
  public double[] products(double[] values) {
    double[] sums = new double[width];
    for (int i = 0; i < values.length; i++) {
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        sums[indices[at]] += entries[at] * values[i];
      }
    }
    return sums;
  }

  /** Writes the lower triangle of Σ wᵢ·xᵢxᵢᵀ. */
  public double[][] crossProducts(double[] weights, double[][] out) {
    for (int j = 0; j < width; j++) {
      Arrays.fill(out[j], 0, j + 1, 0);
    }
    for (int i = 0; i < starts.length - 1; i++) {
      for (int at = starts[i]; weights[i] != 0 && at < starts[i + 1]; at++) {
        double[] row = out[indices[at]];
        double weighted = weights[i] * entries[at];
        for (int other = starts[i]; other <= at; other++) {
          row[indices[other]] += weighted * entries[other];
        }
      }
    }
    return out;
  }

  /** How many of a row's columns are not yet marked. */
  public int unmarked(int row, boolean[] marks) {
    int count = 0;
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      count += marks[indices[at]] ? 0 : 1;
    }
    return count;
  }

  /** Writes a row in full. */
  public void write(int row, double[] out) {
    Arrays.fill(out, 0, width, 0);
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      out[indices[at]] = entries[at];
    }
  }

  public void mark(int row, boolean[] marks) {
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      marks[indices[at]] = true;
    }
  }
}

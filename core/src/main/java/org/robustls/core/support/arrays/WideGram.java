package org.robustls.core.support.arrays;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.threads.Cores;

/**
 * Cross products of many columns, where the {@link Blas} does not serve. Slabs of rows are copied
 * into panels that fit in the cache, and every pair of panels is multiplied there (Goto and van de
 * Geijn, 2008). The cores share the panels, and not the rows, so no sum depends on their number.
 */
final class WideGram {
  private static final int SLAB = 96;
  private static final int WIDTH = Kernels.PANEL;

  /** A column streams from memory well only in a run of several slabs. */
  private static final int MOST_SLABS = 6;

  private final double[][] columns;
  private final double @Nullable [] weights;
  private final int panels;
  private final int slabs;
  private final double[][] plain;
  private final double[][] weighted;
  private final double[][] sums;

  private WideGram(double[][] columns, double @Nullable [] weights, int rows) {
    this.columns = columns;
    this.weights = weights;
    panels = (columns.length + WIDTH - 1) / WIDTH;
    slabs = Math.min(MOST_SLABS, (rows + SLAB - 1) / SLAB);
    plain = Vectors.matrix(slabs * panels, SLAB * WIDTH);
    weighted = weights == null ? plain : Vectors.matrix(plain.length, SLAB * WIDTH);
    sums = new double[panels * WIDTH][];
    Arrays.setAll(sums, j -> new double[Math.max(columns.length, (j / WIDTH + 1) * WIDTH)]);
  }

  /** The lower triangle of Σ wᵢ·xᵢxᵢᵀ. */
  static double[][] of(double[][] columns, double @Nullable [] weights, int rows) {
    return new WideGram(columns, weights, rows).compute(rows);
  }

  private double[][] compute(int rows) {
    for (int start = 0; start < rows; start += slabs * SLAB) {
      int first = start;
      int[] lengths =
          IntStream.range(0, slabs)
              .map(slab -> Math.min(SLAB, rows - first - slab * SLAB))
              .filter(length -> length > 0)
              .toArray();
      Cores.forEach(panels, panel -> packPanel(panel, first, lengths));
      // Long and short rows of the triangle alternate, so that halves are equal work.
      Cores.forEach(
          panels, turn -> multiplyRow(turn % 2 == 0 ? turn / 2 : panels - 1 - turn / 2, lengths));
    }
    return Arrays.stream(sums)
        .limit(columns.length)
        .map(row -> row.length == columns.length ? row : Arrays.copyOf(row, columns.length))
        .toArray(double[][]::new);
  }

  /** Beyond the last column, that is repeated and its results unused. */
  private void packPanel(int panel, int from, int[] lengths) {
    double[][] four = new double[4][];
    for (int place = 0; place < WIDTH; place += four.length) {
      int first = panel * WIDTH + place;
      Arrays.setAll(four, k -> columns[Math.min(first + k, columns.length - 1)]);
      for (int slab = 0; slab < lengths.length; slab++) {
        pack(four, from + slab * SLAB, lengths[slab], slab * panels + panel, place);
      }
    }
  }

  /** Copies four columns into the panel of that index, at the given place. */
  private void pack(double[][] four, int from, int length, int index, int place) {
    double[] panel = plain[index];
    for (int i = 0; i < length; i++) {
      int at = i * WIDTH + place;
      panel[at] = four[0][from + i];
      panel[at + 1] = four[1][from + i];
      panel[at + 2] = four[2][from + i];
      panel[at + 3] = four[3][from + i];
    }
    for (int i = 0; weights != null && i < length; i++) {
      for (int at = i * WIDTH + place; at < i * WIDTH + place + four.length; at++) {
        weighted[index][at] = weights[from + i] * panel[at];
      }
    }
  }

  private void multiplyRow(int top, int[] lengths) {
    for (int side = 0; side <= top; side++) {
      for (int slab = 0; slab < lengths.length; slab++) {
        Kernels.ACTIVE.addPanelProducts(
            weighted[slab * panels + top],
            plain[slab * panels + side],
            lengths[slab],
            sums,
            top * WIDTH,
            side * WIDTH);
      }
    }
  }
}

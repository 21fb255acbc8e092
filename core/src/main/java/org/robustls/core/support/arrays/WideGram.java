package org.robustls.core.support.arrays;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.threads.Cores;

/**
 * Cross products of many columns. Slabs of rows are copied into panels that fit in the cache, and
 * every pair of panels is multiplied there (Goto and van de Geijn, 2008). The cores share the
 * panels, and not the rows, so no sum depends on their number.
 */
public abstract class WideGram {
  /** With fewer columns, the copying costs more than it saves. */
  static final int LEAST_COLUMNS = 102;

  static final int SLAB = 96;

  /** A column streams from memory well only in a run of several slabs. */
  private static final int MOST_SLABS = 6;

  final double[][] columns;
  final int panels;
  final int slabs;
  private final int rows;

  private WideGram(double[][] columns, int rows, int panelWidth) {
    this.columns = columns;
    this.rows = rows;
    panels = (columns.length + panelWidth - 1) / panelWidth;
    slabs = Math.min(MOST_SLABS, (rows + SLAB - 1) / SLAB);
  }

  /** As {@link Columns#crossProducts}. */
  static double[][] of(double[][] columns, double @Nullable [] weights, int rows) {
    return new Exact(columns, weights, rows).compute();
  }

  /** In single precision, which takes half the time. Squares beyond its range are not finite. */
  public static double[][] roughly(double[][] columns, int rows) {
    return new Rough(columns, rows).compute();
  }

  /** Copies four columns into the panel of that index, at the given place. */
  abstract void pack(double[][] four, int from, int length, int index, int place);

  abstract void multiply(int left, int right, int length, int top, int side);

  abstract int panelWidth();

  abstract double[] row(int index);

  final double[][] compute() {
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
    return Vectors.mirrored(
        IntStream.range(0, columns.length).mapToObj(this::row).toArray(double[][]::new));
  }

  /** Beyond the last column, that is repeated and its results unused. */
  private void packPanel(int panel, int from, int[] lengths) {
    double[][] four = new double[4][];
    for (int place = 0; place < panelWidth(); place += four.length) {
      int first = panel * panelWidth() + place;
      Arrays.setAll(four, k -> columns[Math.min(first + k, columns.length - 1)]);
      for (int slab = 0; slab < lengths.length; slab++) {
        pack(four, from + slab * SLAB, lengths[slab], slab * panels + panel, place);
      }
    }
  }

  private void multiplyRow(int top, int[] lengths) {
    for (int side = 0; side <= top; side++) {
      for (int slab = 0; slab < lengths.length; slab++) {
        multiply(
            slab * panels + top,
            slab * panels + side,
            lengths[slab],
            top * panelWidth(),
            side * panelWidth());
      }
    }
  }

  private static final class Exact extends WideGram {
    private static final int WIDTH = Kernels.PANEL;
    private final double @Nullable [] weights;
    private final double[][] plain = Vectors.matrix(slabs * panels, SLAB * WIDTH);
    private final double[][] weighted;
    private final double[][] sums = new double[panels * WIDTH][];

    Exact(double[][] columns, double @Nullable [] weights, int rows) {
      super(columns, rows, WIDTH);
      this.weights = weights;
      weighted = weights == null ? plain : Vectors.matrix(plain.length, SLAB * WIDTH);
      Arrays.setAll(sums, j -> new double[Math.max(columns.length, (j / WIDTH + 1) * WIDTH)]);
    }

    @Override
    void pack(double[][] four, int from, int length, int index, int place) {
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

    @Override
    void multiply(int left, int right, int length, int top, int side) {
      Kernels.ACTIVE.addPanelProducts(weighted[left], plain[right], length, sums, top, side);
    }

    @Override
    int panelWidth() {
      return WIDTH;
    }

    @Override
    double[] row(int index) {
      return sums[index].length == columns.length
          ? sums[index]
          : Arrays.copyOf(sums[index], columns.length);
    }
  }

  private static final class Rough extends WideGram {
    private static final int WIDTH = Kernels.SINGLE_PANEL;
    private final float[][] packed = new float[slabs * panels][SLAB * WIDTH];
    private final float[][] sums = new float[panels * WIDTH][];

    Rough(double[][] columns, int rows) {
      super(columns, rows, WIDTH);
      Arrays.setAll(sums, j -> new float[(j / WIDTH + 1) * WIDTH]);
    }

    @Override
    void pack(double[][] four, int from, int length, int index, int place) {
      float[] panel = packed[index];
      for (int i = 0; i < length; i++) {
        int at = i * WIDTH + place;
        panel[at] = (float) four[0][from + i];
        panel[at + 1] = (float) four[1][from + i];
        panel[at + 2] = (float) four[2][from + i];
        panel[at + 3] = (float) four[3][from + i];
      }
    }

    @Override
    void multiply(int left, int right, int length, int top, int side) {
      Kernels.ACTIVE.addPanelProducts(packed[left], packed[right], length, sums, top, side);
    }

    @Override
    int panelWidth() {
      return WIDTH;
    }

    @Override
    double[] row(int index) {
      double[] row = new double[columns.length];
      for (int k = 0; k <= index; k++) {
        row[k] = sums[index][k];
      }
      return row;
    }
  }
}

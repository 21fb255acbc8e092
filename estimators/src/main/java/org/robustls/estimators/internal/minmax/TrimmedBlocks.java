package org.robustls.estimators.internal.minmax;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * n times the mean of the blocks' mean loss differences, without the {@code trim} highest and
 * lowest. Blocks of one row give a trimmed mean; trimming all but the middle gives a median of
 * means.
 */
final class TrimmedBlocks implements Contrast {
  private final double observations;
  private final int[] blockOfRow;
  private final double[] sizes;
  private final int trim;
  private final double[] means;
  private final double[] sorted;
  private double low;
  private double high;

  private TrimmedBlocks(int[] blockOfRow, double[] sizes, int trim) {
    observations = Vectors.sum(sizes);
    this.blockOfRow = blockOfRow;
    this.sizes = sizes;
    this.trim = trim;
    means = new double[sizes.length];
    sorted = new double[sizes.length];
  }

  /** Rows are dealt to blocks at random, since tables are often sorted. */
  static TrimmedBlocks dealt(int rows, int blocks, int trim, RandomStream random) {
    int[] blockOfRow =
        blocks == rows ? IntStream.range(0, rows).toArray() : Resampling.deal(rows, blocks, random);
    double[] sizes = new double[blocks];
    for (int i = 0; i < rows; i++) {

      sizes[blockOfRow[i]]++;
    }
    return new TrimmedBlocks(blockOfRow, sizes, trim);
  }

  /** Some rows, and the contrast that gives on them what this one gives on the whole problem. */
  record Restated(WorkingProblem rows, TrimmedBlocks contrast) {}

  /** The blocks' summaries, if those are much smaller than the problem. */
  Restated summarised(WorkingProblem problem, double[] origin, double[] residuals) {
    int width = problem.rank + 1;
    if (4L * width * sizes.length > problem.rows) {
      return new Restated(problem, this);
    }
    WorkingProblem summary = BlockSummary.of(problem, blockOfRow, sizes.length, origin, residuals);
    int[] blockOfSummaryRow = IntStream.range(0, summary.rows).map(i -> i / width).toArray();
    return new Restated(summary, new TrimmedBlocks(blockOfSummaryRow, sizes, trim));
  }

  private void rank(double[] a, double[] b, int cut) {
    Arrays.fill(means, 0);
    for (int i = 0; i < a.length; i++) {
      means[blockOfRow[i]] += (a[i] - b[i]) * (a[i] + b[i]);
    }
    for (int k = 0; k < means.length; k++) {
      means[k] /= sizes[k];
      sorted[k] = means[k];
    }
    high = Selection.select(sorted, sorted.length, sorted.length - 1 - cut);
    low = Selection.select(sorted, sorted.length - cut, cut);
  }

  @Override
  public double of(double[] a, double[] b) {
    rank(a, b, trim);
    double sum = 0;
    for (int k = trim; k < sorted.length - trim; k++) {
      sum += sorted[k];
    }
    return observations * sum / (sorted.length - 2 * trim);
  }

  /** Those of the central half at least: following the median block alone zigzags. */
  @Override
  public void weights(double[] a, double[] b, double[] out) {
    rank(a, b, Math.min(trim, (sizes.length + 1) / 3));
    double share = mark(low, out);
    Arrays.setAll(out, i -> out[i] / share);
  }

  /** Marks the rows outside the blocks of largest loss. */
  double[] trusted(double[] residuals) {
    double[] marks = new double[residuals.length];
    rank(residuals, marks, trim);
    mark(0, marks);
    return marks;
  }

  /** Returns the share of the observations that are marked. */
  private double mark(double from, double[] out) {
    // Blocks are marked first: a test on each row would be mispredicted half the time.
    for (int k = 0; k < means.length; k++) {
      sorted[k] = means[k] >= from && means[k] <= high ? 1 : 0;
    }
    for (int i = 0; i < out.length; i++) {
      out[i] = sorted[blockOfRow[i]];
    }
    return Vectors.dot(sorted, sizes) / observations;
  }
}

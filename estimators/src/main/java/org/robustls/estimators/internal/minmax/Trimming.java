package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.kernel.Kernels;

/**
 * The iteration of section 3.3 at a given α: drop rows for as long as that beats every earlier fit.
 */
final class Trimming {
  /** A gain in 𝒟 below this is rounding error. */
  private static final double LEAST_GAIN = 1e-11;

  private final MinMax.Options options;
  private final KeptRows all;
  private final int dimension;
  private final double[] scores;
  private final int[] listed;
  private final double[][] buffers;
  private final Thresholds thresholds;
  private int steps;

  Trimming(MinMax.Options options, KeptRows all, int dimension) {
    this.options = options;
    this.all = all;
    this.dimension = dimension;
    scores = new double[all.size];
    listed = new int[all.size];
    thresholds = new Thresholds(options.ranks());
    // Narrow data are quick to pass over, and leave little room beside them.
    buffers = new double[all.fit.isLarge() ? Math.min(3, 1 + dimension / 4) : 0][];
    Arrays.setAll(buffers, k -> k == 0 ? scores : new double[all.size]);
  }

  /** The steps of the last run. */
  int steps() {
    return steps;
  }

  /** Ends because every step drops a row. */
  KeptRows run(double alpha) {
    List<Contender> earlier = new ArrayList<>(List.of(all.fit));
    KeptRows kept = all;
    for (steps = 1; ; steps++) {
      KeptRows elected = new Election(kept, earlier, alpha).winner();
      if (elected == null) {
        return kept;
      }
      elected.marks();
      kept.leave();
      kept = elected;
      earlier.add(kept.fit);
    }
  }

  /** One step: among subsets of the kept rows, the one whose worst 𝒟 is least, if negative. */
  private final class Election {
    private final KeptRows kept;
    private final List<Contender> earlier;
    private final double alpha;
    private final Contrast contrast;
    private final List<int[]> nominated = new ArrayList<>();
    private double least;
    private @Nullable KeptRows elected;

    Election(KeptRows kept, List<Contender> earlier, double alpha) {
      this.kept = kept;
      this.earlier = earlier;
      this.alpha = alpha;
      contrast = new Contrast.Truncated(options.psi(), alpha);
      least = -LEAST_GAIN / alpha;
    }

    @Nullable KeptRows winner() {
      for (int[] dropped : rowsAboveThresholds(kept, alpha)) {
        nominate(dropped);
      }
      int next = 0;
      for (int round = 0; next < nominated.size(); round++) {
        for (int end = nominated.size(); next < end; ) {
          List<KeptRows> group = new ArrayList<>();
          do {
            group.add(kept.without(nominated.get(next++)));
          } while (next < end && group.size() < buffers.length);
          judge(group, round < options.readjustments());
        }
      }
      return elected;
    }

    private void nominate(int[] dropped) {
      for (int[] other : nominated) {
        if (Arrays.equals(other, dropped)) {
          return;
        }
      }
      if (dropped.length > 0 && kept.size - dropped.length >= dimension) {
        nominated.add(dropped);
      }
    }

    private void judge(List<KeptRows> group, boolean readjust) {
      if (buffers.length > 0) {
        Contender.wake(group.stream().map(candidate -> candidate.fit).toList(), buffers);
      }
      for (KeptRows candidate : group) {
        double worst = candidate.fit.worstAgainst(earlier, contrast, least);
        if (worst < least) {
          least = worst;
          elected = candidate;
        }
        if (readjust) {
          nominate(saturatedRows(kept, candidate, alpha));
        }
        candidate.fit.rest();
      }
    }
  }

  /** The rows outside J₁(η), for each threshold. */
  private List<int[]> rowsAboveThresholds(KeptRows kept, double alpha) {
    score(kept.fit.residuals(), kept.leverages(), Math.sqrt(alpha), scores);
    return thresholds.rowsAbove(scores, kept.marks(), kept.size, listed);
  }

  /** h·(√L + √(L + 1))², in a loop of its own so that the compiler vectorises it. */
  private static void score(
      double[] residuals, double[] leverages, double rootOfAlpha, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double size = Math.abs(residuals[i] * rootOfAlpha);
      double reach = size + Math.sqrt(size * size + 1);
      out[i] = leverages[i] * reach * reach;
    }
  }

  /** The kept rows outside J₂: those on which ψ is saturated. */
  private int[] saturatedRows(KeptRows kept, KeptRows candidate, double alpha) {
    int found =
        Kernels.ACTIVE.listLargeDifferences(
            candidate.fit.residuals(), kept.fit.residuals(), 1 / alpha, 0, 0, listed);
    double[] marks = kept.marks();
    int count = 0;
    for (int k = 0; k < found; k++) {
      if (marks[listed[k]] > 0) {
        listed[count++] = listed[k];
      }
    }
    return Arrays.copyOf(listed, count);
  }
}

package org.robustls.estimators.internal.minmax;

import java.util.ArrayList;
import java.util.List;

/**
 * The iteration of section 3.3 at one α. With 𝒟(θ, θ′) = Σ ψ(α[ℓᵢ(θ) − ℓᵢ(θ′)]) + nαλ(‖θ‖² −
 * ‖θ′‖²) over all n rows, it drops rows from the kept set I for as long as the fit of the rest
 * beats every earlier fit.
 */
final class Trimming {
  /** The sum of n values of ψ is accurate to about this, so a smaller gain is no gain. */
  private static final double LEAST_GAIN = 1e-11;

  private final MinMax.Options options;
  private final KeptRows all;
  private final Candidates candidates;
  private final Thresholds thresholds;
  private int steps;

  Trimming(MinMax.Options options, KeptRows all) {
    this.options = options;
    this.all = all;
    candidates = new Candidates(all);
    thresholds = new Thresholds(options.ranks(), candidates.scratch());
  }

  /** Ends because every step drops a row. */
  KeptRows run(double alpha) {
    KeptRows kept = all;
    List<Iterate> earlier = new ArrayList<>(List.of(all.fit));
    for (steps = 1; ; steps++) {
      KeptRows better = bestSubset(kept, earlier, alpha);
      if (better == kept) {
        return kept;
      }
      kept = kept.giveWayTo(better);
      earlier.add(kept.fit);
    }
  }

  /** The candidate J whose largest 𝒟 against the earlier fits is least, if negative; else I. */
  private KeptRows bestSubset(KeptRows kept, List<Iterate> earlier, double alpha) {
    Contrast contrast = new Contrast.Truncated(options.psi(), alpha);
    KeptRows best = kept;
    double least = -LEAST_GAIN / alpha;
    // J₁(η): the rows of I whose score is below the threshold η.
    List<int[]> drops = thresholds.rowsAbove(kept, alpha);
    candidates.startFrom(kept);
    for (int round = 0; round <= options.readjustments(); round++) {
      List<int[]> readjusted = new ArrayList<>();
      for (KeptRows candidate : candidates.without(drops)) {
        double worst = candidate.fit.worstAgainst(earlier, contrast, least);
        if (worst < least) {
          least = worst;
          best = candidate;
        }
        if (round < options.readjustments()) {
          // J₂(η): the rows of I on which α·|ℓᵢ(θ_J₁) − ℓᵢ(θ_I)| stays below 1.
          readjusted.add(thresholds.rowsSaturated(kept, candidate, alpha));
        }
      }
      drops = readjusted;
    }
    return best;
  }

  /** The steps of the last run. */
  int steps() {
    return steps;
  }
}

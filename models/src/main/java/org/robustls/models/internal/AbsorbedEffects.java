package org.robustls.models.internal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.effects.Factors;
import org.robustls.core.support.effects.Within;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Toolkit;

/**
 * What a fit with fixed effects has besides its slopes.
 *
 * @param whole the rows as they were fitted
 * @param effects those of one factor after another
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AbsorbedEffects(Problem whole, Within within, double[] effects) {
  private static final int FEW_ROWS = 5;

  static AbsorbedEffects of(Problem whole, Fit fit, String estimator) {
    Within within = Within.of(whole);
    double[] all = fit.coefficients();
    int d = whole.data().dimension();
    if (all.length != d + within.factors.size() || !Vectors.allFinite(all)) {
      throw new ExplainedFailure(
          "the estimator "
              + estimator
              + " did not return one finite coefficient for each feature and each level");
    }
    return new AbsorbedEffects(whole, within, Arrays.copyOfRange(all, d, all.length));
  }

  Fit slopesOf(Fit fit) {
    Fit slopes = fit.withCoefficients(Arrays.copyOf(fit.coefficients(), whole.data().dimension()));
    return fit.sandwichMethod()
        .map(
            method ->
                slopes
                    .withSandwich(method, () -> fit.sandwich().orElseThrow())
                    .withInfluence(Suppliers.memoize(() -> fit.influence().orElseThrow())))
        .orElse(slopes);
  }

  /**
   * The swept features, with the response that gives those slopes the residuals of the whole fit.
   */
  Problem swept(double[] slopes) {
    double[][] columns =
        Arrays.stream(within.columns).map(within::unscaled).toArray(double[][]::new);
    double[] response = whole.data().residuals(slopes);
    within.factors.subtract(effects, 0, null, response);
    Columns.residuals(columns, response, Vectors.scaled(-1, slopes), response);
    return Problem.of(DataSet.ofColumns(columns, response), whole.weights(), whole.clusters());
  }

  /** What the effects alone leave of the response. */
  public double[] sweptResponse() {
    return within.unscaled(within.swept(within.scaled(whole.data().response())));
  }

  /** Those of least squares, with the effects' part. */
  double[] leverages() {
    return within.withEffects(
        Toolkit.leverages(DataSet.ofColumns(within.columns, whole.data().response())));
  }

  /** The degrees of freedom that the effects take. */
  public int rank() {
    return within.factors.rank();
  }

  /**
   * The same, without the factors whose levels each lie in one cluster. Their number grows with
   * that of the clusters, for which G/(G − 1) already allows (Cameron and Miller, 2015).
   */
  int rankBesideClusters() {
    List<int[]> crossed =
        whole.fixedEffects().stream()
            .filter(levels -> whole.clusters().stream().noneMatch(way -> isNested(levels, way)))
            .toList();
    return crossed.isEmpty()
        ? 1
        : crossed.size() == whole.fixedEffects().size() ? rank() : Factors.of(crossed).rank();
  }

  private static boolean isNested(int[] levels, int[] clusters) {
    int[] ofLevel = new int[Ints.max(levels) + 1];
    for (int i = 0; i < levels.length; i++) {
      if (ofLevel[levels[i]] != 0 && ofLevel[levels[i]] != clusters[i] + 1) {
        return false;
      }
      ofLevel[levels[i]] = clusters[i] + 1;
    }
    return true;
  }

  /**
   * The features that the rows of positive weight cannot tell from the effects and the other
   * features.
   */
  Set<Integer> onNoRow(Fit fit) {
    int[] kept = keptRows(fit);
    return kept.length == 0 || kept.length == whole.data().rows()
        ? Set.of()
        : new TreeSet<>(Ints.asList(Within.of(whole.select(kept)).dependent));
  }

  private static int[] keptRows(Fit fit) {
    return fit.weights()
        .map(weights -> Vectors.where(weights.length, i -> weights[i] > 0))
        .orElse(new int[0]);
  }

  /** What docs/findings.md measures of levels with under five rows. */
  Optional<String> smallLevels(boolean leastSquares, String errors) {
    String small = "the fixed effects have under " + FEW_ROWS + " rows a level, where ";
    if (whole.sampleSize() >= (double) FEW_ROWS * rank()) {
      return Optional.empty();
    }
    if (!leastSquares) {
      return Optional.of(
          small
              + "an M-estimator's errors are unreliable, and a redescending one may not converge;"
              + " auto and ols are safer");
    }
    return Optional.of(small + "HC3 is too large, by up to a half; cluster by the largest of them")
        .filter(unused -> errors.contains("HC3"));
  }

  public List<String> warnings(Fit fit) {
    List<String> warnings = new ArrayList<>();
    int[] kept = keptRows(fit);
    if (kept.length > 0 && kept.length < whole.data().rows()) {
      int settled = 0;
      for (int[] levels : whole.fixedEffects()) {
        BitSet seen = new BitSet();
        Arrays.stream(kept).forEach(row -> seen.set(levels[row]));
        settled += seen.cardinality();
      }
      if (settled < effects.length) {
        warnings.add(
            "the fit gives weight 0 to every row of "
                + Text.count(effects.length - settled, "level")
                + " of the fixed effects, where its predictions are arbitrary");
      }
    }
    if (!within.factors.isSolvedDirectly()) {
      warnings.add(
          Text.format(
                  "besides the largest fixed effect, the others have over %,d levels, so leverages"
                      + " are approximate. HC2 and HC3 use them, and so do auto and prediction"
                      + " intervals; hc1 and clustered errors do not",
                  DataSet.MAX_DENSE_DIMENSION)
              + (within.factors.hasExactRank()
                  ? ""
                  : ". The effects may also take fewer degrees of freedom than are counted"));
    }
    return warnings;
  }
}

package org.robustls.findings;

import java.util.Locale;
import org.apache.commons.statistics.distribution.TDistribution;
import org.robustls.core.support.arrays.Vectors;

/** How an estimator stands to the one of least mean risk in its cell. */
public enum Verdict {
  BEST,
  /** Not shown to be worse, and shown to be close. */
  TIED,
  /** Neither shown to be worse nor shown to be close: the run is too short to say. */
  UNSETTLED,
  WORSE,
  /** It failed more often than the best, so its mean covers other, perhaps easier, samples. */
  LEFT_OUT,
  /** It knows the truth, so it is set against nobody. */
  ORACLE;

  /** One side of a 5% test, since the best was picked by the same samples. */
  private static final double LEVEL = 0.025;

  /** A tie needs the ratio's upper 95% limit below this. */
  public static final double TIE_MARGIN = 1.5;

  /** From two estimators' risks on the same samples, with NaN for a failed fit. */
  public static Verdict of(double[] own, double[] best) {
    int[] both = Paired.both(own, best);
    int[] apart = Paired.apart(own, best, both);
    if (both.length > 0 && apart.length == 0) {
      return TIED;
    }
    double[] differences = Vectors.minus(Vectors.gather(own, apart), Vectors.gather(best, apart));
    if (SignFlip.chanceOfSoLargeASum(differences) <= LEVEL) {
      return WORSE;
    }
    return both.length > 1
            && upperRatio(Vectors.gather(own, both), Vectors.gather(best, both)) <= TIE_MARGIN
        ? TIED
        : UNSETTLED;
  }

  private static double upperRatio(double[] own, double[] best) {
    int count = own.length;
    double total = Vectors.sum(best);
    double ratio = Vectors.sum(own) / total;
    double error =
        Vectors.norm(Vectors.scaled(1 / total, Vectors.step(own, -ratio, best)))
            * Math.sqrt(count / (count - 1.0));
    return ratio + TDistribution.of(count - 1).inverseSurvivalProbability(LEVEL) * error;
  }

  public boolean isRanked() {
    return this != LEFT_OUT && this != ORACLE;
  }

  public boolean isBestOrTied() {
    return this == BEST || this == TIED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}

package org.robustls.findings;

import java.util.Arrays;
import org.robustls.core.support.arrays.Vectors;

/** One estimator against another on the samples where both gave a fit. */
public record Paired(
    int differs, int better, Mean difference, Mean whenDiffers, Mean otherWhenDiffers, Mean ratio) {
  /** Risks closer than this, relatively, come from the same fit by two routes. */
  private static final double ROUNDING = 1e-9;

  static Paired of(double[] own, double[] other) {
    int[] both = both(own, other);
    int[] apart = apart(own, other, both);
    double otherMean = Vectors.sum(Vectors.gather(other, both)) / both.length;
    double ratio =
        apart.length == 0 && both.length > 0
            ? 1
            : Vectors.sum(Vectors.gather(own, both)) / both.length / otherMean;
    // The delta method: the ratio's error is that of the mean of own − ratio·other.
    double ratioError =
        Mean.of(Arrays.stream(both).mapToDouble(i -> own[i] - ratio * other[i]).toArray()).ci95()
            / otherMean;
    return new Paired(
        apart.length,
        (int) Arrays.stream(apart).filter(i -> own[i] < other[i]).count(),
        Mean.of(Arrays.stream(both).mapToDouble(i -> own[i] - other[i]).toArray()),
        Mean.of(Vectors.gather(own, apart)),
        Mean.of(Vectors.gather(other, apart)),
        new Mean(ratio, ratioError));
  }

  static int[] both(double[] own, double[] other) {
    return Vectors.where(own.length, i -> !Double.isNaN(own[i] + other[i]));
  }

  static int[] apart(double[] own, double[] other, int[] both) {
    return Arrays.stream(both)
        .filter(i -> Math.abs(own[i] - other[i]) > ROUNDING * Math.abs(other[i]))
        .toArray();
  }
}

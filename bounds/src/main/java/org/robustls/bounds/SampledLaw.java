package org.robustls.bounds;

import java.util.Arrays;
import org.robustls.core.RandomStream;
import org.robustls.designs.Risk;

/** A design of unknown structure, seen through one large seeded sample. */
final class SampledLaw extends PointLaw {
  private final boolean noiseHasFourthMoment;

  SampledLaw(Risk risk) {
    super(
        risk,
        risk.design()
            .sample(
                Math.min(200_000, 20_000_000 / risk.design().dimension()),
                risk.noise(),
                RandomStream.of(1, "constants", 0)),
        null,
        0);
    noiseHasFourthMoment = !risk.design().takesNoise() || Double.isFinite(risk.noise().moment(4));
  }

  @Override
  public Constant.Accuracy accuracy() {
    return Constant.Accuracy.ESTIMATE;
  }

  @Override
  public Constant chi() {
    return new Constant(chiByAscent(), accuracy());
  }

  /** A sample's fourth moment is always finite, so the noise has the last word. */
  @Override
  public double errorFourthMoment() {
    return noiseHasFourthMoment ? super.errorFourthMoment() : Double.POSITIVE_INFINITY;
  }

  /** Taken as infinite if the largest value is still far above the hundredth largest. */
  @Override
  public double largestLeverage() {
    double[] sorted = leverages();
    Arrays.sort(sorted);
    return sorted[sorted.length - 1] > 1.1 * sorted[sorted.length - 100]
        ? Double.POSITIVE_INFINITY
        : sorted[sorted.length - 1];
  }

  @Override
  public double largestConditionalError() {
    return Double.NaN;
  }

  @Override
  public double exponentialMoment(double a) {
    return Double.NaN;
  }
}

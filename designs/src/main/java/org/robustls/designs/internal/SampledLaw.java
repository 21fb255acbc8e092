package org.robustls.designs.internal;

import java.util.Arrays;
import java.util.Optional;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;

/** A design of unknown structure, seen through one large seeded sample. */
final class SampledLaw extends PointLaw {
  private final boolean noiseHasFourthMoment;

  SampledLaw(Risk risk) {
    super(risk, risk.representativeRows(), null, 0);
    noiseHasFourthMoment = !risk.design().takesNoise() || Double.isFinite(risk.noise().moment(4));
  }

  @Override
  Known known(double value) {
    return new Known(value, Known.Basis.ESTIMATE);
  }

  /** A fourth moment of the sample is off by about a per cent anyway. */
  @Override
  double leastGain() {
    return 1e-4;
  }

  @Override
  public Optional<Known> chi() {
    return Optional.of(known(chiByAscent()));
  }

  /** A sample's fourth moment is always finite, so the noise has the last word. */
  @Override
  public Optional<Known> errorFourthMoment() {
    return noiseHasFourthMoment
        ? super.errorFourthMoment()
        : Optional.of(known(Double.POSITIVE_INFINITY));
  }

  @Override
  public Optional<Known> weightedErrorFourthMoment() {
    return noiseHasFourthMoment ? super.weightedErrorFourthMoment() : errorFourthMoment();
  }

  /** Taken as infinite if the largest value is still far above the hundredth largest. */
  @Override
  public Optional<Known> largestLeverage() {
    double[] sorted = leverages();
    Arrays.sort(sorted);
    return Optional.of(
        known(
            sorted[sorted.length - 1] > 1.1 * sorted[sorted.length - 100]
                ? Double.POSITIVE_INFINITY
                : sorted[sorted.length - 1]));
  }
}

package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** The two-sided exponential with rate √2. */
@AutoService(NoiseProvider.class)
public final class LaplaceNoise extends NoiseProvider implements NoiseModel {
  private static final double RATE = Math.sqrt(2);
  private static final int[] FACTORIALS = {1, 1, 2, 6, 24};

  public LaplaceNoise() {
    super("laplace", "Two-sided exponential, with unit variance");
  }

  @Override
  public NoiseModel create(Arguments arguments) {
    return this;
  }

  @Override
  public double sample(RandomStream random) {
    double u = 2 * random.nextUniform() - 1;
    return Math.copySign(Math.log(Math.abs(u)) / RATE, u);
  }

  @Override
  public double moment(int order) {
    return order % 2 == 1 ? 0 : FACTORIALS[order] / Math.pow(2, order / 2.0);
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return Math.abs(tilt) >= RATE
        ? Double.POSITIVE_INFINITY
        : RATE
            / 2
            * FACTORIALS[order]
            * (Math.pow(RATE - tilt, -order - 1)
                + Math.pow(-1, order) * Math.pow(RATE + tilt, -order - 1));
  }

  @Override
  public double density(double x) {
    return RATE / 2 * Math.exp(-RATE * Math.abs(x));
  }
}

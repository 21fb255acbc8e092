package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** The standard normal. */
@AutoService(NoiseProvider.class)
public final class GaussianNoise extends NoiseProvider implements NoiseModel {
  public GaussianNoise() {
    super("gaussian", "Standard normal");
  }

  @Override
  public NoiseModel create(Arguments arguments) {
    return this;
  }

  @Override
  public double sample(RandomStream random) {
    return random.nextGaussian();
  }

  @Override
  public boolean isNormal() {
    return true;
  }

  @Override
  public double moment(int order) {
    return tiltedMoment(order, 0);
  }

  @Override
  public double tiltedMoment(int order, double tilt) {
    return RawMoments.normal(order, tilt, 0, 1);
  }

  @Override
  public double density(double x) {
    return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }
}

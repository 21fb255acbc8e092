package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.noise.spi.NoiseProvider;

/** Uniform on (−√3, √3). */
@AutoService(NoiseProvider.class)
public final class UniformNoise extends NoiseProvider implements NoiseModel {
  public UniformNoise() {
    super("uniform", "Uniform, centred with unit variance");
  }

  @Override
  public NoiseModel create(Arguments arguments) {
    return this;
  }

  @Override
  public double sample(RandomStream random) {
    return reach() * (2 * random.nextUniform() - 1);
  }

  @Override
  public double moment(int order) {
    return order % 2 == 1 ? 0 : Math.pow(3, order / 2.0) / (order + 1);
  }

  /** By the exponential's series, whose terms share a sign; the closed form cancels near zero. */
  @Override
  public double tiltedMoment(int order, double tilt) {
    double sum = 0;
    double term = Math.pow(reach(), order);
    for (int j = 0; j < 2000 && term != 0; j++) {
      sum += (order + j) % 2 == 0 ? term / (order + j + 1) : 0;
      term *= tilt * reach() / (j + 1);
    }
    return sum;
  }

  @Override
  public double reach() {
    return Math.sqrt(3);
  }

  @Override
  public double density(double x) {
    return Math.abs(x) < reach() ? 0.5 / reach() : 0;
  }
}

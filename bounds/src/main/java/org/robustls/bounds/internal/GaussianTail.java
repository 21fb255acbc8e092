package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.noise.spi.NoiseModel;

/**
 * The true quantile of least squares with normal features, at an ε too small to simulate. In the
 * {@link RiskFactor}, ‖e‖² is taken as the largest squared error, whose law is exact, plus n − 1
 * times the mean square of a smaller one.
 */
@AutoService(BoundProvider.class)
public final class GaussianTail extends BoundProvider implements RiskBound {
  private static final int POINTS_A_SIDE = 20_000;

  /** Values of ‖e‖² whose logarithms are this close are merged. */
  private static final double BIN = 0.05;

  /** A share of ε that may be lost. */
  private static final double NEGLIGIBLE = 1e-4;

  public GaussianTail() {
    super(
        "gaussian-tail",
        "An estimate of the true quantile of least squares, for normal features and a noise with a"
            + " density");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    Bound bound =
        Setting.withScaledNoise(
                GaussianFeatures.assumptions(Bound.withoutVariance(constants, epsilon), n))
            .as(Bound.Relation.APPROXIMATION);
    if (!bound.applies()) {
      return bound;
    }
    NoiseModel noise = constants.risk().noise();
    Optional<Atoms> errors = Atoms.ofDensity(noise, POINTS_A_SIDE);
    double edge = Atoms.REACH * (noise.density(Atoms.REACH) + noise.density(-Atoms.REACH));
    bound =
        bound.assuming(
            "a noise with a known density, that seldom passes 1e14",
            errors.isPresent() && n * edge < NEGLIGIBLE * epsilon);
    return bound.applies()
        ? bound.plus(
            "quantile",
            Math.pow(constants.noiseScale().orElseThrow(), 2)
                * GaussianFeatures.factor(constants, n, epsilon)
                    .quantile(squaredNorm(errors.orElseThrow(), n, epsilon)))
        : bound;
  }

  private static Atoms squaredNorm(Atoms errors, long n, double epsilon) {
    int[] order =
        IntStream.range(0, errors.values().length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> Math.abs(errors.values()[k])))
            .mapToInt(k -> k)
            .toArray();
    double[] sizes = Vectors.gather(errors.values(), order);
    double[] chances = Vectors.gather(errors.chances(), order);
    double[] beyond = new double[order.length + 1];
    for (int k = order.length - 1; k >= 0; k--) {
      beyond[k] = Math.min(1, beyond[k + 1] + chances[k]);
    }
    Map<Long, double[]> bins = new TreeMap<>();
    double mass = 0;
    double squares = 0;
    for (int k = 0; k < order.length; k++) {
      mass += chances[k];
      squares += chances[k] * sizes[k] * sizes[k];
      double isLargest =
          Math.expm1(n * Math.log1p(-beyond[k + 1])) - Math.expm1(n * Math.log1p(-beyond[k]));
      if (isLargest > NEGLIGIBLE * epsilon / order.length && squares > 0) {
        double log = Math.log(sizes[k] * sizes[k] + (n - 1) * squares / mass);
        Vectors.addScaled(
            bins.computeIfAbsent(Math.round(log / BIN), unused -> new double[2]),
            isLargest,
            new double[] {1, log});
      }
    }
    return Atoms.of(
        bins.values().stream().mapToDouble(bin -> Math.exp(bin[1] / bin[0])).toArray(),
        bins.values().stream().mapToDouble(bin -> bin[0]).toArray());
  }
}

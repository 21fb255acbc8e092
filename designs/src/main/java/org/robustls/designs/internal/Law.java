package org.robustls.designs.internal;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;
import org.robustls.noise.spi.NoiseModel;

/**
 * Moments worked out from the joint distribution of the error e and the whitened features w, with E
 * wwᵀ = I.
 */
abstract class Law implements Moments {
  /** What an optimum that was found numerically leaves of a mean of zero, in deviations. */
  private static final double ROUNDING = 1e-9;

  final Risk risk;
  private final Supplier<Shrinkage> shrinkage;

  Law(Risk risk) {
    this.risk = risk;
    shrinkage = Suppliers.memoize(() -> new Shrinkage(root(), risk.lambda()));
  }

  /** The rows of R, with φ = Rᵀw. */
  abstract double[][] root();

  /** E (wᵀSw)². */
  abstract double normFourthMoment(double[][] matrix);

  /** E wwᵀe². */
  abstract double[][] errorWeightedGram();

  Known known(double value) {
    return new Known(value, Known.Basis.EXACT);
  }

  /** Whether a mean of the error is zero but for rounding. */
  boolean isNegligible(double mean) {
    return Math.abs(mean) <= ROUNDING * Math.sqrt(risk.errorAtOptimum())
        && Double.isFinite(risk.errorAtOptimum());
  }

  /** The values ν/(ν + λ). */
  double[] factors() {
    return shrinkage.get().factors();
  }

  @Override
  public Optional<double[]> shrinkage() {
    return Optional.of(factors().clone());
  }

  @Override
  public Optional<Known> kappa() {
    return Optional.of(
        known(Math.sqrt(normFourthMoment(shrinkage.get().matrix())) / Vectors.sum(factors())));
  }

  @Override
  public Optional<List<Known>> weightedErrors() {
    double[][] weighted = shrinkage.get().around(errorWeightedGram());
    double[] values =
        Arrays.stream(weighted).allMatch(Vectors::allFinite)
            ? Matrices.eigenvalues(weighted)
            : new double[] {Double.POSITIVE_INFINITY};
    return Optional.of(Arrays.stream(values).mapToObj(this::known).toList());
  }

  /** E exp(tW) + E exp(−tW), which is at least E exp(t|W|). */
  static double twoSided(NoiseModel noise, double tilt) {
    if (tilt == 0) {
      return 1;
    }
    double above = noise.tiltedMoment(0, tilt);
    return Double.isInfinite(above) ? above : above + noise.tiltedMoment(0, -tilt);
  }

  static Known upperBound(double value) {
    return new Known(value, Known.Basis.UPPER_BOUND);
  }
}

package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;

/**
 * What the {@link RiskFactor} gives for least squares, by what is known of the noise. The proofs
 * are in docs/proofs.md.
 */
public final class GaussianFeatures {
  private GaussianFeatures() {}

  static Bound assumptions(Bound bound, long n) {
    return Setting.withNormalFeatures(bound)
        .assuming("n >= d + 2", n >= Setting.rank(bound.constants()) + 2);
  }

  static RiskFactor factor(Constants constants, long n, double epsilon) {
    return new RiskFactor((double) n, Setting.rank(constants), epsilon);
  }

  /** The excess risk is at most nσ²·sup z·H(z)/ε. */
  @AutoService(BoundProvider.class)
  public static final class Variance extends BoundProvider implements RiskBound {
    public Variance() {
      super(
          "gaussian-variance",
          "Least squares with normal features and any independent noise that has a variance");
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return this;
    }

    @Override
    public Bound evaluate(Constants constants, long n, double epsilon) {
      Bound bound = assumptions(Bound.of(constants, epsilon), n);
      return bound.applies()
          ? bound.plus(
              "bound",
              n
                  * constants.risk().errorAtOptimum()
                  * factor(constants, n, epsilon).largestTailProduct()
                  / epsilon)
          : bound;
    }
  }

  /**
   * By Cantelli's inequality ‖e‖² is stochastically below σ²(n + t·√(n(κ′² − 1))), where t exceeds
   * x with the chance 1/(1 + x²).
   */
  @AutoService(BoundProvider.class)
  public static final class Kurtosis extends BoundProvider implements RiskBound {
    /**
     * Beyond this logarithm of t, on either side, lies a chance of 1e-8 times the one that is
     * sought.
     */
    private static final double REACH = 9;

    public Kurtosis() {
      super(
          "gaussian-kurtosis",
          "Least squares with normal features and any independent noise that has a fourth moment");
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return this;
    }

    @Override
    public Bound evaluate(Constants constants, long n, double epsilon) {
      Bound bound = Setting.withFourthMoment(assumptions(Bound.of(constants, epsilon), n));
      if (!bound.applies()) {
        return bound;
      }
      double spread = Math.sqrt(n * Math.max(0, Math.pow(constants.kappaPrime().value(), 2) - 1));
      double step = Math.min(0.25, Math.sqrt(0.5 / Setting.rank(constants)));
      double[] logs =
          DoubleStream.iterate(-REACH, u -> u < REACH - Math.log(epsilon) / 2, u -> u + step)
              .toArray();
      Atoms squares =
          Atoms.of(
              Arrays.stream(logs).map(u -> n + spread * Math.exp(u)).toArray(),
              Arrays.stream(logs).map(u -> Math.pow(Math.cosh(u), -2)).toArray());
      return bound.plus(
          "bound",
          constants.risk().errorAtOptimum() * factor(constants, n, epsilon).quantile(squares));
    }
  }
}

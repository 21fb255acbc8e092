package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import java.util.OptionalDouble;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;

/**
 * Minimises Catoni's estimate of the mean loss, the root μ(θ) of Σψ(α(r² − μ)) = 0 (Brownlees, Joly
 * and Lugosi, 2015). At a minimum the rows, weighted by ψ′, satisfy the normal equations.
 */
public final class CatoniErm extends EquivariantEstimator {
  /** Enough halvings to cross the whole range of a double. */
  private static final int MOST_ROUNDS = 2000;

  /** A bracket this narrow is a few roundings wide. */
  private static final double CLOSED = 1e-14;

  private final TruncationFunction psi;
  private final OptionalDouble fixedAlpha;

  CatoniErm(TruncationFunction psi, OptionalDouble fixedAlpha) {
    this.psi = psi;
    this.fixedAlpha = fixedAlpha;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    AdaptiveThreshold light =
        new AdaptiveThreshold(
            Math.min(problem.rank + Math.log(problem.rows), (problem.rows - problem.rank) / 2.0));
    Irls irls = new Irls(problem);
    Fit pilot = irls.approach(leastSquares, light, Irls.TIGHT);
    if (pilot.status() == Fit.Status.EXACT_FIT && fixedAlpha.isEmpty()) {
      return pilot;
    }
    double alpha =
        fixedAlpha.orElseGet(() -> alphaFor(irls.residuals(), pilot.scale().orElseThrow(), light));
    return irls.fit(pilot.coefficients(), new MeanLoss(alpha)).withDiagnostic("alpha", alpha);
  }

  /** 1/α is the threshold of the squared residuals, in units of τ lest their squares overflow. */
  private static double alphaFor(double[] residuals, double tau, AdaptiveThreshold threshold) {
    double unit = Math.max(tau, Double.MIN_NORMAL);
    double[] squares = Vectors.generate(residuals.length, i -> Math.pow(residuals[i] / unit, 2));
    return 1 / (unit * unit * threshold.solve(squares));
  }

  private final class MeanLoss implements Weighting {
    private final double alpha;
    private double mean;

    MeanLoss(double alpha) {
      this.alpha = alpha;
    }

    /** Newton's method inside a shrinking bracket, from the last root. */
    @Override
    public double weigh(double[] residuals, double zero, double[] weights) {
      double low = 0;
      double high = Vectors.dot(residuals, residuals);
      for (int round = 0; round < MOST_ROUNDS; round++) {
        double sum = 0;
        for (int i = 0; i < residuals.length; i++) {
          double x = alpha * (residuals[i] * residuals[i] - mean);
          sum += psi.apply(x);
          weights[i] = psi.slope(x);
        }
        if (sum > 0) {
          low = mean;
        } else {
          high = mean;
        }
        double next = mean + sum / (alpha * Vectors.sum(weights));
        if (Math.abs(next - mean) <= Irls.TIGHT * mean) {
          return Math.sqrt(next);
        }
        if (high - low <= CLOSED * high) {
          break;
        }
        mean = next > low && next < high ? next : (low + high) / 2;
      }
      return Math.sqrt(mean);
    }

    @Override
    public boolean minimisesScale() {
      return true;
    }
  }

  @Override
  public Set<Trait> traits() {
    return Truncations.traits(fixedAlpha);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<TruncationFunction> PSI = Truncations.PSI.withDefault("widest");

    public Plugin() {
      super(
          "catoni-erm",
          "Minimises Catoni's robust estimate of the mean squared error",
          Truncations.ALPHA,
          PSI);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CatoniErm(arguments.get(PSI), arguments.get(Truncations.ALPHA));
    }
  }
}

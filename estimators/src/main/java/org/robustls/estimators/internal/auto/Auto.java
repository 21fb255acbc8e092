package org.robustls.estimators.internal.auto;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.statistics.MagnitudeSelector;
import org.robustls.core.plugin.Arguments;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.BisquareLoss;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.Trait;

/**
 * A default that aims at the conditional mean. It fits a path from very light truncation (the
 * anchor, nearly unbiased) to Tukey's bisquare (low variance, perhaps biased), estimates each fit's
 * bias from its distance to the anchor, and takes the mixture of least estimated risk. The level is
 * treated apart, since skewed noise biases it and not the slopes. This is a heuristic without a
 * theorem: its constants were tuned on the arena suite and eight further cells, with a seed of
 * their own.
 */
public final class Auto extends EquivariantEstimator {
  private static final int HUBER_STEPS = 4;
  private static final RobustLoss BISQUARE = new BisquareLoss(4.685);

  /**
   * In standard errors: far below the sampling error, which is all that the mixture can resolve.
   */
  static final double TOLERANCE = 1e-2;

  /** The anchor's scale is τ, which can be this many times the residuals' spread. */
  static final double TAU_OVER_SPREAD = 1000;

  /** Each fit starts from its neighbour, so one that needs more is left off the path. */
  private static final int MOST_ITERATIONS = 50;

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    AdaptiveThreshold light = new AdaptiveThreshold(Math.max(2, 0.75 * Math.log(problem.rows)));
    if (problem.rows < problem.rank + 3 * light.level()) {
      return untruncated(problem, leastSquares, "there are too few rows");
    }
    Irls irls = new Irls(problem);
    Fit anchor = irls.approach(leastSquares, light, tolerance(problem) / TAU_OVER_SPREAD);
    if (anchor.status() != Fit.Status.CONVERGED) {
      return untruncated(problem, leastSquares, "too few rows lie off the fit of the others");
    }
    Blend blend = new Blend(problem, pathFrom(anchor, problem, irls), light);
    return blend.withMixedLevel(blend.mixedSlopes());
  }

  private static double tolerance(Regression problem) {
    return TOLERANCE * Math.sqrt((double) problem.rank / problem.rows);
  }

  /**
   * Geometric steps of τ down to the spread, which is measured anew as the fits grow more robust.
   */
  private static List<Candidate> pathFrom(Fit anchor, Regression problem, Irls irls) {
    List<Candidate> path =
        new ArrayList<>(
            List.of(new Candidate(anchor, AdaptiveThreshold.LOSS, anchor.scale().orElseThrow())));
    MagnitudeSelector selector = new MagnitudeSelector(problem.rows);
    for (int left = HUBER_STEPS; left >= 0; left--) {
      Candidate last = path.get(path.size() - 1);
      double spread = selector.median(irls.residuals()) / Regression.MAD_FACTOR;
      double scale =
          left == 0
              ? spread
              : last.scale() * Math.pow(Math.min(1, spread / last.scale()), 1.0 / left);
      RobustLoss loss = left == 0 ? BISQUARE : AdaptiveThreshold.LOSS;
      Fit fit =
          irls.approach(
              last.fit().coefficients(),
              Weighting.atFixedScale(loss, scale),
              tolerance(problem) * Math.min(1, spread / scale),
              MOST_ITERATIONS);
      if (fit.status() != Fit.Status.CONVERGED) {
        break;
      }
      path.add(new Candidate(fit, loss, scale));
    }
    return path;
  }

  private static Fit untruncated(Regression problem, double[] leastSquares, String why) {
    return LeastSquares.withErrors(leastSquares, problem, problem.residuals(leastSquares))
        .withWarning(
            why
                + " to judge the tails, so this is the least-squares fit; to ignore outliers, try"
                + " mm");
  }

  @Override
  public Set<Trait> traits() {
    return equivariantAnd(Trait.AIMS_AT_MEAN);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    public Plugin() {
      super("auto", "Aims at the mean, and truncates only as far as the data show it to be safe");
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Auto();
    }
  }
}

package org.robustls.estimators.internal.auto;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.MagnitudeSelector;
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

/**
 * A default that aims at the conditional mean. It fits a path from very light truncation (the
 * anchor, nearly unbiased) to Tukey's bisquare (low variance, perhaps biased), estimates each fit's
 * bias from its distance to the anchor, and takes the mixture of least estimated risk. An intercept
 * is treated apart, since skewed noise biases it and not the slopes. This is a heuristic without a
 * theorem.
 */
public final class Auto extends EquivariantEstimator {
  static double P(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  private static final int HUBER_STEPS = (int) P("K", 4);
  private static final double HUBER_END = P("end", 1.0);
  private static final RobustLoss BISQUARE = new BisquareLoss(P("c", 4.685));

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    double level = Math.max(P("l0", 2), P("l1", 0.5) * Math.log(problem.rows));
    Irls irls = new Irls(problem);
    // Far below the sampling error, which is all that the mixture can resolve.
    double tolerance = 1e-3 * Math.sqrt((double) problem.rank / problem.rows);
    if (problem.rows < problem.rank + 3 * level) {
      return inWorkingColumns(problem, leastSquares);
    }
    Fit anchor = irls.approach(leastSquares, new AdaptiveThreshold(level), tolerance / 10);
    if (anchor.status() == Fit.Status.EXACT_FIT) {
      return anchor.withWeights(irls.weights());
    }
    double top = anchor.scale().orElseThrow();
    List<Candidate> path =
        new ArrayList<>(List.of(new Candidate(anchor, AdaptiveThreshold.LOSS, top)));
    MagnitudeSelector selector = new MagnitudeSelector(problem.rows);
    for (int left = HUBER_STEPS; left >= 0; left--) {
      Candidate last = path.get(path.size() - 1);
      double spread = selector.median(irls.residuals()) / Regression.MAD_FACTOR;
      if (spread <= 1e-6 * top) {
        spread = Math.max(spread, 1e-9 * top);
      }
      double scale =
          left == 0
              ? spread
              : last.scale() * Math.pow(Math.min(1, HUBER_END * spread / last.scale()), 1.0 / left);
      RobustLoss loss = left == 0 ? BISQUARE : AdaptiveThreshold.LOSS;
      Fit fit =
          irls.solve(last.fit().coefficients(), Weighting.atFixedScale(loss, scale), tolerance, 50);
      if (fit.status() != Fit.Status.CONVERGED) {
        break;
      }
      path.add(new Candidate(fit, loss, scale));
    }
    return new Blend(problem, path, level).fit().withStatus(anchor.status());
  }

  private static Fit inWorkingColumns(Regression problem, double[] leastSquares) {
    return LeastSquares.ordinary(problem)
        .withCoefficients(leastSquares)
        .withWarning("too few rows to judge the tails; this is the least-squares fit");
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

package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.Sandwich;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;

/**
 * An M-estimator (Huber, 1964): the root of Σ ψ(rᵢ/s)·xᵢ = 0 with s = median|r|/0.6745. As in R's
 * {@code rlm}, it starts from least squares, and each step takes a new s and the weights ψ(u)/u.
 */
public final class MEstimator extends EquivariantEstimator {
  private final RobustLoss loss;

  private final double @Nullable [] start;
  private final OptionalDouble fixedScale;

  public MEstimator(RobustLoss loss) {
    this(loss, null, OptionalDouble.empty());
  }

  public MEstimator(RobustLoss loss, double @Nullable [] start, OptionalDouble fixedScale) {
    this.loss = loss;
    this.start = start;
    this.fixedScale = fixedScale;
  }

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    Weighting weighting =
        fixedScale.isPresent()
            ? Weighting.atFixedScale(loss, fixedScale.getAsDouble())
            : Weighting.atMedianScale(loss, problem.rows);
    Fit root =
        new Irls(problem)
            .fit(start == null ? leastSquares : problem.space().working(start), weighting);
    return withSandwich(problem, root, loss);
  }

  /** Adds the covariance of a fit in working columns, with its scale taken as known. */
  public static Fit withSandwich(Regression problem, Fit fit, RobustLoss loss) {
    return fit.status() == Fit.Status.EXACT_FIT
        ? fit
        : fit.withSandwich(
            Sandwich.METHOD,
            () ->
                Sandwich.of(
                    problem,
                    Sandwich.Scores.of(
                        loss, problem.residuals(fit.coefficients()), fit.scale().orElseThrow())));
  }

  @AutoService(EstimatorProvider.class)
  public static final class Huber extends EstimatorProvider {
    public Huber() {
      super("huber", "Huber's M-estimator", HuberLoss.K);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new MEstimator(new HuberLoss(arguments.get(HuberLoss.K)));
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class Tukey extends EstimatorProvider {
    public Tukey() {
      super("tukey", "Tukey's bisquare M-estimator", BisquareLoss.C);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new MEstimator(new BisquareLoss(arguments.get(BisquareLoss.C)));
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class AnyLoss extends EstimatorProvider {
    private static final Parameter<RobustLoss> LOSS =
        Parameter.plugin("loss", RobustLoss.KIND, "the loss to minimise").withDefault("huber");

    public AnyLoss() {
      super("m", "The M-estimator of any loss", LOSS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new MEstimator(arguments.get(LOSS));
    }
  }
}

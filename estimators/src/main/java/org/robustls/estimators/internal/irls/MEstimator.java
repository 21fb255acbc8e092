package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.EstimatingEquation;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.Trait;

/**
 * An M-estimator (Huber, 1964): the root of Σ ψ(rᵢ/s)·xᵢ = 0 with s = median|r|/0.6745. As in R's
 * {@code rlm}, it starts from least squares, and each step takes a new s and the weights ψ(u)/u.
 */
public final class MEstimator extends EquivariantEstimator {
  /** Times n^(−1/5), about Silverman's bandwidth for |u| with a triangular kernel. */
  private static final double WINDOW = 1.4;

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
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    Weighting weighting =
        fixedScale.isPresent()
            ? Weighting.atFixedScale(loss, fixedScale.getAsDouble())
            : Weighting.atMedianScale(loss, problem);
    Fit root =
        new Irls(problem)
            .fit(start == null ? leastSquares : problem.space().working(start), weighting);
    if (root.status() == Fit.Status.EXACT_FIT) {
      return root;
    }
    return root.withInfluence(
        () ->
            (fixedScale.isPresent()
                    ? atKnownScale(problem, root, loss)
                    : atMedianScale(problem, root, loss))
                .influence(problem));
  }

  @Override
  public boolean absorbsFixedEffects() {
    return start == null;
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.CASES;
  }

  @Override
  public Set<Trait> traits() {
    return fixedScale.isEmpty()
        ? Trait.equivariant()
        : Set.of(Trait.RECOVERS_NOISELESS, Trait.REGRESSION_EQUIVARIANT, Trait.AFFINE_EQUIVARIANT);
  }

  static Linearisation atKnownScale(WorkingProblem problem, Fit fit, RobustLoss loss) {
    return Linearisation.of(
        problem,
        Scores.of(loss, problem, problem.residuals(fit.coefficients()), fit.scale().orElseThrow()));
  }

  /**
   * The scale solves Σw(1{|u| > 0.6745} − ½) = 0. The slopes of that sum are densities, which a
   * triangular window around the median of |u| estimates.
   */
  static Linearisation atMedianScale(WorkingProblem problem, Fit fit, RobustLoss loss) {
    int n = problem.rows;
    CaseWeights cases = problem.cases();
    double scale = fit.scale().orElseThrow();
    double[] residuals = problem.residuals(fit.coefficients());
    EstimatingEquation equation =
        new EstimatingEquation(problem, Scores.of(loss, problem, residuals, scale));
    double[] scaled = Vectors.scaled(1 / scale, residuals);
    double[] u = cases.unscaled(scaled);
    double median = WorkingProblem.MAD_FACTOR;
    double width = Math.min(median, WINDOW * Math.pow(cases.sampleSize(n), -0.2));
    double[] density =
        cases.scaled(
            Vectors.generate(
                n, i -> Math.max(0, 1 - Math.abs(Math.abs(u[i]) - median) / width) / width));
    if (Vectors.sum(density) == 0) {
      return equation.linearised();
    }
    // The middle row of an odd number lies on the median, whatever rounding says.
    return equation.withScale(
        scaled,
        cases.times(
            Vectors.generate(
                n, i -> Math.abs(u[i]) > median * (1 + Irls.TIGHT) ? scale / 2 : -scale / 2)),
        problem.products(Vectors.generate(n, i -> Math.copySign(density[i], u[i]))),
        median * Vectors.sum(cases.scaled(density)));
  }

  @AutoService(EstimatorProvider.class)
  public static final class Huber extends EstimatorProvider {
    private static final Parameter<Double> THRESHOLD =
        Parameter.number(
                "threshold",
                Range.above(0).atMost(1e100),
                "a fixed threshold in the units of the response, in place of k scales")
            .optional();

    public Huber() {
      super("huber", "Huber's M-estimator", HuberLoss.K, THRESHOLD);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return arguments
          .find(THRESHOLD)
          .map(threshold -> new MEstimator(new HuberLoss(1), null, OptionalDouble.of(threshold)))
          .orElseGet(() -> new MEstimator(new HuberLoss(arguments.get(HuberLoss.K))));
    }

    @Override
    public List<String> examples() {
      return List.of("huber", "huber:threshold=0.5");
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

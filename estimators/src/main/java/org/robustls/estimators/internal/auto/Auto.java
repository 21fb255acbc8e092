package org.robustls.estimators.internal.auto;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Set;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * The default, in its third version. It estimates the least-squares coefficients as least squares
 * on cleaned residuals.
 *
 * <ol>
 *   <li>Fit least squares, and take a cautious step toward a fit that clips its far {@link Tail}.
 *   <li>Fit Huber's M-estimator, and weigh the evidence of {@link Symmetry}, under which that is
 *       unbiased.
 *   <li>Go from the first fit to the second as far as that evidence reaches.
 * </ol>
 *
 * <p>It is a heuristic without a theorem. docs/estimators.md gives the reason for each constant,
 * and docs/findings.md its risk.
 */
public final class Auto extends EquivariantEstimator {
  /** With fewer rows to spare, no tail can be told from the bulk. */
  private static final int LEAST_SPARE_ROWS = 10;

  private final boolean shrink;

  private Auto(boolean shrink) {
    this.shrink = shrink;
  }

  @Override
  protected Fit fit(WorkingProblem problem, double[] leastSquares, RandomStream random) {
    if (problem.rows < problem.rank + LEAST_SPARE_ROWS) {
      return HuberPath.untruncated(problem, leastSquares, "there are too few rows");
    }
    SlopeMetric metric = new SlopeMetric(problem);
    Tail tail = Tail.of(metric, leastSquares);
    Symmetry symmetry = Symmetry.of(metric, tail);
    return described(
        metric, leastSquares, tail.fit().toward(symmetry.fit(), symmetry.trust()), symmetry);
  }

  private Fit described(
      SlopeMetric metric, double[] leastSquares, Cleaned cleaned, Symmetry symmetry) {
    WorkingProblem problem = metric.problem;
    double[] unshrunk = cleaned.coefficients();
    double[] scores = symmetry.scores(cleaned.residuals());
    double shrinkage = shrink ? metric.shrinkage(unshrunk, metric.variance(scores)) : 0;
    double[] coefficients = shrinkage > 0 ? metric.shrunk(unshrunk, shrinkage) : unshrunk;
    Fit fit =
        Fit.of(coefficients)
            .withInfluence(
                () ->
                    linearised(problem, scores, symmetry.scores(cleaned.level()))
                        .influence(problem))
            .withIterations(symmetry.iterations())
            .withWeights(cleaned.weights())
            .withScale(problem.residualDeviation(problem.residuals(unshrunk)));
    return Explanation.withNotes(
        metric
            .withMove(
                fit, coefficients, leastSquares, metric.variance(problem.residuals(leastSquares)))
            .withDiagnostic("huber_share", symmetry.trust()),
        shrinkage,
        symmetry.reason());
  }

  private static Linearisation linearised(
      WorkingProblem problem, double[] scores, double[] ofLevel) {
    Linearisation slopes = Linearisation.of(problem, problem.solverAtSlope(1), scores);
    return problem
        .intercept()
        .map(
            one ->
                slopes.withLevel(
                    problem,
                    one.direction(),
                    new Scores(ScaledRows.times(ofLevel, one.column()), one.column())))
        .orElse(slopes);
  }

  @Override
  public Estimator forIndependentNoise() {
    return new IndependentNoiseAuto(shrink);
  }

  @Override
  public boolean absorbsFixedEffects() {
    return !shrink;
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.LEAST_SQUARES;
  }

  @Override
  public Set<Trait> traits() {
    return traits(!shrink);
  }

  static Set<Trait> traits(boolean regressionEquivariant) {
    return regressionEquivariant
        ? equivariantAnd(Trait.AIMS_AT_MEAN)
        : Set.of(
            Trait.AIMS_AT_MEAN,
            Trait.RECOVERS_NOISELESS,
            Trait.SCALE_EQUIVARIANT,
            Trait.AFFINE_EQUIVARIANT);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final int LATEST = 3;
    private static final Parameter<Integer> VERSION =
        Parameter.integer(
                "version", 1, LATEST, "the rule; 1 and 2 are those of releases 1.0.0 and 1.1.0")
            .withDefault("3")
            .withDefaultUpTo("1.0.0", "1")
            .withDefaultUpTo("1.1.0", "2");
    private static final Parameter<Noise> NOISE =
        Parameter.choice(
                "noise",
                Noise.class,
                "what is assumed of it; independence of the features allows far larger gains")
            .withDefault("any");
    private static final Parameter<Boolean> SHRINK =
        Parameter.flag(
                "shrink",
                "whether weak slopes are shrunk toward zero, which helps prediction and biases"
                    + " them")
            .withDefault("false");

    enum Noise {
      ANY,
      INDEPENDENT
    }

    public Plugin() {
      super(
          "auto",
          "Aims at the mean, and leaves least squares only as far as the data show it to be safe",
          VERSION,
          NOISE,
          SHRINK);
    }

    @Override
    public Estimator create(Arguments arguments) {
      boolean independent = arguments.get(NOISE) == Noise.INDEPENDENT;
      boolean shrink = arguments.get(SHRINK);
      if (arguments.get(VERSION) == LATEST) {
        return independent ? new IndependentNoiseAuto(shrink) : new Auto(shrink);
      }
      if (independent || shrink) {
        throw new InvalidInputException("only version " + LATEST + " takes noise and shrink");
      }
      return arguments.get(VERSION) == 1 ? new AutoVersion1() : new AutoVersion2();
    }

    @Override
    public List<String> examples() {
      return List.of(
          "auto", "auto:noise=independent", "auto:shrink=true", "auto:version=1", "auto:version=2");
    }
  }
}

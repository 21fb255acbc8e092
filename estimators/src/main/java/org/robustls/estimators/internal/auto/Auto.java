package org.robustls.estimators.internal.auto;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.EquivariantEstimator;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.weighted.Weighted;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * The default. It estimates the least-squares coefficients, by leaving least squares only as far as
 * lowers the estimated risk.
 *
 * <ol>
 *   <li>Fit a {@link HuberPath}, and test its residuals for {@link Independence} of the features.
 *   <li>Take {@link Bold} slopes as far as independence is trusted, and {@link Careful} ones for
 *       the rest.
 *   <li>Shrink them toward zero, as far as their variance is large beside their size.
 *   <li>Set the {@link Level} from their residuals.
 * </ol>
 *
 * <p>It is a heuristic without a theorem. Its constants were chosen on the arena and on 64 real
 * tables; docs/findings.md gives its risk on others.
 */
public final class Auto extends EquivariantEstimator {
  private static final int HUBER_STEPS = 3;

  /** The share of the plug-in optimum, variance/(variance + size), that is taken. */
  private static final double SHRINKAGE = 0.6;

  /** A mixture of weights that are all 1 is 1 only to this. */
  private static final double ROUNDING = 1e-12;

  @Override
  protected Fit fit(Regression problem, double[] leastSquares, RandomStream random) {
    return HuberPath.fit(
        problem, leastSquares, HUBER_STEPS, path -> fit(new Geometry(problem), leastSquares, path));
  }

  private static Fit fit(Geometry geometry, double[] leastSquares, List<Candidate> path) {
    Regression problem = geometry.problem;
    Candidate light = step(path, 1);
    Candidate middle = step(path, 2);
    Candidate huber = step(path, HUBER_STEPS);
    Suspects suspects = Suspects.of(geometry, middle.fit().coefficients());
    Independence independence = Independence.of(geometry, suspects, huber);
    Slopes slopes =
        Slopes.between(
            independence.boldness(),
            () -> Bold.slopes(geometry, leastSquares, path, huber),
            () -> Careful.slopes(geometry, suspects, leastSquares, middle, light.scale()),
            problem.rows);

    double size = geometry.squaredSize(slopes.mixed().coefficients());
    double shrinkage =
        geometry.slopes > 0 && slopes.variance() > 0
            ? SHRINKAGE * slopes.variance() / (slopes.variance() + size)
            : 0;
    Member shrunk =
        Member.mixture(List.of(slopes.mixed()), new double[] {1 - shrinkage}, problem.rows);

    Fit fit =
        geometry
            .constant
            .map(constant -> withLevel(problem, shrunk, constant, path, independence.boldness()))
            .orElseGet(
                () ->
                    Fit.of(shrunk.coefficients())
                        .withInfluence(() -> shrunk.linearised().influence(problem)));
    double[] weights = slopes.mixed().weights().get();
    Arrays.setAll(weights, i -> weights[i] > 1 - ROUNDING ? 1 : weights[i]);
    double moved =
        geometry.slopes == 0
            ? 0
            : Math.sqrt(
                geometry.squaredSize(Vectors.minus(shrunk.coefficients(), leastSquares))
                    / slopes.leastSquaresVariance());
    return new Account(independence, moved, shrinkage, geometry.slopes > 0)
        .addedTo(
            fit.withWeights(weights)
                .withIterations(
                    path.stream().mapToInt(candidate -> candidate.fit().iterations()).sum())
                .withScale(
                    problem.residualDeviation(
                        path.get(0)
                            .influence(
                                problem.residuals(path.get(0).fit().coefficients()),
                                new double[problem.rows]))));
  }

  @Override
  public Fit fit(DataSet data, RowWeights weights, RandomStream random) {
    return Weighted.aimingAtMean(this, data, weights, random);
  }

  /** A path ends early where most residuals are zero. */
  private static Candidate step(List<Candidate> path, int index) {
    return path.get(Math.min(index, path.size() - 1));
  }

  private static Fit withLevel(
      Regression problem, Member slopes, double[] constant, List<Candidate> path, double boldness) {
    Level level = new Level(problem.residuals(slopes.coefficients()), path, boldness);
    return Fit.of(Vectors.step(slopes.coefficients(), level.shift, constant))
        .withInfluence(
            () ->
                slopes
                    .linearised()
                    .withLevel(problem, constant, level.scores())
                    .influence(problem));
  }

  /**
   * Not regression equivariant: it shrinks toward zero, and looks for noise that grows with the
   * fit.
   */
  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.AIMS_AT_MEAN,
        Trait.RECOVERS_NOISELESS,
        Trait.SCALE_EQUIVARIANT,
        Trait.AFFINE_EQUIVARIANT);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Integer> VERSION =
        Parameter.integer("version", 1, 2, "the rule; 1 is that of release 1.0.0").withDefault("2");

    public Plugin() {
      super(
          "auto",
          "Aims at the mean, and leaves least squares only as far as the data show it to be safe",
          VERSION);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return arguments.get(VERSION) == 1 ? new FirstAuto() : new Auto();
    }

    @Override
    public List<String> examples() {
      return List.of("auto", "auto:version=1");
    }
  }
}

package org.robustls.estimators.internal.blocks;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.threads.Interruption;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;

/**
 * A set number of steps on the squared error, from a set start, in the features' own units:
 * gradient descent (Prasad and others, 2020) or coordinate descent (Merad and Gaïffas, 2023), with
 * a robust mean of the rows' gradients. A sweep of that number gives a trace.
 */
public record FixedDescent(
    Optional<RobustMean> mean,
    Update update,
    List<Double> start,
    Optional<Double> step,
    int iterations)
    implements ProblemEstimator {
  enum Update {
    GRADIENT,
    COORDINATE
  }

  @Override
  public Fit fit(Problem problem, RandomStream random) {
    DataSet data = problem.unweighted();
    int d = data.dimension();
    ColumnSpace.require(d);
    if (start.size() != 1 && start.size() != d) {
      throw new InvalidInputException(
          "start has " + start.size() + " values for " + d + " coefficients");
    }
    double[] theta = Vectors.generate(d, j -> start.get(j % start.size()));
    double[] steps = step.map(given -> Vectors.filled(d, given)).orElseGet(() -> safeSteps(data));
    List<int[]> groups =
        update == Update.GRADIENT
            ? List.of(IntStream.range(0, d).toArray())
            : IntStream.range(0, d).mapToObj(j -> new int[] {j}).toList();
    for (int iteration = 0; iteration < iterations; iteration++) {
      for (int[] group : groups) {
        Interruption.check();
        double[] descent = descent(problem, theta, group, random);
        IntStream.range(0, group.length)
            .forEach(k -> theta[group[k]] += steps[group[k]] * descent[k]);
      }
    }
    return Fit.of(theta).withIterations(iterations);
  }

  /** One over the curvature, of each coordinate or in the steepest direction. */
  private double[] safeSteps(DataSet data) {
    double[][] gram = Columns.crossProducts(data.columns(), null, data.rows());
    double largest =
        update == Update.GRADIENT && gram.length > 0 ? Doubles.max(Matrices.eigenvalues(gram)) : 0;
    return Vectors.generate(
        gram.length, j -> gram[j][j] > 0 ? data.rows() / Math.max(largest, gram[j][j]) : 0);
  }

  /**
   * Minus the gradient of half the squared error. The true risk is quadratic, so a central
   * difference is exact.
   */
  private double[] descent(
      Problem problem, double[] theta, int[] coordinates, RandomStream random) {
    DataSet data = problem.data();
    return mean.map(
            robust ->
                robust.of(
                    Arrays.stream(coordinates).mapToObj(data::column).toArray(double[][]::new),
                    data.residuals(theta),
                    robust.deal(data.rows(), random)))
        .orElseGet(
            () ->
                Arrays.stream(coordinates)
                    .mapToDouble(
                        j -> {
                          double[] unit = Vectors.generate(theta.length, k -> k == j ? 1 : 0);
                          return (problem.truth().excess(Vectors.step(theta, -1, unit))
                                  - problem.truth().excess(Vectors.step(theta, 1, unit)))
                              / 4;
                        })
                    .toArray());
  }

  @Override
  public Set<Trait> traits() {
    return mean.isEmpty() ? Set.of(Trait.ORACLE) : Set.of();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Integer> ITERATIONS =
        Parameter.integer(
            "iterations",
            0,
            10_000_000,
            "the number of steps, or of cycles through the coordinates");
    private static final Parameter<Update> UPDATE =
        Parameter.choice("update", Update.class, "all coordinates at once, or each in turn")
            .withDefault("gradient");
    private static final Parameter<RobustMean.Kind> MEAN =
        Parameter.choice("mean", RobustMean.Kind.class, "the mean of the rows' gradients")
            .withDefault("plain");
    private static final Parameter<Boolean> ORACLE =
        Parameter.flag("true-gradient", "in a suite, that of the true risk in place of any mean")
            .withDefault("false");
    private static final Parameter<List<Double>> START =
        Parameter.numbers(
                "start", Range.any(), "the first coefficients: one value for all, or each")
            .withDefault("0");
    private static final Parameter<Double> STEP =
        Parameter.number(
                "step",
                Range.above(0),
                "the factor on the gradient of half the mean squared error; by default one over its"
                    + " curvature")
            .optional();

    public Plugin() {
      super(
          "descent",
          "So many steps of gradient or coordinate descent with a robust mean, for traces",
          ITERATIONS,
          UPDATE,
          MEAN,
          ORACLE,
          START,
          STEP,
          Blocks.COUNT,
          Blocks.DELTA,
          RobustMean.TRIM);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new FixedDescent(
          arguments.get(ORACLE)
              ? Optional.empty()
              : Optional.of(RobustMean.of(arguments.get(MEAN), arguments)),
          arguments.get(UPDATE),
          arguments.get(START),
          arguments.find(STEP),
          arguments.get(ITERATIONS));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "descent:iterations=20", "descent:iterations=5,update=coordinate,mean=median-of-means");
    }
  }
}

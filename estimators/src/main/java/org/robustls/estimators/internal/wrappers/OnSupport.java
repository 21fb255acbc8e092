package org.robustls.estimators.internal.wrappers;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;

/**
 * The oracle of variable selection: any estimator on the features whose true coefficient is not
 * zero, and any intercept.
 */
public record OnSupport(Estimator estimator) implements ProblemEstimator {
  @Override
  public Fit fit(Problem problem, RandomStream random) {
    DataSet data = problem.data();
    double[] truth = problem.truth().optimum();
    int free = problem.unpenalised();
    int intercept = problem.intercept().orElse(-1);
    int[] kept = Vectors.where(truth.length, j -> truth[j] != 0 || j == intercept);
    double[] coefficients = new double[truth.length];
    if (kept.length == 0) {
      return Fit.of(coefficients);
    }
    DataSet narrow =
        DataSet.ofColumns(
            Arrays.stream(kept).skip(free).mapToObj(data::column).toArray(double[][]::new),
            data.response());
    Fit fit =
        Wrapped.fit(
            estimator,
            Problem.of(
                free > 0 ? narrow.withIntercept() : narrow, problem.weights(), problem.clusters()),
            random);
    double[] found = fit.coefficients();
    IntStream.range(0, kept.length).forEach(k -> coefficients[kept[k]] = found[k]);
    return fit.withCoefficients(coefficients);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.ORACLE, Trait.SELECTS);
  }

  @Override
  public String environment() {
    return estimator.environment();
  }

  @Override
  public void prepare() {
    estimator.prepare();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Estimator> ESTIMATOR =
        Parameter.plugin("estimator", Estimator.KIND, "what is fitted to those features")
            .withDefault("ols");

    public Plugin() {
      super(
          "on-support",
          "An oracle for suites: any estimator on the features whose true coefficient is not zero",
          ESTIMATOR);
    }

    @Override
    public Estimator create(Arguments arguments) {
      if (arguments.get(ESTIMATOR).traits().contains(Trait.ORACLE)) {
        throw new InvalidInputException(
            "the estimator inside cannot be an oracle; put that one outside");
      }
      return new OnSupport(arguments.get(ESTIMATOR));
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }
}

package org.robustls.estimators.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/** Section 4.1: θ̂ = Σ log(1 + λY + λ²Y²/2)/(nλ), with λ = √(2·log(1/ε)/(n·v)) and E Y² ≤ v. */
public record TruncatedMean(double secondMoment, double epsilon) implements Estimator {
  @Override
  public Fit fit(DataSet data, RandomStream random) {
    double level = data.dimension() == 1 ? data.column(0)[0] : 0;
    if (level == 0 || Arrays.stream(data.column(0)).anyMatch(value -> value != level)) {
      throw new InvalidInputException(
          "truncated-mean fits only the model with an intercept and no other feature");
    }
    double lambda = Math.sqrt(-2 * Math.log(epsilon) / (data.rows() * secondMoment));
    double sum = 0;
    for (double y : data.response()) {
      sum += Math.log1p(lambda * y * (1 + lambda * y / 2));
    }
    return Fit.of(new double[] {sum / (data.rows() * lambda * level)})
        .withDiagnostic("lambda", lambda);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.AIMS_AT_MEAN, Trait.INTERCEPT_ONLY);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Double> MOMENT =
        Parameter.number(
            "second-moment",
            Range.atLeast(1e-100).atMost(1e200),
            "a bound on the mean square of the response");
    private static final Parameter<Double> EPSILON =
        Parameter.number(
                "epsilon", Range.above(0).below(1), "the chance of failure allowed on each side")
            .withDefault("0.05");

    public Plugin() {
      super(
          "truncated-mean",
          "The soft-truncated mean of section 4.1, for the intercept-only model",
          MOMENT,
          EPSILON);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new TruncatedMean(arguments.get(MOMENT), arguments.get(EPSILON));
    }

    @Override
    public List<String> examples() {
      return List.of("truncated-mean:second-moment=100");
    }
  }
}

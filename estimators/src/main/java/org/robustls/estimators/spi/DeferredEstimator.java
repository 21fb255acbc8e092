package org.robustls.estimators.spi;

import com.google.common.collect.Sets;
import java.util.Set;
import java.util.function.Function;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.estimators.Fit;

/**
 * An estimator with a parameter that is an expression in the rows that it is given. It is built
 * anew for each fit.
 */
record DeferredEstimator(Estimator example, Function<DataSet, Estimator> ofSample)
    implements ProblemEstimator {
  @Override
  public Fit fit(Problem problem, RandomStream random) {
    if (problem.has(RowWeights.Meaning.FREQUENCY)) {
      throw new InvalidInputException(
          "an expression in n or the sample would ignore the frequency weights; give a number");
    }
    return ofSample.apply(problem.data()).fit(problem, random);
  }

  /** A statistic such as sd(y) may undo any equivariance. */
  @Override
  public Set<Trait> traits() {
    return Sets.intersection(
            example.traits(),
            Set.of(
                Trait.RECOVERS_NOISELESS,
                Trait.AIMS_AT_MEAN,
                Trait.INTERCEPT_ONLY,
                Trait.SELECTS,
                Trait.ORACLE))
        .immutableCopy();
  }

  @Override
  public String environment() {
    return example.environment();
  }

  @Override
  public void prepare() {
    example.prepare();
  }
}

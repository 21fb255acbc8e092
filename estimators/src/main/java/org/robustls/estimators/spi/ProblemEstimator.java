package org.robustls.estimators.spi;

import java.util.List;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.estimators.Fit;

/**
 * An estimator written as one method, which sees the weights and the clusters. It must use the
 * weights, or refuse them by {@link Problem#unweighted}.
 */
@FunctionalInterface
public interface ProblemEstimator extends Estimator {
  @Override
  Fit fit(Problem problem, RandomStream random);

  @Override
  default Fit fit(DataSet data, RandomStream random) {
    return fit(Problem.of(data), random);
  }

  @Override
  default Fit fit(DataSet data, RowWeights weights, RandomStream random) {
    return fit(Problem.of(data, Optional.of(weights), List.of()), random);
  }
}

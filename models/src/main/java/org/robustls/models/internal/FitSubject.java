package org.robustls.models.internal;

import java.util.List;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.RowWeights;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.spi.Covariance;

/** A fit as a {@link Covariance} sees it. The name is the estimator's, for messages. */
public record FitSubject(
    String name,
    Estimator estimator,
    DataSet data,
    Optional<RowWeights> weights,
    List<int[]> clusters,
    Fit fit,
    int rank,
    long seed,
    Progress progress)
    implements Covariance.Subject {
  /** The same rows under least squares. */
  FitSubject leastSquares() {
    return new FitSubject(
        "ols",
        Subjects.LEAST_SQUARES,
        data,
        weights,
        clusters,
        Subjects.leastSquares(this),
        rank,
        seed,
        progress);
  }

  @Override
  public Influence influence() {
    Influence influence =
        fit.influence()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the estimator "
                            + name
                            + " does not give its rows' influence, which these standard errors"
                            + " need; use --errors bootstrap"));
    if (influence.rows() != data.rows() || influence.dimension() != data.dimension()) {
      throw new ExplainedFailure(
          "the influence of the estimator "
              + name
              + " is not "
              + data.rows()
              + " by "
              + data.dimension());
    }
    return influence;
  }
}

package org.robustls.models.internal;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.spi.Covariance;

/** A fit as a {@link Covariance} sees it. The name is the estimator's, for messages. */
public record FitSubject(
    String name,
    Estimator estimator,
    Problem problem,
    Fit fit,
    int rank,
    long seed,
    Progress progress)
    implements Covariance.Subject {

  private static final ProblemEstimator LEAST_SQUARES =
      new ProblemEstimator() {
        @Override
        public Fit fit(Problem problem, RandomStream random) {
          return problem
              .weights()
              .map(weights -> Estimators.leastSquares(problem.data(), weights))
              .orElseGet(() -> Estimators.leastSquares(problem.data()));
        }

        @Override
        public Set<Trait> traits() {
          return Sets.union(Trait.equivariant(), Set.of(Trait.LEAST_SQUARES));
        }
      };

  @Override
  public DataSet data() {
    return problem.data();
  }

  @Override
  public Optional<RowWeights> weights() {
    return problem.weights();
  }

  @Override
  public List<int[]> clusters() {
    return problem.clusters();
  }

  /** The same rows under least squares. */
  FitSubject leastSquares() {
    return new FitSubject("ols", LEAST_SQUARES, problem, leastSquares(this), rank, seed, progress);
  }

  private static Fit leastSquares(Covariance.Subject subject) {
    return LEAST_SQUARES.fit(subject.problem(), RandomStream.of(subject.seed()));
  }

  static boolean hasLeastSquares(Covariance.Subject subject) {
    return ColumnSpace.takes(subject.data().dimension())
        && subject.data().rows() >= subject.data().dimension();
  }

  /** Whether it is the one least-squares fit. */
  static boolean isLeastSquares(Covariance.Subject subject) {
    return hasLeastSquares(subject)
        && Arrays.equals(subject.fit().coefficients(), leastSquares(subject).coefficients());
  }

  static void requireLeastSquares(Covariance.Subject subject, String method, String instead) {
    if (!isLeastSquares(subject)) {
      throw new InvalidInputException(
          method + " is for least squares; with this estimator use --errors " + instead);
    }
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
    if (influence.rows() != data().rows() || influence.dimension() != data().dimension()) {
      throw new ExplainedFailure(
          "the influence of the estimator "
              + name
              + " is not "
              + data().rows()
              + " by "
              + data().dimension());
    }
    return influence;
  }
}

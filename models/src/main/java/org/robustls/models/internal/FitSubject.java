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
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.Toolkit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.spi.Covariance;

/**
 * A fit as a {@link Covariance} sees it. The name is the estimator's, for messages. With fixed
 * effects, its fit has only the slopes, its rows are {@linkplain AbsorbedEffects#swept swept}, and
 * its rank counts the effects.
 */
public record FitSubject(
    String name,
    Estimator estimator,
    Problem problem,
    Fit fit,
    int rank,
    long seed,
    Progress progress,
    Optional<AbsorbedEffects> absorbed)
    implements Covariance.Subject {

  private static final ProblemEstimator LEAST_SQUARES =
      new ProblemEstimator() {
        @Override
        public Fit fit(Problem problem, RandomStream random) {
          return Estimators.leastSquares(problem);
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

  /** For a fit of a problem with fixed effects, none of whose features they give. */
  public static FitSubject absorbing(
      String name, Estimator estimator, Problem whole, Fit fit, long seed, Progress progress) {
    AbsorbedEffects absorbed = AbsorbedEffects.of(whole, fit, name);
    Fit slopes = absorbed.slopesOf(fit);
    return new FitSubject(
        name,
        estimator,
        absorbed.swept(slopes.coefficients()),
        slopes,
        whole.data().dimension() + absorbed.rank(),
        seed,
        progress,
        Optional.of(absorbed));
  }

  static Optional<AbsorbedEffects> absorbed(Covariance.Subject subject) {
    return subject instanceof FitSubject ours ? ours.absorbed : Optional.empty();
  }

  /** The number of coefficients that a clustered sandwich must allow for. */
  static int rankBesideClusters(Covariance.Subject subject) {
    return subject.rank()
        - absorbed(subject).map(effects -> effects.rank() - effects.rankBesideClusters()).orElse(0);
  }

  /** The rows as the estimator had them. */
  public Problem whole() {
    return absorbed.map(AbsorbedEffects::whole).orElse(problem);
  }

  /** Those of least squares, with the rows' weights. */
  public double[] leverages() {
    return absorbed
        .map(AbsorbedEffects::leverages)
        .orElseGet(
            () ->
                Toolkit.leverages(
                    weights().isEmpty()
                        ? data()
                        : ScaledRows.of(data(), ScaledRows.roots(problem.rowWeights()))));
  }

  /** The same rows under least squares. */
  FitSubject leastSquares() {
    return absorbed.isPresent()
        ? absorbing("ols", LEAST_SQUARES, whole(), Estimators.leastSquares(whole()), seed, progress)
        : new FitSubject(
            "ols", LEAST_SQUARES, problem, leastSquares(this), rank, seed, progress, absorbed);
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
        && (subject.estimator().traits().contains(Trait.LEAST_SQUARES)
            || (absorbed(subject).isEmpty()
                && Arrays.equals(
                    subject.fit().coefficients(), leastSquares(subject).coefficients())));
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

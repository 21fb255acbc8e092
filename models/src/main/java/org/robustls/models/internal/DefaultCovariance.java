package org.robustls.models.internal;

import org.robustls.core.RowWeights;
import org.robustls.models.spi.Errors;

/** The standard errors that a fit gets unless others are asked for. */
final class DefaultCovariance {
  /** Above so many cells, 200 refits would keep a user waiting unasked. */
  private static final double MOST_CELLS_TO_RESAMPLE = 1e6;

  private DefaultCovariance() {}

  /**
   * {@code forAnother} says that this is least squares, standing in for an estimator of the mean.
   */
  static Errors of(FitSubject subject, boolean forAnother) {
    if (!subject.clusters().isEmpty()) {
      return clustered(subject);
    }
    if (forAnother) {
      return new Satterthwaite().estimate(subject);
    }
    if (subject.problem().has(RowWeights.Meaning.SAMPLING)
        && subject.fit().influence().isPresent()) {
      return new Survey().estimate(subject);
    }
    return subject
        .fit()
        .sandwich()
        .map(
            own ->
                Errors.of(
                    subject.fit().sandwichMethod().orElseThrow(),
                    own,
                    subject.problem().sampleSize() - subject.rank()))
        .orElseGet(() -> resampled(subject));
  }

  private static Errors clustered(FitSubject subject) {
    if (subject.absorbed().isPresent()) {
      return new ClusterSandwich(1).estimate(subject);
    }
    boolean oneWay = subject.clusters().size() == 1;
    if (oneWay && FitSubject.isLeastSquares(subject)) {
      return (BiasReducedSandwich.isAffordable(subject)
              ? new BiasReducedSandwich()
              : new ClusterSandwich(1))
          .estimate(subject);
    }
    if (oneWay && isSmall(subject)) {
      return resampled(subject);
    }
    if (subject.fit().influence().isPresent()) {
      return new ClusterSandwich(1).estimate(subject);
    }
    return oneWay
        ? resampled(subject)
        : Errors.none(
            "two-way clusters need the rows' influence, which this estimator does not give",
            subject.data().dimension());
  }

  private static boolean isSmall(FitSubject subject) {
    return subject.problem().sampleSize() * subject.data().dimension() <= MOST_CELLS_TO_RESAMPLE;
  }

  private static Errors resampled(FitSubject subject) {
    if (subject.absorbed().isPresent()) {
      return Errors.none(
          "the estimator does not give its rows' influence", subject.data().dimension());
    }
    return isSmall(subject)
        ? new Bootstrap(Bootstrap.USUAL_RESAMPLES).estimate(subject)
        : Errors.none(
            "the bootstrap is slow on a table this large; ask for it with --errors bootstrap",
            subject.data().dimension());
  }
}

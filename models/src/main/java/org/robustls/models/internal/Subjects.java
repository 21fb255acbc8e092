package org.robustls.models.internal;

import java.util.Arrays;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.spi.Covariance;

/** What several covariances ask of a fit that may have weights and clusters. */
public final class Subjects {
  static final Estimator LEAST_SQUARES =
      new Estimator() {
        @Override
        public Fit fit(DataSet data, RandomStream random) {
          return Estimators.leastSquares(data);
        }

        @Override
        public Fit fit(DataSet data, RowWeights weights, RandomStream random) {
          return Estimators.leastSquares(data, weights);
        }
      };

  private Subjects() {}

  public static Fit fit(
      Estimator estimator, DataSet data, Optional<RowWeights> weights, RandomStream random) {
    return weights.isPresent()
        ? estimator.fit(data, weights.get(), random)
        : estimator.fit(data, random);
  }

  static Fit leastSquares(Covariance.Subject subject) {
    return fit(LEAST_SQUARES, subject.data(), subject.weights(), RandomStream.of(subject.seed()));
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

  public static boolean has(Covariance.Subject subject, RowWeights.Meaning meaning) {
    return subject.weights().filter(weights -> weights.meaning() == meaning).isPresent();
  }

  /** The sample size n. */
  static double count(Covariance.Subject subject) {
    return subject.weights().map(RowWeights::count).orElse((double) subject.data().rows());
  }

  /** Ones if it has none. */
  static double[] weights(Covariance.Subject subject) {
    return subject
        .weights()
        .map(weights -> weights.of(subject.data()))
        .orElseGet(() -> Vectors.filled(subject.data().rows(), 1));
  }

  /** How many rows each stands for. */
  static double[] copies(Covariance.Subject subject) {
    return has(subject, RowWeights.Meaning.FREQUENCY)
        ? weights(subject)
        : Vectors.filled(subject.data().rows(), 1);
  }

  static Optional<RowWeights> weightsOf(Covariance.Subject subject, int[] rows) {
    return subject
        .weights()
        .map(all -> RowWeights.of(all.meaning(), Vectors.gather(all.of(subject.data()), rows)));
  }
}

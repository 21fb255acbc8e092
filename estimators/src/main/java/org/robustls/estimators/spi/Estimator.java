package org.robustls.estimators.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Kind;
import org.robustls.estimators.Fit;

/** Turns a sample into coefficients. Must be immutable and safe to call from many threads. */
@FunctionalInterface
public interface Estimator {
  /** The kind under which estimators are catalogued. */
  Kind<Estimator> KIND = new Kind<>("estimator", EstimatorProvider.class);

  /** The seed of {@link #fit(DataSet)}. */
  long DEFAULT_SEED = 1;

  /**
   * Fits the data without changing it, drawing any randomness from the stream.
   *
   * @throws InvalidInputException if it cannot fit such data
   */
  Fit fit(DataSet data, RandomStream random);

  /**
   * Fits with the default seed, so that the same data always give the same answer.
   *
   * @throws InvalidInputException if it cannot fit such data
   */
  default Fit fit(DataSet data) {
    return fit(data, RandomStream.of(DEFAULT_SEED));
  }

  /**
   * Fits rows with weights. An estimator that takes them overrides this, or is a {@link
   * ProblemEstimator}. With frequency weights the fit must be that of the repeated rows, and its
   * influence that of one copy of each row.
   *
   * @throws InvalidInputException if it takes no weights, or cannot fit such data
   */
  default Fit fit(DataSet data, RowWeights weights, RandomStream random) {
    return fit(Problem.of(data, Optional.of(weights), List.of()).unweighted(), random);
  }

  /**
   * Fits a whole problem. robustls calls this form, which by default calls the one with or without
   * weights.
   *
   * @throws InvalidInputException if it cannot fit such a problem
   */
  default Fit fit(Problem problem, RandomStream random) {
    return problem.withoutFixedEffects().weights().isPresent()
        ? fit(problem.data(), problem.weights().get(), random)
        : fit(problem.data(), random);
  }

  /**
   * Whether {@link #fit(Problem, RandomStream)} takes {@link Problem#fixedEffects}. Such a fit has
   * the features' coefficients, and then one for each level of each factor. Its influence is on the
   * features' alone.
   */
  default boolean absorbsFixedEffects() {
    return false;
  }

  /** The properties that this estimator claims; the contract checks test each one. */
  default Set<Trait> traits() {
    return Set.of();
  }

  /**
   * The estimator to use if the noise may be taken as independent of the features; by default this
   * one.
   */
  default Estimator forIndependentNoise() {
    return this;
  }

  /**
   * What its results depend on besides its spec and its jar, such as an interpreter's version.
   * Stored fits are computed again when this changes.
   */
  default String environment() {
    return "";
  }

  /**
   * Gets ready for one fit on this thread. The runner calls it outside the fit's time and its
   * limit.
   */
  default void prepare() {}
}

package org.robustls.estimators.internal.wrappers;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;

/** What every wrapper does with the estimator inside it. */
final class Wrapped {
  private Wrapped() {}

  static Fit fit(Estimator estimator, Problem problem, RandomStream random) {
    Fit fit = estimator.fit(problem, random);
    fit.fault(problem.data())
        .ifPresent(
            fault -> {
              throw new ExplainedFailure("the inner estimator " + fault);
            });
    return fit;
  }

  /**
   * Those that all of them have. One oracle makes the whole an oracle, and none of them is least
   * squares itself.
   */
  static Set<Trait> traits(List<Estimator> estimators, boolean oracle) {
    Set<Trait> traits = EnumSet.complementOf(EnumSet.of(Trait.LEAST_SQUARES));
    estimators.forEach(estimator -> traits.retainAll(estimator.traits()));
    if (oracle
        || estimators.stream().anyMatch(estimator -> estimator.traits().contains(Trait.ORACLE))) {
      traits.add(Trait.ORACLE);
    }
    return Set.copyOf(traits);
  }
}

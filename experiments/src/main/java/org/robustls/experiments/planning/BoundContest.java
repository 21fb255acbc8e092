package org.robustls.experiments.planning;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.experiments.internal.run.Resolver;
import org.robustls.experiments.internal.run.Scenario;
import org.robustls.experiments.internal.suite.CellDefinition;

/** The ratio of an estimator's mean risk, or of its quantile, to a bound on it. */
record BoundContest(String estimator, String bound, double epsilon) implements Contest {
  @Override
  public Ratio run(CellDefinition cell, Resolver resolver, long seed, int replications) {
    Scenario scenario = new Scenario(cell, resolver, seed);
    Bound stated =
        scenario
            .resolve(RiskBound.KIND, bound)
            .value()
            .evaluate(Constants.of(scenario.risk()), cell.n(), epsilon);
    if (!stated.applies()
        || stated.unit().isPresent()
        || (estimator.isEmpty() && stated.estimator().isEmpty())) {
      throw new InvalidInputException(
          bound
              + " "
              + (stated.applies()
                  ? "gives no excess risk of an estimator"
                  : String.join("; ", stated.reasons())));
    }
    double value = stated.value().orElseThrow();
    double[] risks =
        Contest.risks(
            cell,
            List.of(estimator.isEmpty() ? stated.estimator().orElseThrow() : estimator),
            resolver,
            seed,
            replications)[0];
    if (Double.isNaN(stated.confidence())) {
      Ratio ratio = Contest.ofMeans(risks, Vectors.filled(replications, value), false);
      return new Ratio(
          ratio.value(), ratio.lower(), ratio.upper(), ratio.lower() > 1, ratio.failures());
    }
    Trials trials = new Trials(risks);
    ToDoubleFunction<Trials.Side> ratio =
        side -> trials.quantile(Math.max(0, stated.confidence()), side) / value;
    return new Ratio(
        ratio.applyAsDouble(Trials.Side.MIDDLE),
        ratio.applyAsDouble(Trials.Side.LOW),
        ratio.applyAsDouble(Trials.Side.HIGH),
        ratio.applyAsDouble(Trials.Side.LOW) > 1,
        trials.failures());
  }

  @Override
  public CellDefinition.Study study() {
    return new CellDefinition.Study(
        Contest.listed(estimator.isEmpty() ? "ols" : estimator),
        Contest.listed(bound),
        List.of(epsilon),
        List.of(),
        false);
  }
}

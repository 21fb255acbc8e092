package org.robustls.experiments.planning;

import java.util.List;
import org.robustls.experiments.internal.run.Resolver;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.findings.Verdict;

/** The ratio of two estimators' mean risks, on the same samples. */
record RivalContest(String estimator, String rival) implements Contest {
  @Override
  public Ratio run(CellDefinition cell, Resolver resolver, long seed, int replications) {
    double[][] risks = Contest.risks(cell, List.of(estimator, rival), resolver, seed, replications);
    return Contest.ofMeans(risks[0], risks[1], Verdict.of(risks[0], risks[1]) == Verdict.WORSE);
  }

  @Override
  public CellDefinition.Study study() {
    return CellDefinition.Study.of(Contest.listed(rival, estimator));
  }
}

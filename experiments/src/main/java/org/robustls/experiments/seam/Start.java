package org.robustls.experiments.seam;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.text.Text;
import org.robustls.designs.seam.Populations;
import org.robustls.estimators.spi.Estimator;

/**
 * What the normal limit says of a plan.
 *
 * @param rows NaN if it says nothing
 * @param estimator whose limit it is
 * @param obstacle why no n will do; else empty
 */
record Start(double rows, String estimator, String obstacle) {
  static Start of(SampleSize question, Estimator estimator) {
    return question.goal() instanceof Goal.OfWidth
        ? ofWidth(question, estimator)
        : ofRisk(question);
  }

  /** An estimator without a limit of its own starts from that of least squares. */
  private static Start ofRisk(SampleSize question) {
    if (!ColumnSpace.takes(question.risk().design().dimension())) {
      return new Start(Double.NaN, "", "");
    }
    Constants constants = Constants.of(question.risk());
    double epsilon = 1 - question.confidence();
    for (String spec : List.of(question.estimatorSpec(), "ols")) {
      RiskBound limit =
          question
              .plugins()
              .create(
                  RiskBound.KIND,
                  new Spec("normal-limit", Map.of("estimator", Spec.parse(spec).nested()))
                      .toString());
      Bound farOut = limit.evaluate(constants, Long.MAX_VALUE, epsilon);
      if (farOut.applies()) {
        OptionalLong least = limit.leastRows(constants, epsilon, question.goal().most());
        double bias = farOut.details().getOrDefault("squared_bias", 0.0);
        return least.isPresent()
            ? new Start((double) least.getAsLong(), spec, "")
            : new Start(
                Double.NaN,
                spec,
                bias > 0
                    ? "the bias of "
                        + spec
                        + " alone costs an excess risk of "
                        + Text.rounded(bias, 3)
                        + ", however many rows there are"
                    : "the limit needs more than 1e18 rows");
      }
    }
    return new Start(Double.NaN, "", "");
  }

  /** From the interval on the whole table, or on a large sample. */
  private static Start ofWidth(SampleSize question, Estimator estimator) {
    DataSet rows = Populations.rows(question.risk());
    double width = question.goal().measure(question.risk(), estimator, rows, estimator.fit(rows));
    if (Double.isNaN(width)) {
      throw new InvalidInputException(
          question.estimatorSpec()
              + " gives no interval for this coefficient, even on "
              + Text.count(rows.rows(), "row")
              + "; 'robustls fit' says why");
    }
    return new Start(
        Math.ceil(rows.rows() * Math.pow(width / question.goal().most(), 2)),
        question.estimatorSpec(),
        "");
  }
}

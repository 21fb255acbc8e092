package org.robustls.experiments.planning;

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
import org.robustls.estimators.spi.Estimator;

/**
 * What the normal limit says of a plan.
 *
 * @param rows NaN if it says nothing
 * @param estimator whose limit it is
 * @param obstacle why no n will do; else empty
 */
record NormalApproximation(double rows, String estimator, String obstacle) {
  static NormalApproximation of(SampleSize question, Estimator estimator) {
    return question.goal() instanceof Goal.OfWidth
        ? ofWidth(question, estimator)
        : ofRisk(question);
  }

  /** An estimator without a limit of its own starts from that of least squares. */
  private static NormalApproximation ofRisk(SampleSize question) {
    if (!ColumnSpace.takes(question.risk().design().dimension())) {
      return new NormalApproximation(Double.NaN, "", "");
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
            ? new NormalApproximation((double) least.getAsLong(), spec, "")
            : new NormalApproximation(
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
    return new NormalApproximation(Double.NaN, "", "");
  }

  /** From the interval on the whole table, or on a large sample. */
  private static NormalApproximation ofWidth(SampleSize question, Estimator estimator) {
    DataSet rows = question.risk().representativeRows();
    double width = question.goal().measure(question.risk(), estimator, rows, estimator.fit(rows));
    if (Double.isNaN(width)) {
      throw new InvalidInputException(
          question.estimatorSpec()
              + " gives no interval for this coefficient, even on "
              + Text.count(rows.rows(), "row")
              + "; 'robustls fit' says why");
    }
    return new NormalApproximation(
        Math.ceil(rows.rows() * Math.pow(width / question.goal().most(), 2)),
        question.estimatorSpec(),
        "");
  }
}

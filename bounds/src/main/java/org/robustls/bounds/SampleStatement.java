package org.robustls.bounds;

import java.util.List;
import java.util.Map;

/**
 * What a result says of one sample.
 *
 * @param quantity what the value is about, and of which estimator, in words
 * @param value a bound on that quantity or, if the confidence is NaN, an estimate of it
 * @param confidence the probability with which the bound holds
 * @param assumptions what it takes on trust, since no sample can verify it
 * @param intervals for each coefficient, if it gives any; all hold at once, with that confidence
 * @param details related numbers by name
 */
public record SampleStatement(
    String quantity,
    double value,
    double confidence,
    Bound.Status status,
    List<String> assumptions,
    List<Interval> intervals,
    Map<String, Double> details) {
  /** Its ends may be infinite. */
  public record Interval(double lower, double upper) {}
}

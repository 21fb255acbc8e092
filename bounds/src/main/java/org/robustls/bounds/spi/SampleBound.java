package org.robustls.bounds.spi;

import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.SampleStatement;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.estimators.Fit;

/**
 * A result that needs only one sample, so that {@code fit --bound} can give it. Its provider is a
 * {@link BoundProvider}.
 */
public interface SampleBound extends RiskBound {
  /**
   * What it says of these independent, unweighted rows.
   *
   * @param fit the user's own fit of them, which the result need not be about
   * @throws InvalidInputException if it says nothing about such rows
   */
  SampleStatement ofSample(DataSet data, Fit fit, double epsilon, RandomStream random);

  /** By default, it says nothing of a design. */
  @Override
  default Bound evaluate(Constants constants, long n, double epsilon) {
    return Bound.withoutVariance(constants, epsilon).assuming("a sample: use fit --bound", false);
  }
}

package org.robustls.models.internal;

import java.util.Arrays;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Influence;
import org.robustls.estimators.Toolkit;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.Errors;

/**
 * The rows that fit themselves, as the only one of a category does. An influence gives them a
 * typical residual. The textbook sandwiches give them none, and are wanted as R computes them.
 */
final class SingletonRows {
  private static final double SELF_FITTING = 1 - 1e-8;

  /** How many rows each stands for; zero for these. */
  final double[] copies;

  private int count;

  SingletonRows(Covariance.Subject subject, Influence influence) {
    copies = subject.problem().copies();
    if (Arrays.stream(influence.leverages()).anyMatch(leverage -> leverage == 0)) {
      double[] leverages =
          FitSubject.absorbed(subject)
              .map(AbsorbedEffects::leverages)
              .orElseGet(() -> Toolkit.leverages(subject.data()));
      for (int row : Vectors.where(copies.length, i -> areSelfFitting(leverages[i] / copies[i]))) {
        copies[row] = 0;
        count++;
      }
    }
  }

  static boolean areSelfFitting(double leverage) {
    return leverage > SELF_FITTING;
  }

  Errors noted(Errors errors) {
    return count == 0
        ? errors
        : errors.withWarning(
            Text.count(count, "row")
                + " with a coefficient to itself, such as a category of one: as in R, these errors"
                + " leave its noise out, and are too small for the coefficients that rest on it");
  }
}

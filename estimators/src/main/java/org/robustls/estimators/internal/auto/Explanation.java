package org.robustls.estimators.internal.auto;

import java.util.List;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;

/**
 * What {@link Auto} did and why, as numbers and in words. The move is in standard errors of least
 * squares.
 */
record Explanation(Independence independence, double moved, double shrinkage, boolean hasSlopes) {
  private static final double SIGNIFICANT = 0.05;
  private static final double LEAST_SHOWN = 1e-4;

  Fit addedTo(Fit fit) {
    return hasSlopes
        ? fit.withDiagnostic("moved_from_ols", moved)
            .withDiagnostic("shrinkage", shrinkage)
            .withDiagnostic("independence_p", independence.pValue())
            .withDiagnostic("boldness", independence.trust())
            .withNotes(() -> List.of(move(), reason()))
        : fit;
  }

  private String move() {
    return Text.format(
            "The slopes lie %.2f standard errors from those of least squares (root mean square)",
            moved)
        + (shrinkage < 0.01
            ? "."
            : Text.format(", and are shrunk by %.0f%% as they are weak.", 100 * shrinkage));
  }

  private String reason() {
    String p =
        independence.pValue() < LEAST_SHOWN
            ? "(p < 0.0001)"
            : "(p = " + Text.rounded(independence.pValue(), 2) + ")";
    String dependent = ", so a move from least squares counted as bias.";
    if (independence.tied()) {
      return "Many rows share one response, which rules out noise that is independent of the"
          + " features"
          + dependent;
    }
    if (independence.trust() >= 0.5) {
      return (independence.pValue() < SIGNIFICANT
              ? "The noise depends on the features only a little, if at all "
              : "The noise looks independent of the features ")
          + p
          + ", so the loss was suited to its tails.";
    }
    return (independence.pValue() < SIGNIFICANT
            ? "The noise depends on the features, or the model is curved "
            : "There are too few rows to trust that the noise is independent of the features ")
        + p
        + dependent;
  }
}

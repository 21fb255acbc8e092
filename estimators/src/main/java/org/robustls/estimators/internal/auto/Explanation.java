package org.robustls.estimators.internal.auto;

import java.util.List;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;

/** What {@link AutoVersion2} did and why, as numbers and in words. */
record Explanation(Independence independence, double shrinkage) {
  static final String MOVE = "moved_from_ols";

  private static final double SIGNIFICANT = 0.05;
  private static final double LEAST_SHOWN = 1e-4;

  Fit addedTo(Fit fit) {
    return fit.diagnostics().containsKey(MOVE)
        ? fit.withDiagnostic("shrinkage", shrinkage)
            .withDiagnostic("independence_p", independence.pValue())
            .withDiagnostic("boldness", independence.trust())
            .withNotes(() -> List.of(move(fit, shrinkage), reason()))
        : fit;
  }

  /** For a fit of any version that has slopes. */
  static Fit withNotes(Fit fit, double shrinkage, String reason) {
    return !fit.diagnostics().containsKey(MOVE)
        ? fit
        : (shrinkage > 0 ? fit.withDiagnostic("shrinkage", shrinkage) : fit)
            .withNotes(() -> List.of(move(fit, shrinkage), reason));
  }

  private static String move(Fit fit, double shrinkage) {
    return Text.format(
            "The slopes lie %.2f standard errors from those of least squares (root mean square)",
            fit.diagnostics().getOrDefault(MOVE, 0.0))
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

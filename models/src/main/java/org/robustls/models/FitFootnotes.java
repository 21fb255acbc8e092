package org.robustls.models;

import com.google.common.base.Joiner;
import java.util.ArrayList;
import java.util.List;
import org.robustls.core.support.text.Text;

/** What stands under a table of coefficients. */
record FitFootnotes(FittedModel fitted) {
  private static final int MOST_DISAGREEMENTS = 5;

  List<String> lines() {
    GoodnessOfFit goodness = fitted.goodness();
    List<String> lines = new ArrayList<>();
    lines.add(rSquared(goodness) + "residual scale: " + Text.rounded(goodness.scale(), 5));
    goodness
        .slopes()
        .ifPresent(
            test ->
                lines.add(
                    "test that all slopes are zero"
                        + (FitTables.borrowsAll(fitted) ? ", by OLS" : "")
                        + ": F = "
                        + Text.rounded(test.statistic(), 4)
                        + " on "
                        + test.restrictions()
                        + " and "
                        + FitTables.freedom(test)
                        + " degrees of freedom, p-value "
                        + FitTables.pValue(test.pValue())));
    lines.addAll(disagreements());
    return lines;
  }

  List<String> disagreements() {
    List<String> lines = new ArrayList<>();
    List<Disagreement> disagreements = fitted.disagreements();
    disagreements.stream()
        .limit(MOST_DISAGREEMENTS)
        .map(FitFootnotes::sentence)
        .forEach(lines::add);
    if (disagreements.size() > MOST_DISAGREEMENTS) {
      lines.add(
          "Over one standard error also separates "
              + (disagreements.size() - MOST_DISAGREEMENTS)
              + " more from OLS.");
    }
    return lines;
  }

  private static String rSquared(GoodnessOfFit goodness) {
    return Double.isNaN(goodness.rSquared())
        ? ""
        : label(goodness.robust())
            + ": "
            + Text.format("%.4f", goodness.rSquared())
            + (Double.isNaN(goodness.adjustedRSquared())
                ? ""
                : Text.format(", adjusted: %.4f", goodness.adjustedRSquared()))
            + (Double.isNaN(goodness.withinRSquared())
                ? ""
                : Text.format(", within: %.4f", goodness.withinRSquared()))
            + ", ";
  }

  static String label(boolean robust) {
    return robust ? "robust R-squared" : "R-squared";
  }

  private static String sentence(Disagreement one) {
    return Text.format(
            "'%s' lies %.1f standard errors from its OLS estimate.",
            Text.shorten(one.name()), one.standardErrors())
        + (one.lines().isEmpty()
            ? ""
            : Text.format(
                one.lines().size() == 1
                    ? " Line %s accounts for %.0f%% of that."
                    : " Lines %s account for %.0f%% of that.",
                Joiner.on(", ").join(one.lines()),
                100 * Math.min(1, one.share())));
  }
}

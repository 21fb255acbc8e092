package org.robustls.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Hypothesis;
import org.robustls.models.SideBySide;

/** One fit, with what else {@code fit} was asked of it. */
record FitAnswer(
    FittedModel fitted, List<Hypothesis> tests, List<Lift> lifts, List<SampleAnswer> bounds) {
  /** A relative lift, and that by least squares if the interval comes from there. */
  record Lift(Coefficient own, Optional<Double> leastSquares) {
    static List<Lift> of(FittedModel fitted, String treatment) {
      List<Coefficient> own = fitted.lift(treatment);
      Optional<List<Coefficient>> theirs =
          fitted.leastSquares().map(other -> other.lift(treatment));
      return IntStream.range(0, own.size())
          .mapToObj(k -> new Lift(own.get(k), theirs.map(all -> all.get(k).estimate())))
          .toList();
    }

    String text(FittedModel fitted) {
      String interval =
          Double.isNaN(own.lower())
              ? "without an interval"
              : Double.isInfinite(own.lower())
                  ? "with an unbounded interval, since the control's mean may be zero"
                  : "with a "
                      + Text.exact(
                          BigDecimal.valueOf(fitted.level()).movePointRight(2).doubleValue())
                      + "% interval from "
                      + percent(own.lower())
                      + " to "
                      + percent(own.upper());
      return Text.printable(
              "relative lift of "
                  + fitted.model().target()
                  + " by "
                  + own.name()
                  + ": "
                  + percent(own.estimate())
                  + leastSquares.map(value -> " (OLS " + percent(value) + ")").orElse("")
                  + ", "
                  + interval)
          + "\n";
    }

    private static String percent(double share) {
      return Text.rounded(100 * share, 4) + "%";
    }
  }

  static String text(List<FitAnswer> answers) {
    if (answers.size() == 1) {
      return answers.get(0).fitted.summary() + answers.get(0).further();
    }
    StringBuilder out =
        new StringBuilder(
            SideBySide.of(answers.stream().map(FitAnswer::fitted).toList()).summary());
    for (int k = 0; k < answers.size(); k++) {
      String further = answers.get(k).further();
      out.append(further.isEmpty() ? "" : "\nOf fit (" + (k + 1) + "):" + further);
    }
    return out.toString();
  }

  private String further() {
    return (tests.isEmpty() ? "" : "\n" + TextTable.of(1, fitted.testCells(tests)).plain())
        + (lifts.isEmpty() ? "" : "\n")
        + lifts.stream().map(lift -> lift.text(fitted)).collect(Collectors.joining())
        + bounds.stream().map(SampleAnswer::text).collect(Collectors.joining());
  }
}

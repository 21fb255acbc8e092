package org.robustls.reports.internal;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.robustls.core.WarningCount;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.WarningTally;
import org.robustls.findings.Findings;

/** What the estimators of a run warned of, each kind of warning once. */
final class FitWarnings {
  private static final int MOST_FOR_AN_ESTIMATOR = 5;

  private FitWarnings() {}

  static List<String> of(Findings findings) {
    Map<String, WarningTally> tallies = new LinkedHashMap<>();
    findings
        .rows()
        .forEach(
            row ->
                row.tally()
                    .warnings()
                    .forEach(tallies.computeIfAbsent(row.name(), name -> new WarningTally())::add));
    Map<String, List<String>> sources = new LinkedHashMap<>();
    tallies.forEach(
        (estimator, tally) -> {
          List<WarningCount> kinds = tally.kinds();
          for (WarningCount kind : Iterables.limit(kinds, MOST_FOR_AN_ESTIMATOR)) {
            sources
                .computeIfAbsent(kind.text(), text -> new ArrayList<>())
                .add(
                    estimator
                        + " ("
                        + Text.count(kind.fits(), "fit")
                        + (kind.varies() ? ", with varying numbers)" : ")"));
          }
          if (kinds.size() > MOST_FOR_AN_ESTIMATOR) {
            sources
                .computeIfAbsent(
                    "further warnings are in replications.csv", text -> new ArrayList<>())
                .add(estimator);
          }
        });
    return sources.entrySet().stream()
        .map(
            entry ->
                "Warning from "
                    + String.join(", ", entry.getValue())
                    + ": "
                    + entry.getKey()
                    + (entry.getKey().endsWith(".") ? "" : "."))
        .toList();
  }
}

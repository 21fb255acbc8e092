package org.robustls.experiments.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Manifest;

/** Why a run will not show all the fits that the last one in its folder showed. */
final class Changes {
  private static final int MOST_NAMED = 3;

  private Changes() {}

  /** Empty if it will. */
  static List<String> between(Manifest last, Manifest next) {
    List<String> changes = new ArrayList<>();
    if (next.replications() < last.replications()) {
      changes.add(
          "the replications fell from " + last.replications() + " to " + next.replications());
    }
    Set<String> keys = next.keys();
    Map<String, Manifest.Cell> cells =
        next.cells().stream()
            .collect(Collectors.toMap(Manifest.Cell::title, cell -> cell, (first, same) -> first));
    Set<String> dropped = new LinkedHashSet<>();
    Set<String> redone = new LinkedHashSet<>();
    for (Manifest.Cell cell : last.cells()) {
      Manifest.Cell successor = cells.get(cell.title());
      for (Manifest.Series series : cell.series()) {
        if (keys.contains(series.key())) {
          continue;
        }
        if (successor == null) {
          dropped.add("the cell '" + Text.shorten(cell.title()) + "'");
        } else if (successor.series().stream()
            .noneMatch(other -> other.estimator().equals(series.estimator()))) {
          dropped.add("the estimator '" + Text.shorten(series.estimator()) + "'");
        } else {
          redone.add("'" + Text.shorten(series.estimator()) + "'");
        }
      }
    }
    if (!dropped.isEmpty()) {
      changes.add("the suite no longer has " + named(dropped));
    }
    if (!redone.isEmpty()) {
      changes.add(cause(last, next) + " changed, so the fits of " + named(redone) + " are redone");
    }
    return changes;
  }

  private static String cause(Manifest last, Manifest next) {
    if (!last.environment().code().equals(next.environment().code())) {
      return "the build of robustls";
    }
    Set<String> files = changed(last.environment().plugins(), next.environment().plugins());
    files.addAll(changed(last.files(), next.files()));
    if (!files.isEmpty()) {
      return named(files);
    }
    return measured(last).equals(measured(next))
        ? "an interpreter or its packages"
        : "what the suite measures";
  }

  private static Set<String> changed(Map<String, String> before, Map<String, String> after) {
    return before.keySet().stream()
        .filter(name -> !after.containsValue(before.get(name)))
        .map(name -> "the file '" + Text.shorten(name.replaceAll(".*[/\\\\]", "")) + "'")
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Set<String> measured(Manifest manifest) {
    return manifest
        .suite()
        .path("scenarios")
        .valueStream()
        .map(scenario -> scenario.path("metrics").toString())
        .collect(Collectors.toSet());
  }

  private static String named(Set<String> names) {
    return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}

package org.robustls.findings;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;

/** Where a result lies along the axes of a {@link Layout}. */
public final class Axes {
  public static final String CELL = "cell";
  public static final String ESTIMATOR = "estimator";
  public static final String METRIC = "metric";
  public static final String SCENARIO = "scenario";

  private Axes() {}

  private static Map<String, String> all(
      Manifest.Cell cell, Manifest.Series series, String measure) {
    Map<String, String> all = new LinkedHashMap<>();
    Variable.values(cell, series)
        .forEach(
            (variable, value) -> {
              all.put(variable.path(), Text.exact(value));
              all.putIfAbsent(variable.name(), Text.exact(value));
            });
    all.putAll(
        ImmutableMap.of(
            CELL,
            cell.title(),
            ESTIMATOR,
            series.name(),
            METRIC,
            measure,
            SCENARIO,
            cell.scenario(),
            "design",
            cell.design(),
            "design.name",
            Spec.parse(cell.design()).name(),
            "noise",
            cell.noise(),
            "contamination",
            cell.contamination(),
            "constraint",
            cell.constraint(),
            "d",
            "" + cell.d()));
    all.putAll(cell.axes());
    return all;
  }

  /** Empty where it has no such axis. */
  public static List<String> of(
      Manifest.Cell cell, Manifest.Series series, String measure, List<String> axes) {
    Map<String, String> all = axes.isEmpty() ? Map.of() : all(cell, series, measure);
    return axes.stream().map(axis -> all.getOrDefault(axis, "")).toList();
  }

  /**
   * A number matches by its value, and an estimator by its label, its spec or its plugin's name.
   */
  public static boolean has(
      Manifest.Cell cell, Manifest.Series series, String measure, String axis, String wanted) {
    String own = of(cell, series, measure, List.of(axis)).get(0);
    return same(own, wanted)
        || (axis.equals(ESTIMATOR) && FigureRequest.names(List.of(wanted), series));
  }

  static boolean same(String one, String other) {
    return one.equals(other)
        || (Doubles.tryParse(one) != null
            && Objects.equals(Doubles.tryParse(one), Doubles.tryParse(other)));
  }

  /**
   * Checks a layout before any work.
   *
   * @throws InvalidInputException if no cell has one of the layout's axes, or nothing is left to
   *     show
   */
  public static void require(Layout layout, List<Manifest.Cell> cells) {
    Set<String> known = new TreeSet<>();
    cells.forEach(
        cell -> cell.series().forEach(series -> known.addAll(all(cell, series, "").keySet())));
    for (String axis :
        Iterables.concat(layout.rows(), layout.columns(), layout.pool(), layout.where().keySet())) {
      if (!known.contains(axis)) {
        throw Suggestions.unknown("axis", axis, known);
      }
    }
    if (cells.stream()
        .noneMatch(cell -> cell.series().stream().anyMatch(series -> layout.shows(cell, series)))) {
      throw new InvalidInputException(
          "no result has "
              + Text.shorten(
                  Joiner.on(" and ").withKeyValueSeparator(" in ").join(layout.where())));
    }
  }
}

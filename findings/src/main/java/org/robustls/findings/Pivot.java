package org.robustls.findings;

import com.google.common.collect.Table;
import com.google.common.collect.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;

/**
 * A run's results, dealt to the rows and columns of a {@link Layout}. Both come in the order of
 * their first result.
 *
 * @param places for each row and column that has any, its results; several only if they are to be
 *     pooled
 */
public record Pivot(
    Layout layout,
    Table<List<String>, List<String>, List<Entry>> places,
    List<List<String>> columns) {
  private static final int MOST_PLACES = 20_000;

  /** One measure of one series of one cell, by their indices. */
  public record Entry(int cell, int series, String measure) {}

  /**
   * By default the rows are the cells and the columns the estimators, and several measures stand
   * side by side.
   *
   * @throws InvalidInputException if an axis is unknown, or two results would share a place without
   *     being pooled
   */
  public static Pivot of(Layout given, List<String> measures, List<Manifest.Cell> cells) {
    Layout layout = completed(given, measures.size() > 1);
    Axes.require(layout, cells);
    Table<List<String>, List<String>, List<Entry>> places =
        Tables.newCustomTable(new LinkedHashMap<>(), LinkedHashMap::new);
    Set<List<String>> columns = new LinkedHashSet<>();
    Map<List<List<String>>, String> taken = new HashMap<>();
    for (String measure : measures) {
      for (int k = 0; k < cells.size(); k++) {
        Manifest.Cell cell = cells.get(k);
        for (int j = 0; j < cell.series().size(); j++) {
          Manifest.Series series = cell.series().get(j);
          if (layout.shows(cell, series)) {
            List<List<String>> keys =
                Stream.of(layout.rows(), layout.columns(), layout.pool())
                    .map(axes -> Axes.of(cell, series, measure, axes))
                    .toList();
            requireAlone(
                taken.put(keys, series.name() + " in " + cell.title()),
                series.name() + " in " + cell.title(),
                taken.size());
            columns.add(keys.get(1));
            places
                .row(keys.get(0))
                .computeIfAbsent(keys.get(1), unused -> new ArrayList<>())
                .add(new Entry(k, j, measure));
          }
        }
      }
    }
    return new Pivot(layout, places, grouped(columns));
  }

  private static void requireAlone(@Nullable String earlier, String result, int count) {
    if (earlier != null) {
      throw new InvalidInputException(
          "'"
              + Text.printable(earlier)
              + "' and '"
              + Text.printable(result)
              + "' would share a place. Add what tells them apart to rows, columns, where or"
              + " pool.");
    }
    if (count > MOST_PLACES) {
      throw new InvalidInputException(
          "it has more than " + MOST_PLACES + " values, which is the limit");
    }
  }

  private static Layout completed(Layout layout, boolean severalMeasures) {
    List<String> rows = layout.rows().isEmpty() ? List.of(Axes.CELL) : layout.rows();
    List<String> columns = new ArrayList<>(layout.columns());
    if (columns.isEmpty() && !rows.contains(Axes.ESTIMATOR)) {
      columns.add(Axes.ESTIMATOR);
    }
    if ((severalMeasures || columns.isEmpty())
        && !rows.contains(Axes.METRIC)
        && !columns.contains(Axes.METRIC)) {
      columns.add(0, Axes.METRIC);
    }
    return layout.with(rows, columns);
  }

  public List<List<String>> rows() {
    return grouped(places.rowKeySet());
  }

  /** Keys that begin alike stand together. */
  private static List<List<String>> grouped(Collection<List<String>> keys) {
    Map<List<String>, Integer> first = new HashMap<>();
    keys.forEach(
        key ->
            IntStream.rangeClosed(1, key.size())
                .forEach(length -> first.putIfAbsent(key.subList(0, length), first.size())));
    return keys.stream()
        .sorted(
            Comparator.comparing(
                key ->
                    IntStream.rangeClosed(1, key.size())
                        .map(length -> first.getOrDefault(key.subList(0, length), 0))
                        .toArray(),
                Arrays::compare))
        .toList();
  }

  public List<Entry> at(List<String> row, List<String> column) {
    return Objects.requireNonNullElse(places.get(row, column), List.of());
  }
}

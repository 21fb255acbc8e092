package org.robustls.data.internal.model;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.data.internal.table.Column;

/**
 * One fixed effect of a formula.
 *
 * @param values for each column, what it holds in each level
 */
public record AbsorbedFactor(List<String> columns, List<List<String>> values) {
  /** Given each of those rows' level. */
  static AbsorbedFactor of(List<Column> columns, int[] rows, int[] levels) {
    int[] examples = new int[Ints.max(levels) + 1];
    for (int k = 0; k < rows.length; k++) {
      examples[levels[k]] = rows[k];
    }
    return new AbsorbedFactor(
        columns.stream().map(Column::name).toList(),
        columns.stream()
            .map(
                column ->
                    Arrays.stream(examples)
                        .mapToObj(row -> column.spelling(column.values()[row]))
                        .toList())
            .toList());
  }

  public String name() {
    return String.join("^", columns);
  }

  public int size() {
    return values.get(0).size();
  }

  /** The values of a level's columns, joined by ^. */
  public List<String> labels() {
    return IntStream.range(0, size())
        .mapToObj(
            level -> values.stream().map(own -> own.get(level)).collect(Collectors.joining("^")))
        .toList();
  }

  /** Each column with the categories that the levels use. */
  List<Term.Categories> categories() {
    return IntStream.range(0, columns.size())
        .mapToObj(
            c ->
                new Term.Categories(
                    columns.get(c), values.get(c).stream().distinct().toList(), false))
        .toList();
  }
}

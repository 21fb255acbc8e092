package org.robustls.data.internal.reading;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Column;

/** Columns from a program's own arrays, where only null, NaN or a code of −1 is a missing value. */
public final class ArrayColumns {
  private ArrayColumns() {}

  /** A value that no fit can take is an error once a model uses the column. */
  public static Column numbers(String name, double[] values) {
    for (int i = Vectors.firstBeyond(values, DataSet.MAX_MAGNITUDE);
        i >= 0 && i < values.length;
        i++) {
      if (Math.abs(values[i]) > DataSet.MAX_MAGNITUDE) {
        return Column.faulty(
            name,
            Column.Type.UNREADABLE,
            Column.label(name)
                + " holds "
                + values[i]
                + " in row "
                + (i + 1)
                + ", which is beyond the limit of 1e100");
      }
    }
    return Column.numeric(name, values);
  }

  /** With the categories that the same words would have in a file. */
  public static Column words(String name, List<? extends @Nullable String> words) {
    WordCells cells = new WordCells(true);
    Map<String, Integer> codes = new HashMap<>();
    double[] values =
        words.stream()
            .mapToDouble(
                word ->
                    word == null
                        ? Double.NaN
                        : codes.computeIfAbsent(word, unused -> cells.add(word, 0)))
            .toArray();
    if (codes.isEmpty()) {
      return Column.numeric(name, values);
    }
    boolean labels =
        WordCells.areIdentifiers(
                codes.size(), (int) words.stream().filter(Objects::nonNull).count())
            || cells.areDates();
    return cells
        .categories(name, values, CellText.Mark.POINT, List.of())
        .from(labels ? Column.Origin.LABELS : Column.Origin.UNKNOWN);
  }

  public static Column categories(String name, List<String> levels, int[] codes) {
    WordCells cells = new WordCells(true);
    int[] ofLevel = levels.stream().mapToInt(level -> cells.add(level, 0)).toArray();
    double[] values = new double[codes.length];
    for (int i = 0; i < codes.length; i++) {
      if (codes[i] < -1 || codes[i] >= ofLevel.length) {
        throw new InvalidInputException(
            Column.label(name)
                + " has "
                + Text.count(ofLevel.length, "level")
                + ", but the code "
                + codes[i]
                + " in row "
                + (i + 1));
      }
      values[i] = codes[i] < 0 ? Double.NaN : ofLevel[codes[i]];
    }
    return levels.isEmpty()
        ? Column.numeric(name, values)
        : cells
            .categories(name, values, CellText.Mark.POINT, List.of())
            .from(Column.Origin.ORDERED);
  }
}

package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.table.Levels;
import org.robustls.data.internal.table.Numbering;

/** Finds a model's categories of one column in a table. Safe across threads. */
final class LevelMatcher {
  private final Term.Categories categories;
  private final CellText.Mark fittedMark;

  /** A service predicts one row at a time, and must not index every level for each. */
  private final Map<CellText.Mark, ToIntFunction<String>> byMark = new ConcurrentHashMap<>();

  LevelMatcher(Term.Categories categories, Dialect fitted) {
    this.categories = categories;
    fittedMark = decimal(fitted, categories.column());
  }

  /** Each of those rows' index among the levels; −1 for a new one, if that may be. */
  int[] indices(Column column, Cells cells, int[] rows, boolean mayBeNew) {
    double[] codes = column.usable().on(rows);
    ToIntFunction<String> matcher =
        byMark.computeIfAbsent(
            column.type() == Column.Type.CATEGORICAL
                ? decimal(cells.dialect(), column.name())
                : CellText.Mark.POINT,
            mark -> Levels.matcher(categories.levels(), fittedMark, mark));
    Numbering distinct = new Numbering();
    List<Integer> found = new ArrayList<>();
    int[] indices = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int number = distinct.ofValue(codes[i]);
      if (number == found.size()) {
        found.add(matcher.applyAsInt(column.spelling(codes[i])));
      }
      indices[i] = found.get(number);
      if (indices[i] == Levels.AMBIGUOUS || (indices[i] < 0 && !mayBeNew)) {
        throw unmatched(column.spelling(codes[i]), indices[i] == Levels.AMBIGUOUS)
            .at("line " + cells.lines()[rows[i]]);
      }
    }
    return indices;
  }

  private static CellText.Mark decimal(Dialect dialect, String column) {
    Dialect.Notation notation = dialect.numbers().get(column);
    return notation == null ? CellText.Mark.NONE : notation.decimal();
  }

  private InvalidInputException unmatched(String level, boolean several) {
    return new InvalidInputException(
        (several
                ? "several of the model's categories have the value of '"
                : "the model has not seen the category '")
            + Text.shorten(level)
            + "' in "
            + Column.label(categories.column())
            + ". "
            + Suggestions.hint(level, categories.levels().stream().map(Text::shorten).toList()));
  }
}

package org.robustls.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Suggestions;
import org.robustls.core.internal.text.Text;

/** How a table becomes features. A saved model keeps it, so prediction repeats it exactly. */
public record Formula(
    String target, boolean intercept, List<Term> terms, List<String> missing, Dialect dialect) {
  private static final String INTERCEPT = "(intercept)";

  /** In a list of features, it stands for every column that is not named otherwise. */
  public static final String REST = ".";

  /** In a list of features, it leaves out the column whose name follows. */
  static final String WITHOUT = "-";

  void requireSensibleNames() {
    List<String> names = names();
    if (names.isEmpty()) {
      throw new InvalidInputException(
          "the model has no coefficient: it needs a feature or an intercept");
    }
    if (names.size() > DataSet.MAX_DIMENSION) {
      throw new InvalidInputException(
          "the model would have "
              + names.size()
              + " coefficients, more than the limit of "
              + DataSet.MAX_DIMENSION
              + "; choose fewer with --features");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InvalidInputException(
            "two features are called '"
                + Text.shorten(name)
                + "'; rename a column or list it once");
      }
    }
  }

  static int[] completeRows(List<Column> columns, int rows) {
    boolean[] incomplete = new boolean[rows];
    for (Column column : columns) {
      double[] values = column.values();
      for (int i = 0; i < rows; i++) {
        incomplete[i] |= Double.isNaN(values[i]);
      }
    }
    return Vectors.where(rows, i -> !incomplete[i]);
  }

  /** The rows of another table in which no feature is missing. */
  public int[] completeRows(Cells cells) {
    return completeRows(
        columns().stream()
            .map(cells::column)
            .map(column -> column.values().length == 0 ? column.usable() : column)
            .toList(),
        cells.lines().length);
  }

  public List<String> columns() {
    return terms.stream().map(Term::column).distinct().toList();
  }

  public List<String> names() {
    return Stream.concat(
            intercept ? Stream.of(INTERCEPT) : Stream.empty(),
            terms.stream().flatMap(term -> term.names().stream()))
        .toList();
  }

  /** The features, without the intercept, on the given rows. A complete column is not copied. */
  public double[][] features(Cells cells, int[] rows) {
    List<double[]> features = new ArrayList<>();
    for (Term term : terms) {
      double[] values = values(term, cells, rows);
      if (term.equals(new Term.Powers(term.column(), 1, 0))) {
        features.add(values);
        continue;
      }
      double[][] expanded = Vectors.matrix(term.names().size(), rows.length);
      for (int i = 0; i < rows.length; i++) {
        double[] row = term.expand(values[i]);
        for (int j = 0; j < row.length; j++) {
          if (!(Math.abs(row[j]) <= DataSet.MAX_MAGNITUDE)) {
            throw new InvalidInputException(
                "line "
                    + cells.lines()[rows[i]]
                    + ": '"
                    + Text.shorten(term.names().get(j))
                    + "' is beyond the limit of 1e100");
          }
          expanded[j][i] = row[j];
        }
      }
      features.addAll(List.of(expanded));
    }
    return features.toArray(double[][]::new);
  }

  private double[] values(Term term, Cells cells, int[] rows) {
    Column column = cells.column(term.column());
    if (rows.length == 0) {
      return new double[0];
    }
    if (!(term instanceof Term.Categories categories)) {
      return column.asNumbers().on(rows);
    }
    double[] codes = column.usable().on(rows);
    boolean worded = column.type() == Column.Type.CATEGORICAL;
    DoubleFunction<String> spelling =
        code -> worded ? column.levels().get((int) code) : Text.exact(code);
    ToIntFunction<String> matcher =
        Levels.matcher(
            categories.levels(),
            decimal(dialect, term.column()),
            worded ? decimal(cells.dialect(), column.name()) : CellText.Mark.POINT);
    Map<Double, Integer> found = new HashMap<>();
    double[] indices = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      indices[i] =
          found.computeIfAbsent(codes[i], code -> matcher.applyAsInt(spelling.apply(code)));
      if (indices[i] < 0) {
        throw unseen(spelling.apply(codes[i]), categories).at("line " + cells.lines()[rows[i]]);
      }
    }
    return indices;
  }

  private static CellText.Mark decimal(Dialect dialect, String column) {
    Dialect.Notation notation = dialect.numbers().get(column);
    return notation == null ? CellText.Mark.NONE : notation.decimal();
  }

  private static InvalidInputException unseen(String level, Term.Categories categories) {
    return new InvalidInputException(
        "the model has not seen the category '"
            + Text.shorten(level)
            + "' in "
            + Column.label(categories.column())
            + ". "
            + Suggestions.hint(level, categories.levels().stream().map(Text::shorten).toList()));
  }

  /** What was assumed in reading another table for this formula, and which rows it cannot use. */
  public List<String> warnings(Cells cells) {
    List<String> warnings = new ArrayList<>(cells.notes());
    List<String> gappy = new ArrayList<>();
    for (String name : columns()) {
      Column column = cells.column(name);
      if (Arrays.stream(column.values()).anyMatch(Double::isNaN)) {
        gappy.add("'" + Text.shorten(name) + "'");
      }
      if (column.type() != Column.Type.NUMERIC) {
        continue;
      }
      warnings.addAll(column.notes());
      Dialect.Notation then = dialect.numbers().get(name);
      Dialect.Notation now = cells.dialect().numbers().get(column.name());
      if (then != null && now != null && !then.unit().equals(now.unit())) {
        warnings.add(
            Column.label(name)
                + " has "
                + unit(now)
                + " here, but had "
                + unit(then)
                + " in the fitted table; nothing is converted");
      }
    }
    if (!gappy.isEmpty()) {
      warnings.add(
          Text.count(cells.lines().length - completeRows(cells).length, "row")
              + " without a prediction, for a missing value in "
              + String.join(", ", gappy));
    }
    return warnings;
  }

  private static String unit(Dialect.Notation notation) {
    return notation.unit().isEmpty() ? "no unit" : "the unit " + Text.shorten(notation.unit());
  }
}

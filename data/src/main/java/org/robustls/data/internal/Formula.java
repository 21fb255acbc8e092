package org.robustls.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.linear.ScaledRows;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Suggestions;
import org.robustls.core.internal.text.Text;
import org.robustls.data.internal.formula.Derived;

/**
 * How a table becomes features. A saved model keeps it, so prediction repeats it exactly.
 *
 * @param offsets the columns that are added to the fit with a coefficient of 1
 * @param ranges what the columns of its curves spanned in the fitted table
 */
public record Formula(
    String target,
    boolean intercept,
    List<Product> terms,
    List<Derived> derived,
    List<String> offsets,
    Map<String, FittedRanges.Span> ranges,
    List<String> missing,
    Dialect dialect) {
  private static final String INTERCEPT = "(intercept)";

  /** In a list of features, it stands for every column that is not named otherwise. */
  public static final String REST = ".";

  /** In a list of features, it leaves out the column whose name follows. */
  static final String WITHOUT = "-";

  Formula withRanges(Map<String, FittedRanges.Span> others) {
    return new Formula(target, intercept, terms, derived, offsets, others, missing, dialect);
  }

  void requireSensibleNames() {
    double size = terms.stream().mapToDouble(Product::size).sum() + (intercept ? 1 : 0);
    if (size == 0) {
      throw new InvalidInputException(
          "the model has no coefficient: it needs a feature or an intercept");
    }
    if (size > DataSet.MAX_DIMENSION) {
      throw new InvalidInputException(
          "the model would have "
              + Text.exact(size)
              + " coefficients, more than the limit of "
              + DataSet.MAX_DIMENSION
              + "; choose fewer with --features or --formula");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names()) {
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
    return Stream.concat(factors().map(Term::column), offsets.stream())
        .flatMap(this::inputs)
        .distinct()
        .toList();
  }

  public Stream<Term> factors() {
    return terms.stream().flatMap(term -> term.factors().stream());
  }

  /** The table's columns behind a column that may be derived. */
  Stream<String> inputs(String column) {
    return derived.stream()
        .filter(made -> made.name().equals(column))
        .findFirst()
        .map(Derived::inputs)
        .orElseGet(() -> Stream.of(column));
  }

  /** The levels of each column of the table that is used as categories and in no other way. */
  public Map<String, List<String>> levels() {
    Set<String> numeric =
        Stream.of(
                derived.stream()
                    .flatMap(made -> Stream.concat(Stream.of(made.name()), made.inputs())),
                offsets.stream(),
                factors().filter(term -> !(term instanceof Term.Categories)).map(Term::column))
            .flatMap(names -> names)
            .collect(Collectors.toSet());
    Map<String, List<String>> levels = new LinkedHashMap<>();
    for (Term term : factors().toList()) {
      if (term instanceof Term.Categories categories && !numeric.contains(term.column())) {
        levels.put(term.column(), categories.levels());
      }
    }
    return levels;
  }

  /** The indices of each term's coefficients, by its label. */
  public Map<String, List<Integer>> coefficientsByTerm() {
    Map<String, List<Integer>> indices = new LinkedHashMap<>();
    Map<List<Object>, Integer> positions = new HashMap<>();
    for (Product term : terms) {
      for (List<Object> key : term.keys()) {
        positions.putIfAbsent(key, positions.size() + (intercept ? 1 : 0));
        indices.computeIfAbsent(term.label(), unused -> new ArrayList<>()).add(positions.get(key));
      }
    }
    return indices;
  }

  public List<String> names() {
    return Stream.concat(
            intercept ? Stream.of(INTERCEPT) : Stream.empty(),
            withoutRepeats(terms.stream().flatMap(term -> term.names().stream()).toList()).stream())
        .toList();
  }

  /** From one value for each feature of each term. In x + poly(x, 2), x counts once. */
  private <T> List<T> withoutRepeats(List<T> values) {
    Set<List<Object>> seen = new HashSet<>();
    Iterator<List<Object>> keys = terms.stream().flatMap(term -> term.keys().stream()).iterator();
    List<T> kept = new ArrayList<>();
    for (T value : values) {
      if (seen.add(keys.next())) {
        kept.add(value);
      }
    }
    return kept;
  }

  /** The features, without the intercept, on the given rows. A complete column is not copied. */
  public double[][] features(Cells cells, int[] rows) {
    List<double[]> features = new ArrayList<>();
    for (Product term : terms) {
      List<double[]> products =
          Product.multiplied(
              term.factors().stream().map(factor -> features(factor, cells, rows)).toList(),
              ScaledRows::times);
      for (int j = 0; j < products.size(); j++) {
        double[] feature = products.get(j);
        for (int i = 0; i < rows.length; i++) {
          if (!(Math.abs(feature[i]) <= DataSet.MAX_MAGNITUDE)) {
            throw new InvalidInputException(
                "line "
                    + cells.lines()[rows[i]]
                    + ": '"
                    + Text.shorten(term.names().get(j))
                    + "' is beyond the limit of 1e100");
          }
        }
      }
      features.addAll(products);
    }
    return withoutRepeats(features).toArray(double[][]::new);
  }

  private List<double[]> features(Term term, Cells cells, int[] rows) {
    double[] values = values(term, cells, rows);
    if (term.equals(new Term.Powers(term.column(), 1, 0))) {
      return List.of(values);
    }
    double[][] expanded = Vectors.matrix(term.names().size(), rows.length);
    for (int i = 0; i < rows.length; i++) {
      double[] row = term.expand(values[i]);
      for (int j = 0; j < row.length; j++) {
        expanded[j][i] = row[j];
      }
    }
    return List.of(expanded);
  }

  /** The sum of the offsets on the given rows, if there are any. */
  public Optional<double[]> offset(Cells cells, int[] rows) {
    return offsets.stream()
        .map(
            name ->
                rows.length == 0 ? new double[0] : column(name, cells, rows).asNumbers().on(rows))
        .reduce((a, b) -> Vectors.step(a, 1, b));
  }

  private Column column(String name, Cells cells, int[] rows) {
    return derived.stream()
        .filter(made -> made.name().equals(name))
        .findFirst()
        .map(made -> made.on(cells, rows))
        .orElseGet(() -> cells.column(name));
  }

  private double[] values(Term term, Cells cells, int[] rows) {
    if (rows.length == 0) {
      return new double[0];
    }
    Column column = column(term.column(), cells, rows);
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
        throw unmatched(spelling.apply(codes[i]), categories, indices[i] == Levels.AMBIGUOUS)
            .at("line " + cells.lines()[rows[i]]);
      }
    }
    return indices;
  }

  private static CellText.Mark decimal(Dialect dialect, String column) {
    Dialect.Notation notation = dialect.numbers().get(column);
    return notation == null ? CellText.Mark.NONE : notation.decimal();
  }

  private static InvalidInputException unmatched(
      String level, Term.Categories categories, boolean several) {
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
    warnings.addAll(FittedRanges.warnings(this, cells));
    return warnings;
  }

  private static String unit(Dialect.Notation notation) {
    return notation.unit().isEmpty() ? "no unit" : "the unit " + Text.shorten(notation.unit());
  }
}

package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.effects.Within;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.table.Levels;

/**
 * How a table becomes features. A saved model keeps it, so prediction repeats it exactly.
 *
 * @param offsets the columns that are added to the fit with a coefficient of 1
 * @param ranges what the columns of its curves spanned in the fitted table
 * @param compared the levels of each column that an expression compares with words
 * @param aliases the features of its terms that are left out, since the others give them
 */
public record Formula(
    String target,
    boolean intercept,
    List<Product> terms,
    List<Derived> derived,
    List<String> offsets,
    Map<String, FittedRanges.Span> ranges,
    List<String> missing,
    Dialect dialect,
    Map<String, List<String>> compared,
    List<Alias> aliases,
    Absorbed absorbed) {
  private static final String INTERCEPT = "(intercept)";

  /** In a list of features, it stands for every column that is not named otherwise. */
  public static final String REST = ".";

  /** In a list of features, it leaves out the column whose name follows. */
  static final String WITHOUT = "-";

  Formula withRanges(Map<String, FittedRanges.Span> others) {
    return new Formula(
        target, intercept, terms, derived, offsets, others, missing, dialect, compared, aliases,
        absorbed);
  }

  /**
   * Without the features that the fixed effects of its problem give, and knowing what it can
   * predict.
   */
  public Formula absorbing(Problem problem, Within within) {
    List<String> names = names();
    if (within.dependent.length == names.size()) {
      throw new InvalidInputException(
          "no feature varies within the levels of the fixed effects, so no slope can be estimated");
    }
    // The null vector tells which rows need these, so each stands for itself.
    return with(
        Arrays.stream(within.dependent)
            .mapToObj(names::get)
            .map(name -> new Alias(name, Map.of(name, 1.0)))
            .toList(),
        absorbed.of(problem, within));
  }

  public Formula without(List<Alias> more) {
    return with(more, absorbed);
  }

  private Formula with(List<Alias> more, Absorbed effects) {
    return new Formula(
        target,
        intercept,
        terms,
        derived,
        offsets,
        ranges,
        missing,
        dialect,
        compared,
        Stream.concat(aliases.stream(), more.stream()).toList(),
        effects);
  }

  void requireSensibleNames() {
    double size = terms.stream().mapToDouble(Product::size).sum() + (intercept ? 1 : 0);
    if (size == 0) {
      throw new InvalidInputException(
          absorbed.isEmpty()
              ? "the model has no coefficient: it needs a feature or an intercept"
              : "the model needs a feature besides its fixed effects");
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
    for (String name : allNames()) {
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
    return Stream.of(
            factors().map(Term::column),
            offsets.stream(),
            absorbed.factors().stream().flatMap(factor -> factor.columns().stream()))
        .flatMap(names -> names)
        .flatMap(behind(Derived::inputs))
        .distinct()
        .toList();
  }

  public Stream<Term> factors() {
    return terms.stream().flatMap(term -> term.factors().stream());
  }

  /** Gives the table's columns behind a column that may be derived. */
  Function<String, Stream<String>> behind(Function<Derived, Stream<String>> inputs) {
    Map<String, Derived> byName = derivedByName();
    return column ->
        byName.containsKey(column) ? inputs.apply(byName.get(column)) : Stream.of(column);
  }

  private Map<String, Derived> derivedByName() {
    return derived.stream()
        .collect(Collectors.toMap(Derived::name, made -> made, (first, same) -> first));
  }

  /** The levels of each column of the table that is used as categories and in no other way. */
  public Map<String, List<String>> levels() {
    Set<String> numeric =
        Stream.of(
                derived.stream()
                    .flatMap(made -> Stream.concat(Stream.of(made.name()), made.numericInputs())),
                offsets.stream(),
                factors().filter(term -> !(term instanceof Term.Categories)).map(Term::column))
            .flatMap(names -> names)
            .collect(Collectors.toSet());
    Map<String, List<String>> levels = new LinkedHashMap<>(compared);
    levels.keySet().removeAll(numeric);
    for (Term term :
        Stream.concat(
                absorbed.factors().stream().flatMap(factor -> factor.categories().stream()),
                factors())
            .toList()) {
      if (term instanceof Term.Categories categories && !numeric.contains(term.column())) {
        levels.put(term.column(), categories.levels());
      }
    }
    return levels;
  }

  /** The indices of each term's coefficients, by its label. */
  public Map<String, List<Integer>> coefficientsByTerm() {
    Map<String, Integer> positions = positions(names());
    Map<String, List<Integer>> indices = new LinkedHashMap<>();
    for (Product term : terms) {
      for (String name : term.names()) {
        if (positions.containsKey(name)) {
          indices
              .computeIfAbsent(term.label(), unused -> new ArrayList<>())
              .add(positions.get(name));
        }
      }
    }
    return indices;
  }

  static Map<String, Integer> positions(List<String> names) {
    Map<String, Integer> positions = new HashMap<>();
    names.forEach(name -> positions.put(name, positions.size()));
    return positions;
  }

  /** Of the coefficients that are fitted. */
  public List<String> names() {
    Set<String> aliased = aliased();
    return allNames().stream().filter(name -> !aliased.contains(name)).toList();
  }

  private Set<String> aliased() {
    return aliases.stream().map(Alias::name).collect(Collectors.toSet());
  }

  /** The names of the features that have a category among their factors. */
  Set<String> namesOfCategories() {
    return terms.stream()
        .filter(term -> term.factors().stream().anyMatch(Term.Categories.class::isInstance))
        .flatMap(term -> term.names().stream())
        .collect(Collectors.toSet());
  }

  /** With the aliased ones in their places. */
  public List<String> allNames() {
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
    return withoutAliased(allFeatures(cells, rows));
  }

  /** The same for another table: NaN in a row that the fit cannot tell from its aliases. */
  public double[][] estimableFeatures(Cells cells, int[] rows) {
    double[][] all = allFeatures(cells, rows);
    double[][] features = withoutAliased(all);
    BitSet beyond = inestimable(all, cells, rows);
    if (!beyond.isEmpty()) {
      Arrays.setAll(
          features,
          j -> Vectors.generate(rows.length, i -> beyond.get(i) ? Double.NaN : features[j][i]));
    }
    return features;
  }

  /** For each fixed effect, the level of each of those rows; −1 if the fit had none like it. */
  public List<int[]> levels(Cells cells, int[] rows) {
    return absorbed.factors().stream()
        .map(
            factor ->
                rows.length == 0
                    ? rows
                    : factor.levels(
                        categories ->
                            indices(
                                categories, cells.column(categories.column()), cells, rows, true)))
        .toList();
  }

  private BitSet inestimable(double[][] features, Cells cells, int[] rows) {
    BitSet beyond = absorbed.inestimable(features, levels(cells, rows), rows.length);
    if (!aliases.isEmpty()) {
      Map<String, double[]> byName = new HashMap<>();
      Iterator<double[]> next = Arrays.asList(features).iterator();
      for (String name : allNames()) {
        byName.put(
            name, intercept && byName.isEmpty() ? Vectors.filled(rows.length, 1) : next.next());
      }
      aliases.forEach(alias -> beyond.or(alias.rowsThatDiffer(byName)));
    }
    return beyond;
  }

  private double[][] withoutAliased(double[][] features) {
    Set<String> aliased = aliased();
    List<String> names = allNames();
    return IntStream.range(0, features.length)
        .filter(j -> !aliased.contains(names.get(intercept ? j + 1 : j)))
        .mapToObj(j -> features[j])
        .toArray(double[][]::new);
  }

  private double[][] allFeatures(Cells cells, int[] rows) {
    Function<String, Column> columns = columnsOf(cells, rows);
    List<double[]> features = new ArrayList<>();
    for (Product term : terms) {
      List<double[]> products =
          Product.multiplied(
              term.factors().stream()
                  .map(factor -> features(factor, columns, cells, rows))
                  .toList(),
              ScaledRows::times);
      for (int j = 0; j < products.size(); j++) {
        int i = Vectors.firstBeyond(products.get(j), DataSet.MAX_MAGNITUDE);
        if (i >= 0) {
          throw new InvalidInputException(
              "line "
                  + cells.lines()[rows[i]]
                  + ": '"
                  + Text.shorten(term.names().get(j))
                  + "' is beyond the limit of 1e100");
        }
      }
      features.addAll(products);
    }
    return withoutRepeats(features).toArray(double[][]::new);
  }

  private List<double[]> features(
      Term term, Function<String, Column> columns, Cells cells, int[] rows) {
    double[] values =
        rows.length == 0 ? new double[0] : values(term, columns.apply(term.column()), cells, rows);
    if (term.equals(new Term.Powers(term.column(), 1, 0))) {
      return List.of(values);
    }
    double[][] expanded = Vectors.matrix(term.names().size(), rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (term instanceof Term.Categories categories) {
        categories.mark((int) values[i], expanded, i);
        continue;
      }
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
                rows.length == 0
                    ? new double[0]
                    : columnsOf(cells, rows).apply(name).asNumbers().on(rows))
        .reduce((a, b) -> Vectors.step(a, 1, b));
  }

  private Function<String, Column> columnsOf(Cells cells, int[] rows) {
    Map<String, Derived> byName = derivedByName();
    return name -> byName.containsKey(name) ? byName.get(name).on(cells, rows) : cells.column(name);
  }

  private double[] values(Term term, Column column, Cells cells, int[] rows) {
    return term instanceof Term.Categories categories
        ? indices(categories, column, cells, rows, false)
        : column.asNumbers().on(rows);
  }

  private double[] indices(
      Term.Categories categories, Column column, Cells cells, int[] rows, boolean mayBeNew) {
    double[] codes = column.usable().on(rows);
    boolean worded = column.type() == Column.Type.CATEGORICAL;

    ToIntFunction<String> matcher =
        Levels.matcher(
            categories.levels(),
            decimal(dialect, categories.column()),
            worded ? decimal(cells.dialect(), column.name()) : CellText.Mark.POINT);
    Map<Double, Integer> found = new HashMap<>();
    double[] indices = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      indices[i] =
          found.computeIfAbsent(codes[i], code -> matcher.applyAsInt(column.spelling(code)));
      if (indices[i] == Levels.AMBIGUOUS || (indices[i] < 0 && !mayBeNew)) {
        throw unmatched(column.spelling(codes[i]), categories, indices[i] == Levels.AMBIGUOUS)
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
    warnOfInestimable(cells, warnings);
    warnings.addAll(FittedRanges.warnings(this, cells));
    return warnings;
  }

  private void warnOfInestimable(Cells cells, List<String> warnings) {
    if (aliases.isEmpty() && absorbed.isEmpty()) {
      return;
    }
    int[] rows = completeRows(cells);
    BitSet beyond = inestimable(allFeatures(cells, rows), cells, rows);
    if (!beyond.isEmpty()) {
      warnings.add(
          Text.count(beyond.cardinality(), "row")
              + " without a prediction, such as line "
              + cells.lines()[rows[beyond.nextSetBit(0)]]
              + (absorbed.isEmpty()
                  ? ": the fit had no row like it, so a coefficient that it needs is not estimable"
                  : ": a level of its fixed effects is new or was a singleton, or the fit had"
                      + " nothing to connect its levels and features"));
    }
  }

  private static String unit(Dialect.Notation notation) {
    return notation.unit().isEmpty() ? "no unit" : "the unit " + Text.shorten(notation.unit());
  }
}

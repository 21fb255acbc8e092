package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.effects.Within;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;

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
      for (int i = Vectors.firstBeyond(values, Double.POSITIVE_INFINITY); i >= 0 && i < rows; i++) {
        incomplete[i] |= Double.isNaN(values[i]);
      }
    }
    return Vectors.where(rows, i -> !incomplete[i]);
  }

  /** The rows of another table in which no feature is missing. */
  int[] completeRows(Cells cells) {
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

  Map<String, Derived> derivedByName() {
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

  Set<String> aliased() {
    return aliases.stream().map(Alias::name).collect(Collectors.toSet());
  }

  /** The names of the features that have a category among their factors. */
  Set<String> namesOfCategories(Set<String> codedColumns) {
    return terms.stream()
        .filter(
            term ->
                term.factors().stream()
                    .anyMatch(
                        factor ->
                            factor instanceof Term.Categories
                                || codedColumns.contains(factor.column())))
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
  <T> List<T> withoutRepeats(List<T> values) {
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
}

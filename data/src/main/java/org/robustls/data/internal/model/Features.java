package org.robustls.data.internal.model;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;

/** Makes a formula's features from the rows of a table. Safe across threads. */
public final class Features {
  final Formula formula;
  private final Map<String, Derived> derived;
  private final IdentityHashMap<Term, LevelMatcher> matchers = new IdentityHashMap<>();
  private final Supplier<List<EffectMatcher>> effects;

  /** Among the features of all terms, those that repeat no other. */
  private final List<Integer> distinct;

  /** Among those, the ones that are fitted. Only prediction asks. */
  private final Supplier<int[]> unaliased;

  public Features(Formula formula) {
    this.formula = formula;
    derived = formula.derivedByName();
    for (Term term : formula.factors().toList()) {
      if (term instanceof Term.Categories categories) {
        matchers.put(term, new LevelMatcher(categories, formula.dialect()));
      }
    }
    effects =
        Suppliers.memoize(
            () ->
                formula.absorbed().factors().stream()
                    .map(factor -> new EffectMatcher(factor, formula.dialect()))
                    .toList());
    distinct =
        formula.withoutRepeats(
            IntStream.range(0, (int) formula.terms().stream().mapToDouble(Product::size).sum())
                .boxed()
                .toList());
    unaliased = Suppliers.memoize(() -> unaliased(formula));
  }

  private static int[] unaliased(Formula formula) {
    Set<String> aliased = formula.aliased();
    List<String> names = formula.allNames();
    int first = formula.intercept() ? 1 : 0;
    return Vectors.where(names.size() - first, j -> !aliased.contains(names.get(first + j)));
  }

  /** Without the intercept, and with the aliased ones. A complete column is not copied. */
  public double[][] all(Cells cells, int[] rows) {
    List<double[]> features = new ArrayList<>();
    for (Product term : formula.terms()) {
      List<double[]> products =
          Product.multiplied(
              term.factors().stream().map(factor -> of(factor, cells, rows)).toList(),
              ScaledRows::times);
      boolean indicators = term.factors().stream().allMatch(matchers::containsKey);
      for (int j = 0; j < products.size() && !indicators; j++) {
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
    return distinct.stream().map(features::get).toArray(double[][]::new);
  }

  double[][] withoutAliased(double[][] all) {
    return Arrays.stream(unaliased.get()).mapToObj(j -> all[j]).toArray(double[][]::new);
  }

  private List<double[]> of(Term term, Cells cells, int[] rows) {
    if (rows.length == 0) {
      return List.of(Vectors.matrix(term.names().size(), 0));
    }
    Column column = column(term.column(), cells, rows);
    LevelMatcher matcher = matchers.get(term);
    return List.of(
        term.expand(
            matcher == null
                ? column.asNumbers().on(rows)
                : Arrays.stream(matcher.indices(column, cells, rows, false))
                    .asDoubleStream()
                    .toArray()));
  }

  /** The sum of the offsets on the given rows, if there are any. */
  public Optional<double[]> offset(Cells cells, int[] rows) {
    return formula.offsets().stream()
        .map(
            name ->
                rows.length == 0 ? new double[0] : column(name, cells, rows).asNumbers().on(rows))
        .reduce((a, b) -> Vectors.step(a, 1, b));
  }

  /** For each fixed effect, the level of each of those rows; −1 if the fit had none like it. */
  List<int[]> levels(Cells cells, int[] rows) {
    return effects.get().stream().map(effect -> effect.levels(cells, rows)).toList();
  }

  private Column column(String name, Cells cells, int[] rows) {
    return derived.containsKey(name) ? derived.get(name).on(cells, rows) : cells.column(name);
  }
}

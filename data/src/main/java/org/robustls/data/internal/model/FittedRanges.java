package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.CellReference;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;

/** Tells where a curve is used beyond the values that it was fitted on. */
public final class FittedRanges {
  private FittedRanges() {}

  public record Span(double least, double most) {}

  /** Of the columns that enter a spline, a polynomial or a power. */
  static Map<String, Span> of(Formula formula, Cells cells, int[] rows) {
    Set<String> curved = new TreeSet<>();
    Function<String, Stream<String>> numericInputs = formula.behind(Derived::numericInputs);
    formula
        .factors()
        .filter(
            term ->
                term instanceof Term.Spline
                    || term instanceof Term.PowersThroughZero
                    || (term instanceof Term.Powers powers && powers.degree() > 1))
        .forEach(term -> numericInputs.apply(term.column()).forEach(curved::add));
    formula.derived().stream()
        .filter(column -> hasPower(column.expression()))
        .flatMap(Derived::numericInputs)
        .forEach(curved::add);
    Map<String, Span> ranges = new TreeMap<>();
    for (String name : curved) {
      DoubleSummaryStatistics values =
          Arrays.stream(cells.column(name).asNumbers().on(rows)).summaryStatistics();
      ranges.put(name, new Span(values.getMin(), values.getMax()));
    }
    return ranges;
  }

  private static boolean hasPower(Node node) {
    return (node instanceof Node.Chain chain && chain.operators().contains("^"))
        || node.parts().stream().anyMatch(FittedRanges::hasPower);
  }

  static List<String> warnings(Formula formula, Cells cells, int[] rows) {
    Map<String, Span> ranges = new TreeMap<>(formula.ranges());
    // A model of format 1 holds no ranges, but its splines have their ends.
    for (Term term : formula.factors().toList()) {
      if (term instanceof Term.Spline spline && formula.derived().isEmpty()) {
        ranges.putIfAbsent(
            term.column(),
            new Span(spline.breakpoints().get(0), Collections.max(spline.breakpoints())));
      }
    }

    if (rows.length == 0) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, Span> entry : ranges.entrySet()) {
      double[] values = cells.column(entry.getKey()).asNumbers().values();
      Span span = entry.getValue();
      int[] outside =
          Arrays.stream(rows)
              .filter(row -> values[row] < span.least || values[row] > span.most)
              .toArray();
      if (outside.length > 0) {
        warnings.add(
            "the curve in "
                + Column.label(entry.getKey())
                + " was fitted from "
                + Text.exact(span.least)
                + " to "
                + Text.exact(span.most)
                + ", and is extrapolated for "
                + Text.count(outside.length, "row")
                + ", such as "
                + new CellReference(Text.exact(values[outside[0]]), cells.lines()[outside[0]]));
      }
    }
    return warnings;
  }
}

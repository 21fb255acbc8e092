package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;

/** The rows of another table, as a fitted formula sees them. */
public final class NewRows {
  private final Features maker;
  private final Formula formula;
  private final Cells cells;
  private final int[] complete;

  public NewRows(Features maker, Cells cells) {
    this.maker = maker;
    this.cells = cells;
    formula = maker.formula;
    complete = formula.completeRows(cells);
  }

  /** Of all rows: NaN in one that lacks a value, or that the fit cannot tell from its aliases. */
  public double[][] features(List<int[]> levels) {
    double[][] all = maker.all(cells, complete);
    BitSet beyond = inestimable(all, levels);
    return Arrays.stream(maker.withoutAliased(all))
        .map(
            feature ->
                beyond.isEmpty()
                    ? feature
                    : Vectors.generate(
                        feature.length, i -> beyond.get(i) ? Double.NaN : feature[i]))
        .map(this::spread)
        .toArray(double[][]::new);
  }

  /**
   * For each fixed effect, each row's level; −1 if it lacks a value, or the fit had none like it.
   */
  public List<int[]> levels() {
    return maker.levels(cells, complete).stream().map(this::spread).toList();
  }

  public Optional<double[]> offset() {
    return maker.offset(cells, complete).map(this::spread);
  }

  private double[] spread(double[] values) {
    if (complete.length == cells.lines().length) {
      return values;
    }
    double[] all = Vectors.filled(cells.lines().length, Double.NaN);
    IntStream.range(0, complete.length).forEach(k -> all[complete[k]] = values[k]);
    return all;
  }

  private int[] spread(int[] levels) {
    int[] all = new int[cells.lines().length];
    Arrays.fill(all, -1);
    IntStream.range(0, complete.length).forEach(k -> all[complete[k]] = levels[k]);
    return all;
  }

  /** Among the complete rows. */
  private BitSet inestimable(double[][] features, List<int[]> levels) {
    BitSet beyond =
        formula
            .absorbed()
            .inestimable(
                features,
                levels.stream()
                    .map(all -> Arrays.stream(complete).map(row -> all[row]).toArray())
                    .toList(),
                complete.length);
    if (!formula.aliases().isEmpty()) {
      Map<String, double[]> byName = new HashMap<>();
      Iterator<double[]> next = Arrays.asList(features).iterator();
      for (String name : formula.allNames()) {
        byName.put(
            name,
            formula.intercept() && byName.isEmpty()
                ? Vectors.filled(complete.length, 1)
                : next.next());
      }
      formula.aliases().forEach(alias -> beyond.or(alias.rowsThatDiffer(byName)));
    }
    return beyond;
  }

  /** What was assumed in reading them, and which of them get no prediction. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(cells.notes());
    List<String> gappy = new ArrayList<>();
    for (String name : formula.columns()) {
      Column column = cells.column(name);
      if (Arrays.stream(column.values()).anyMatch(Double::isNaN)) {
        gappy.add("'" + Text.shorten(name) + "'");
      }
      if (column.type() == Column.Type.NUMERIC) {
        warnings.addAll(column.notes());
        otherUnit(name, column).ifPresent(warnings::add);
      }
    }
    if (!gappy.isEmpty()) {
      warnings.add(
          Text.count(cells.lines().length - complete.length, "row")
              + " without a prediction, for a missing value in "
              + String.join(", ", gappy));
    }
    inestimableRows().ifPresent(warnings::add);
    warnings.addAll(FittedRanges.warnings(formula, cells, complete));
    return warnings;
  }

  private Optional<String> otherUnit(String name, Column column) {
    Dialect.Notation then = formula.dialect().numbers().get(name);
    Dialect.Notation now = cells.dialect().numbers().get(column.name());
    return then == null || now == null || then.unit().equals(now.unit())
        ? Optional.empty()
        : Optional.of(
            Column.label(name)
                + " has "
                + unit(now)
                + " here, but had "
                + unit(then)
                + " in the fitted table; nothing is converted");
  }

  private static String unit(Dialect.Notation notation) {
    return notation.unit().isEmpty() ? "no unit" : "the unit " + Text.shorten(notation.unit());
  }

  private Optional<String> inestimableRows() {
    if (formula.aliases().isEmpty() && formula.absorbed().isEmpty()) {
      return Optional.empty();
    }
    BitSet beyond = inestimable(maker.all(cells, complete), levels());
    return beyond.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.count(beyond.cardinality(), "row")
                + " without a prediction, such as line "
                + cells.lines()[complete[beyond.nextSetBit(0)]]
                + (formula.absorbed().isEmpty()
                    ? ": the fit had no row like it, so a coefficient that it needs is not"
                        + " estimable"
                    : ": a level of its fixed effects is new or was a singleton, or the fit had"
                        + " nothing to connect its levels and features"));
  }
}

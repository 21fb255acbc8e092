package org.robustls.data.internal.formula;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Rows;

/**
 * A column computed from others, and named as its expression prints.
 *
 * @param constants the means and deviations that it took from the fitted table, in the order of use
 */
public record Derived(Node expression, List<Double> constants) {
  public static Derived parse(String text, List<Double> constants) {
    Node expression = Parser.expression(text);
    Arithmetic.check(expression, new Source(text));
    return new Derived(expression, constants);
  }

  /** As in R, a mean is over all rows that have a value. Only center() keeps to the rows in use. */
  public static Derived fitted(Node expression, Cells cells, Rows rows) {
    List<Double> constants = new ArrayList<>();
    new Arithmetic(
            cells,
            rows.used(),
            (statistic, values) -> {
              double value =
                  switch (statistic) {
                    case MEAN -> mean(values, rows.copies());
                    case MEAN_OF_ROWS_USED -> mean(values, rows.shares());
                    case DEVIATION -> deviation(values, rows.copies());
                  };
              constants.add(value);
              return value;
            })
        .values(expression);
    return new Derived(expression, List.copyOf(constants));
  }

  private static double mean(double[] values, double[] weights) {
    return total(values, weights, value -> value) / total(values, weights, value -> 1);
  }

  private static double deviation(double[] values, double[] copies) {
    double mean = mean(values, copies);
    return Math.sqrt(
        total(values, copies, value -> (value - mean) * (value - mean))
            / (total(values, copies, value -> 1) - 1));
  }

  private static double total(double[] values, double[] weights, DoubleUnaryOperator term) {
    return IntStream.range(0, values.length)
        .filter(i -> weights[i] > 0 && Double.isFinite(values[i]))
        .mapToDouble(i -> weights[i] * term.applyAsDouble(values[i]))
        .sum();
  }

  public String name() {
    return expression.toString();
  }

  public Stream<String> numericInputs() {
    return Membership.numericNames(expression).map(Node.Name::name);
  }

  public Stream<String> inputs() {
    return expression.names().map(Node.Name::name);
  }

  /** It must be defined on the given rows. */
  public Column on(Cells cells, int[] rows) {
    Iterator<Double> next = constants.iterator();
    return Column.numeric(
        name(),
        new Arithmetic(
                cells,
                rows,
                (statistic, values) -> {
                  if (!next.hasNext()) {
                    throw new InvalidInputException(
                        "the model is damaged: 'constants' is missing or wrong");
                  }
                  return next.next();
                })
            .values(expression));
  }
}

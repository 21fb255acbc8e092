package org.robustls.data.internal.formula;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.formula.Calculation;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Cells;

/** Computes an expression of a formula on every row of a table. NaN marks a missing value. */
public final class Arithmetic {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "", x -> x,
          "I", x -> x,
          "log", StrictMath::log,
          "log1p", StrictMath::log1p,
          "log2", x -> StrictMath.log(x) / StrictMath.log(2),
          "log10", StrictMath::log10,
          "sqrt", Math::sqrt,
          "exp", StrictMath::exp,
          "abs", Math::abs);

  /** These take numbers from the fitted table, which a saved model keeps. */
  private static final List<String> SUMMARIES = List.of("center", "centre", "scale", "mean", "sd");

  /** These make terms, and cannot stand inside an expression. */
  private static final List<String> OF_TERMS =
      List.of("factor", "as.factor", "C", "relevel", "offset", "poly", "spline", "fourier");

  /** What is taken from the fitted table. */
  enum Statistic {
    MEAN,
    DEVIATION,
    MEAN_OF_ROWS_USED
  }

  private final Cells cells;
  private final int[] rows;
  private final ToDoubleBiFunction<Statistic, double[]> statistics;

  /** A value that is not defined is an error on the given rows alone. */
  Arithmetic(Cells cells, int[] rows, ToDoubleBiFunction<Statistic, double[]> statistics) {
    this.cells = cells;
    this.rows = rows;
    this.statistics = statistics;
  }

  /** Points at whatever cannot be computed. */
  public static void check(Node node, Source source) {
    Optional<Membership> test = Membership.of(node);
    if (test.isPresent()) {
      test.get().check(source);
      check(test.get().subject(), source);
      return;
    }
    if (node instanceof Node.Chain chain && chain.operators().contains(Parser.IN)) {
      throw source.mistake(node.at(), "join several tests with '&' or '|'");
    }
    if (node instanceof Node.Quoted || node instanceof Node.Rest) {
      throw source.mistake(
          node.at(),
          "expected a column or a number here. Put a column's name in backticks; a word in quotes"
              + " goes after ==, != or %in%.");
    }
    if (node instanceof Node.Chain chain && chain.operators().contains(":")) {
      throw source.mistake(node.at(), "':' joins terms; to multiply numbers, write '*'");
    }
    if (node instanceof Node.Call call) {
      String function = call.function();
      if (OF_TERMS.contains(function)) {
        throw source.mistake(node.at(), function + "() makes a term, and cannot stand here");
      }
      if (!FUNCTIONS.containsKey(function) && !SUMMARIES.contains(function)) {
        List<String> known =
            Stream.of(FUNCTIONS.keySet(), SUMMARIES, OF_TERMS)
                .flatMap(Collection::stream)
                .filter(name -> !name.isEmpty())
                .sorted()
                .toList();
        throw source.mistake(
            node.at(),
            String.valueOf(Suggestions.unknown("function", function, known).getMessage()));
      }
      for (int k = 1; k < call.parts().size(); k++) {
        if (!function.equals("scale")
            || !Set.of("scale=FALSE", "scale=TRUE", "center=TRUE")
                .contains(call.keys().get(k) + "=" + call.parts().get(k))) {
          throw source.mistake(
              call.parts().get(k).at(),
              function
                  + "() takes one argument"
                  + (function.equals("scale") ? ", and may take scale=FALSE" : ""));
        }
      }
    }
    node.parts().forEach(part -> check(part, source));
  }

  double[] values(Node node) {
    if (node instanceof Node.Name name) {
      return cells.column(name.name()).asNumbers().values();
    }
    if (node instanceof Node.Not not) {
      return Arrays.stream(values(not.operand()))
          .map(x -> Double.isNaN(x) ? x : x == 0 ? 1 : 0)
          .toArray();
    }
    Optional<Membership> test = Membership.of(node);
    if (test.isPresent()) {
      return test.get().subject() instanceof Node.Name name
          ? test.get().on(cells.column(name.name()))
          : test.get().onNumbers(values(test.get().subject()));
    }
    if (node instanceof Node.Signed signed) {
      return Vectors.scaled(signed.minus() ? -1 : 1, values(signed.operand()));
    }
    return defined(
        node,
        node instanceof Node.Chain chain
            ? joined(chain)
            : node instanceof Node.Call call
                ? applied(call)
                : constant(((Node.Literal) node).value()));
  }

  private double[] constant(double value) {
    return Vectors.filled(cells.lines().length, value);
  }

  private double[] joined(Node.Chain chain) {
    double[] left = values(chain.parts().get(0)).clone();
    for (int k = 1; k < chain.parts().size(); k++) {
      double[] right = values(chain.parts().get(k));
      DoubleBinaryOperator operator = Calculation.operator(chain.operators().get(k - 1));
      Arrays.setAll(
          left,
          i ->
              Double.isNaN(left[i]) || Double.isNaN(right[i])
                  ? Double.NaN
                  : operator.applyAsDouble(left[i], right[i]));
    }
    return left;
  }

  private double[] applied(Node.Call call) {
    double[] x = values(call.parts().get(0));
    DoubleUnaryOperator function = FUNCTIONS.get(call.function());
    if (function != null) {
      return Arrays.stream(x).map(function).toArray();
    }
    return switch (call.function()) {
      case "mean" -> constant(statistics.applyAsDouble(Statistic.MEAN, x));
      case "sd" -> constant(statistics.applyAsDouble(Statistic.DEVIATION, x));
      case "scale" -> {
        double mean = statistics.applyAsDouble(Statistic.MEAN, x);
        int key = call.keys().indexOf("scale");
        double unit =
            key > 0 && call.parts().get(key).toString().equals("FALSE")
                ? 1
                : statistics.applyAsDouble(Statistic.DEVIATION, x);
        yield Arrays.stream(x).map(value -> (value - mean) / unit).toArray();
      }
      default ->
          Vectors.minus(x, constant(statistics.applyAsDouble(Statistic.MEAN_OF_ROWS_USED, x)));
    };
  }

  private double[] defined(Node node, double[] values) {
    int[] failing =
        Arrays.stream(rows)
            .filter(row -> !(Math.abs(values[row]) <= DataSet.MAX_MAGNITUDE))
            .toArray();
    if (failing.length == 0) {
      return values;
    }
    int row = failing[0];
    String inputs =
        Membership.numericNames(node)
            .map(Node.Name::name)
            .distinct()
            .limit(3)
            .map(
                name ->
                    Text.shorten(name)
                        + " is "
                        + Text.exact(cells.column(name).asNumbers().values()[row]))
            .collect(Collectors.joining(" and "));
    throw new InvalidInputException(
        "line "
            + cells.lines()[row]
            + ": "
            + Text.shorten(node.toString())
            + (Double.isFinite(values[row])
                ? " is beyond the limit of 1e100"
                : " has no finite value")
            + (inputs.isEmpty() ? "" : ", where " + inputs)
            + (failing.length > 1
                ? "; the same holds for " + Text.count(failing.length - 1, "more row")
                : ""));
  }
}

package org.robustls.core.support.formula;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;

/**
 * The arithmetic of an expression. Every value is an array, and one of length 1 stands for any
 * length.
 */
@FunctionalInterface
public interface Calculation {
  double[] values(Function<String, double[]> variables);

  /**
   * Compiles it.
   *
   * @throws InvalidInputException if it holds anything but arithmetic and known functions
   */
  static Calculation of(Node node, Source source) {
    if (node instanceof Node.Literal literal) {
      double[] value = {literal.value()};
      return variables -> value;
    }
    if (node instanceof Node.Name name) {
      return variables -> variables.apply(name.name());
    }
    List<Calculation> parts = node.parts().stream().map(part -> of(part, source)).toList();
    if (node instanceof Node.Signed signed) {
      return variables -> Vectors.scaled(signed.minus() ? -1 : 1, parts.get(0).values(variables));
    }
    if (node instanceof Node.Call call && call.keys().stream().allMatch(String::isEmpty)) {
      Function<List<double[]>, double[]> function =
          source.at(node, () -> Functions.named(call.function(), parts.size()));
      return variables ->
          function.apply(parts.stream().map(part -> part.values(variables)).toList());
    }
    if (node instanceof Node.Chain chain
        && Collections.disjoint(chain.operators(), List.of(":", Parser.IN))) {
      List<DoubleBinaryOperator> operators =
          chain.operators().stream().map(Calculation::operator).toList();
      return variables -> {
        double[] result = parts.get(0).values(variables);
        for (int k = 0; k < operators.size(); k++) {
          result = joined(result, operators.get(k), parts.get(k + 1).values(variables));
        }
        return result;
      };
    }
    throw source.mistake(node.at(), "expected a number, a name or arithmetic here");
  }

  private static double[] joined(double[] left, DoubleBinaryOperator operator, double[] right) {
    if (left.length != right.length && left.length != 1 && right.length != 1) {
      throw new InvalidInputException(
          "cannot combine " + left.length + " values with " + right.length);
    }
    return Vectors.generate(
        left.length == 1 ? right.length : left.length,
        i -> operator.applyAsDouble(left[i % left.length], right[i % right.length]));
  }

  static DoubleBinaryOperator operator(String symbol) {
    return switch (symbol) {
      case "+" -> (a, b) -> a + b;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> (a, b) -> a / b;
      case "^" -> StrictMath::pow;
      case "<" -> (a, b) -> a < b ? 1 : 0;
      case ">" -> (a, b) -> a > b ? 1 : 0;
      case "<=" -> (a, b) -> a <= b ? 1 : 0;
      case ">=" -> (a, b) -> a >= b ? 1 : 0;
      case "&" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
      case "|" -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
      case "==" -> (a, b) -> a == b ? 1 : 0;
      default -> (a, b) -> a != b ? 1 : 0;
    };
  }
}

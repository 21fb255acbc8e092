package org.robustls.core.plugin;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.formula.Calculation;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;
import org.robustls.core.support.text.Text;

/**
 * Arithmetic that a user wrote, such as {@code 2*sd(y)/sqrt(n)}. It is parsed, and never run as
 * code. Immutable.
 */
public final class Expression {
  private final Node node;
  private final Calculation calculation;
  private final Scope scope;

  private Expression(Node node, Calculation calculation, Scope scope) {
    this.node = node;
    this.calculation = calculation;
    this.scope = scope;
  }

  /**
   * Reads one, which may use the scope's names.
   *
   * @throws InvalidInputException if it is malformed, or calls an unknown function
   */
  public static Expression parse(String text, Scope scope) {
    Node node = Parser.expression(text);
    return new Expression(node, Calculation.of(node, new Source(text)), scope);
  }

  /** The names that its scope does not hold. */
  public List<String> freeNames() {
    return node.names().map(Node.Name::name).distinct().filter(name -> !scope.has(name)).toList();
  }

  /**
   * This expression, if it has no other free names.
   *
   * @param names in words, for the error
   * @throws InvalidInputException if it has one
   */
  public Expression usingOnly(Predicate<String> allowed, String names) {
    freeNames().stream()
        .filter(allowed.negate())
        .findFirst()
        .ifPresent(
            name -> {
              throw new InvalidInputException(
                  "'"
                      + Text.shorten(toString())
                      + "' uses the name '"
                      + Text.shorten(name)
                      + "', but may use only "
                      + names);
            });
    return this;
  }

  /** The same, where the sample's names stand for this one. */
  public Expression ofSample(DataSet sample) {
    return new Expression(node, calculation, scope.withSample(sample));
  }

  /**
   * Its values, given those of further names, which come before the scope's. Never write to them.
   *
   * @throws InvalidInputException if a name is not known, or a value is not finite
   */
  public double[] values(Function<String, double @Nullable []> own) {
    double[] values =
        calculation.values(
            name -> {
              double[] value = own.apply(name);
              return value == null ? scope.values(name) : value;
            });
    if (!Vectors.allFinite(values)) {
      throw new InvalidInputException("'" + Text.shorten(toString()) + "' has no finite value");
    }
    return values;
  }

  /**
   * Its one value.
   *
   * @throws InvalidInputException if it has several, or as {@link #values} does
   */
  public double value(Function<String, double @Nullable []> own) {
    double[] values = values(own);
    if (values.length != 1) {
      throw new InvalidInputException(
          "'"
              + Text.shorten(toString())
              + "' has "
              + values.length
              + " values; make one of them, as with mean() or max()");
    }
    return values[0];
  }

  /** With the values that its scope gave, so that equal texts mean the same. */
  String canonical() {
    return this
        + node.names()
            .map(Node.Name::name)
            .distinct()
            .filter(scope.names()::contains)
            .map(name -> ";" + name + ":" + Text.exact(scope.values(name)[0]))
            .collect(Collectors.joining());
  }

  /** Without spaces. */
  @Override
  public String toString() {
    return node.toString();
  }
}

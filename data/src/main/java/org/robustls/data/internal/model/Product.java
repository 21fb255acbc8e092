package org.robustls.data.internal.model;

import java.util.List;
import java.util.function.BinaryOperator;

/**
 * One term of a model: the products of its factors' features, of which the first varies fastest.
 */
public record Product(String label, List<Term> factors) {
  Product(Term alone) {
    this(alone.column(), List.of(alone));
  }

  /** As a double, since it may be far beyond the limit. */
  double size() {
    return factors.stream().mapToDouble(factor -> factor.names().size()).reduce(1, (a, b) -> a * b);
  }

  List<String> names() {
    return multiplied(factors.stream().map(Term::names).toList(), (a, b) -> a + ":" + b);
  }

  List<List<Object>> keys() {
    return multiplied(factors.stream().map(Term::keys).toList(), List::of);
  }

  static <T> List<T> multiplied(List<List<T>> factors, BinaryOperator<T> times) {
    return factors.stream().anyMatch(List::isEmpty)
        ? List.of()
        : factors.stream()
            .reduce(
                (left, right) ->
                    right.stream().flatMap(b -> left.stream().map(a -> times.apply(a, b))).toList())
            .orElseThrow();
  }
}

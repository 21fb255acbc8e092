package org.robustls.core.support.formula;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A piece of a parsed formula. It prints without spaces, so that equal pieces print alike. */
public sealed interface Node {
  /** Where it starts in the formula's text. */
  int at();

  default List<Node> parts() {
    return List.of();
  }

  /** The names of columns within it, in order and with repeats. */
  default Stream<Name> names() {
    return this instanceof Name name ? Stream.of(name) : parts().stream().flatMap(Node::names);
  }

  /** With each of its parts changed. */
  default Node withParts(UnaryOperator<Node> change) {
    List<Node> changed = parts().stream().map(change).toList();
    if (this instanceof Call call) {
      return new Call(at(), call.function, call.keys, changed);
    }
    if (this instanceof Chain chain) {
      return new Chain(at(), chain.operators, changed);
    }
    if (this instanceof Signed signed) {
      return new Signed(at(), signed.minus, changed.get(0));
    }
    return this instanceof Not ? new Not(at(), changed.get(0)) : this;
  }

  record Name(int at, String name) implements Node {
    /** What R means by T and F where no column has that name. */
    public Optional<Node> asTruth() {
      return switch (name) {
        case "T" -> Optional.of(new Literal(at, "TRUE", 1));
        case "F" -> Optional.of(new Literal(at, "FALSE", 0));
        default -> Optional.empty();
      };
    }

    @Override
    public String toString() {
      return Parser.NAME.matcher(name).matches() && !Parser.WORDS.contains(name)
          ? name
          : "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
    }
  }

  /** The dot, which stands for the other columns. */
  record Rest(int at) implements Node {
    @Override
    public String toString() {
      return ".";
    }
  }

  /** A number, or TRUE or FALSE. */
  record Literal(int at, String text, double value) implements Node {
    @Override
    public String toString() {
      return text;
    }
  }

  record Quoted(int at, String text) implements Node {
    @Override
    public String toString() {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
  }

  /** The key of an argument without one is empty. Plain parentheses are a call without a name. */
  record Call(int at, String function, List<String> keys, List<Node> parts) implements Node {
    @Override
    public String toString() {
      return IntStream.range(0, parts.size())
          .mapToObj(k -> (keys.get(k).isEmpty() ? "" : keys.get(k) + "=") + parts.get(k))
          .collect(Collectors.joining(",", function + "(", ")"));
    }
  }

  record Not(int at, Node operand) implements Node {
    @Override
    public List<Node> parts() {
      return List.of(operand);
    }

    @Override
    public String toString() {
      return "!" + operand;
    }
  }

  record Signed(int at, boolean minus, Node operand) implements Node {
    @Override
    public List<Node> parts() {
      return List.of(operand);
    }

    @Override
    public String toString() {
      return (minus ? "-" : "+") + operand;
    }
  }

  /**
   * Operands joined from the left by operators of one rank; flat, so that a long sum is not deep.
   */
  record Chain(int at, List<String> operators, List<Node> parts) implements Node {
    @Override
    public String toString() {
      return IntStream.range(0, parts.size())
          .mapToObj(k -> (k == 0 ? "" : operators.get(k - 1)) + parts.get(k))
          .collect(Collectors.joining());
    }
  }
}

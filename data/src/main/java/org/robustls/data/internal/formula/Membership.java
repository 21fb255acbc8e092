package org.robustls.data.internal.formula;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Levels;

/**
 * A test of a value against listed ones: g == "south", g != "south" or g %in% c("north", "west").
 * It is the one place in an expression where a column may hold words.
 */
public record Membership(Node subject, List<Node> members, boolean negated) {
  private static final int LONGEST_RANGE = 10_000;

  public static Optional<Membership> of(Node node) {
    if (!(node instanceof Node.Chain chain) || chain.parts().size() != 2) {
      return Optional.empty();
    }
    String operator = chain.operators().get(0);
    Node left = chain.parts().get(0);
    Node right = chain.parts().get(1);
    if (operator.equals(Parser.IN)) {
      return Optional.of(new Membership(left, listed(right).toList(), false));
    }
    if (!Set.of("==", "!=").contains(operator)
        || !(left instanceof Node.Quoted || right instanceof Node.Quoted)) {
      return Optional.empty();
    }
    boolean flipped = left instanceof Node.Quoted;
    return Optional.of(
        new Membership(
            flipped ? right : left, List.of(flipped ? left : right), operator.equals("!=")));
  }

  private static Stream<Node> listed(Node node) {
    if (node instanceof Node.Call call && Set.of("c", "").contains(call.function())) {
      return call.parts().stream().flatMap(Membership::listed);
    }
    if (node instanceof Node.Chain range && range.operators().equals(List.of(":"))) {
      double from = number(range.parts().get(0));
      double to = number(range.parts().get(1));
      if (to >= from && to - from < LONGEST_RANGE) {
        return IntStream.rangeClosed(0, (int) (to - from))
            .mapToObj(k -> new Node.Literal(node.at(), Text.exact(from + k), from + k));
      }
    }
    return Stream.of(node);
  }

  /** NaN unless it is a number, perhaps signed or in quotes. */
  private static double number(Node node) {
    if (node instanceof Node.Signed signed) {
      return (signed.minus() ? -1 : 1) * number(signed.operand());
    }
    if (node instanceof Node.Quoted quoted) {
      return CellText.valueOf(quoted.text());
    }
    return node instanceof Node.Literal literal ? literal.value() : Double.NaN;
  }

  void check(Source source) {
    for (Node member : members) {
      if (!(member instanceof Node.Quoted) && Double.isNaN(number(member))) {
        throw source.mistake(
            member.at(), "%in% takes numbers or quoted words, as in g %in% c(\"a\", \"b\")");
      }
    }
  }

  /** The column that is compared with words, if one is. */
  public Optional<Node.Name> worded() {
    return subject instanceof Node.Name name
            && members.stream().anyMatch(Node.Quoted.class::isInstance)
        ? Optional.of(name)
        : Optional.empty();
  }

  double[] on(Column column) {
    if (column.usable().type() == Column.Type.NUMERIC) {
      return onNumbers(column.values());
    }
    double[] answers =
        column.levels().stream()
            .mapToDouble(level -> answer(members.stream().anyMatch(member -> is(level, member))))
            .toArray();
    return Arrays.stream(column.values())
        .map(code -> Double.isNaN(code) ? code : answers[(int) code])
        .toArray();
  }

  double[] onNumbers(double[] values) {
    Set<Double> listed = new HashSet<>();
    for (Node member : members) {
      if (Double.isNaN(number(member))) {
        throw new InvalidInputException(
            Text.shorten(subject + " holds numbers, and cannot be " + member));
      }
      listed.add(number(member) + 0.0);
    }
    return Arrays.stream(values)
        .map(x -> Double.isNaN(x) ? x : answer(listed.contains(x + 0.0)))
        .toArray();
  }

  private double answer(boolean listed) {
    return listed != negated ? 1 : 0;
  }

  /** A word is matched by its text, and a number by its value. */
  private static boolean is(String level, Node member) {
    return member instanceof Node.Quoted word
        ? Levels.spelling(level)
            .equals(Levels.spelling(Normalizer.normalize(word.text(), Normalizer.Form.NFC)))
        : Levels.hasValue(level, number(member));
  }

  /** Each may be a slip, which would leave the test the same in every row. */
  public Stream<String> absentFrom(Column column) {
    return members.stream()
        .filter(member -> column.type() == Column.Type.CATEGORICAL)
        .filter(member -> column.levels().stream().noneMatch(level -> is(level, member)))
        .map(member -> member instanceof Node.Quoted word ? word.text() : member.toString());
  }

  /** All within an expression. */
  public static Stream<Membership> within(Node node) {
    return Stream.concat(of(node).stream(), node.parts().stream().flatMap(Membership::within));
  }

  /** The columns of an expression that must hold numbers. */
  public static Stream<Node.Name> numericNames(Node node) {
    if (node instanceof Node.Name name) {
      return Stream.of(name);
    }
    return of(node).flatMap(Membership::worded).isPresent()
        ? Stream.empty()
        : node.parts().stream().flatMap(Membership::numericNames);
  }
}

package org.robustls.core.support.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;

/** Reads a formula with R's ranks of operators. Nothing in it is ever run as code. */
public final class Parser {
  static final Pattern NAME =
      Pattern.compile("(?:[\\p{L}_]|\\.(?=[\\p{L}._]))[\\p{L}\\p{M}\\p{N}._]*+");
  static final Set<String> WORDS = Set.of("TRUE", "FALSE");
  public static final List<String> COMPARISONS = List.of("<=", ">=", "==", "!=", "<", ">");

  public static final String IN = "%in%";
  private static final int LONGEST = 100_000;
  private static final int DEEPEST = 40;
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern KEY = Pattern.compile("([a-z]++)\\s*+=(?!=)");

  /** From the loosest to the tightest. Signs and powers bind tighter still. */
  private static final List<List<String>> RANKS =
      List.of(
          List.of("|"),
          List.of("&"),
          COMPARISONS,
          List.of("+", "-"),
          List.of("*", "/"),
          List.of(IN),
          List.of(":"));

  private final Source source;
  private final String text;
  private int at;
  private int depth;

  /**
   * The two sides of a formula.
   *
   * @param absorbed the fixed effects after a '|', each as the columns whose values together make
   *     its levels
   */
  public record Sides(Source source, Node response, Node terms, List<List<Node.Name>> absorbed) {}

  private Parser(String text) {
    if (text.length() > LONGEST) {
      throw new InvalidInputException("the formula is longer than the limit of 100,000 characters");
    }
    this.text = text;
    source = new Source(text);
  }

  public static Sides formula(String text) {
    Parser parser = new Parser(text);
    if (parser.sees("~")) {
      throw parser.mistake("the formula needs a response before '~'");
    }
    Node response = parser.chain(0);
    parser.expect("~", "expected '~' after the response, as in y ~ x");
    Node right = parser.toTheEnd();
    if (!(right instanceof Node.Chain bars && bars.operators().contains("|"))) {
      return new Sides(parser.source, response, right, List.of());
    }
    if (bars.parts().size() > 2) {
      throw parser.source.mistake(
          bars.parts().get(2).at(),
          "a formula takes one '|', before the fixed effects; for clusters see --cluster");
    }
    Node effects = bars.parts().get(1);
    return new Sides(
        parser.source,
        response,
        bars.parts().get(0),
        (effects instanceof Node.Chain sum && sum.operators().stream().allMatch("+"::equals)
                ? sum.parts()
                : List.of(effects))
            .stream().map(effect -> parser.combined(effect).toList()).toList());
  }

  private Stream<Node.Name> combined(Node effect) {
    if (effect instanceof Node.Name name) {
      return Stream.of(name);
    }
    if (effect instanceof Node.Chain chain
        ? Set.of("^", ":").containsAll(chain.operators())
        : effect instanceof Node.Call call
            && Set.of("factor", "as.factor", "C").contains(call.function())
            && call.parts().size() == 1) {
      return effect.parts().stream().flatMap(this::combined);
    }
    throw source.mistake(
        effect.at(),
        "after '|' come fixed effects, such as firm + year or region^year; put a condition inside"
            + " I()");
  }

  public static Node expression(String text) {
    return new Parser(text).toTheEnd();
  }

  private Node toTheEnd() {
    Node node = chain(0);
    if (skipSpaces() < text.length()) {
      throw mistake(
          sees(")")
              ? "this ')' closes nothing"
              : "expected an operator such as '+' here. Put a name with spaces or signs in"
                  + " backticks.");
    }
    return node;
  }

  private Node chain(int rank) {
    if (rank == RANKS.size()) {
      return signed();
    }
    if (RANKS.get(rank).equals(COMPARISONS) && sees("!")) {
      int start = at++;
      descend();
      Node negated = new Node.Not(start, chain(rank));
      depth--;
      return negated;
    }
    List<Node> parts = new ArrayList<>(List.of(chain(rank + 1)));
    List<String> operators = new ArrayList<>();
    for (Optional<String> next = takeAny(RANKS.get(rank));
        next.isPresent();
        next = takeAny(RANKS.get(rank))) {
      if (rank < 2 && sees(next.get())) {
        throw mistake("write a single '" + next.get() + "', which joins conditions row by row");
      }
      operators.add(next.get());
      parts.add(chain(rank + 1));
    }
    return operators.isEmpty() ? parts.get(0) : new Node.Chain(parts.get(0).at(), operators, parts);
  }

  private void descend() {
    if (++depth > DEEPEST) {
      throw mistake("the formula is nested more than " + DEEPEST + " deep");
    }
  }

  private Node signed() {
    descend();
    int start = skipSpaces();
    Optional<String> sign = takeAny(List.of("-", "+"));
    Node node =
        sign.isPresent() ? new Node.Signed(start, sign.get().equals("-"), signed()) : atom();
    if (takeAny(List.of("^", "**")).isPresent()) {
      node = new Node.Chain(start, List.of("^"), List.of(node, signed()));
    }
    depth--;
    return node;
  }

  private Node atom() {
    int start = skipSpaces();
    if (sees("(")) {
      return call(start, "");
    }
    if (sees("`")) {
      return new Node.Name(start, quoted());
    }
    if (sees("\"") || sees("'")) {
      return new Node.Quoted(start, quoted());
    }
    Optional<String> number = take(NUMBER).map(Matcher::group);
    if (number.isPresent()) {
      return new Node.Literal(start, number.get(), Double.parseDouble(number.get()));
    }
    String name = take(NAME).map(Matcher::group).orElse("");
    if (name.isEmpty()) {
      expect(
          ".",
          at == text.length()
              ? "the formula ends where a term should come"
              : "expected a column, a number or '(' here");
      return new Node.Rest(start);
    }
    if (WORDS.contains(name)) {
      return new Node.Literal(start, name, name.equals("TRUE") ? 1 : 0);
    }
    return sees("(") ? call(start, name) : new Node.Name(start, name);
  }

  private Node call(int start, String function) {
    int opening = at++;
    List<String> keys = new ArrayList<>();
    List<Node> parts = new ArrayList<>();
    do {
      keys.add(function.isEmpty() ? "" : take(KEY).map(key -> key.group(1)).orElse(""));
      parts.add(spelt(chain(0), !keys.get(keys.size() - 1).matches("|ref|x")));
    } while (!function.isEmpty() && takeAny(List.of(",")).isPresent());
    if (skipSpaces() == text.length()) {
      throw source.mistake(opening, "this '(' is never closed");
    }
    expect(")", "expected an operator or ')' here");
    return new Node.Call(start, function, keys, parts);
  }

  /** As the value of an option, T and F are TRUE and FALSE. Elsewhere they may be columns. */
  private static Node spelt(Node node, boolean option) {
    return option && node instanceof Node.Name name ? name.asTruth().orElse(node) : node;
  }

  private String quoted() {
    int start = at;
    StringBuilder content = new StringBuilder();
    for (at++; at < text.length(); at++) {
      if (text.charAt(at) == text.charAt(start)) {
        at++;
        return content.toString();
      }
      content.append(text.charAt(text.charAt(at) == '\\' && at + 1 < text.length() ? ++at : at));
    }
    throw source.mistake(start, "this quote is never closed");
  }

  private Optional<Matcher> take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(skipSpaces(), text.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    at = matcher.end();
    return Optional.of(matcher);
  }

  private Optional<String> takeAny(List<String> symbols) {
    Optional<String> found = symbols.stream().filter(this::sees).findFirst();
    at += found.orElse("").length();
    return found;
  }

  private void expect(String symbol, String otherwise) {
    if (takeAny(List.of(symbol)).isEmpty()) {
      throw mistake(otherwise);
    }
  }

  private boolean sees(String symbol) {
    return text.startsWith(symbol, skipSpaces());
  }

  private int skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private InvalidInputException mistake(String what) {
    return source.mistake(skipSpaces(), what);
  }
}

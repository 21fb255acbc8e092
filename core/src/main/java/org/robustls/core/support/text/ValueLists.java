package org.robustls.core.support.text;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;

/** Lists of values in a spec or a suite: a/b/c, and ranges such as {@code 1..3 by 0.5}. */
public final class ValueLists {
  public static final int MOST_IN_A_RANGE = 10_000;

  /** A decimal number, without a trailing point. */
  public static final String NUMBER =
      "[-+]?(?:\\d{1,30}(?:\\.\\d{1,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?";

  private static final Pattern RANGE =
      Pattern.compile("\\s*(N)\\s*\\.\\.\\s*(N)(?:\\s+by\\s+(N))?\\s*".replace("N", NUMBER));

  private ValueLists() {}

  public static boolean isNumber(String text) {
    return Doubles.tryParse(text.strip()) != null;
  }

  /** The values of a range, or else the text alone. The steps are exact decimals. */
  public static List<String> expanded(String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      return List.of(text);
    }
    BigDecimal from = new BigDecimal(range.group(1));
    BigDecimal step = new BigDecimal(Objects.requireNonNullElse(range.group(3), "1"));
    double steps =
        step.signum() == 0
            ? -1
            : new BigDecimal(range.group(2))
                .subtract(from)
                .divide(step, 0, RoundingMode.FLOOR)
                .doubleValue();
    if (steps < 0 || steps >= MOST_IN_A_RANGE) {
      throw new InvalidInputException(
          "the range '"
              + text.strip()
              + "' "
              + (steps < 0
                  ? "never reaches its end"
                  : "has more than " + MOST_IN_A_RANGE + " values, which is the limit"));
    }
    return IntStream.rangeClosed(0, (int) steps)
        .mapToObj(
            k ->
                from.add(step.multiply(BigDecimal.valueOf(k))).stripTrailingZeros().toPlainString())
        .toList();
  }

  /**
   * Cuts at the slashes outside parentheses, expands ranges, and takes off a value's own
   * parentheses.
   *
   * @throws InvalidInputException if a slash may have been meant to divide
   */
  public static List<String> split(String text) {
    List<String> items = new ArrayList<>();
    int start = 0;
    for (int at = 0, depth = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '/';
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (at == text.length() || (next == '/' && depth == 0)) {
        items.addAll(expanded(text.substring(start, at).strip()));
        start = at + 1;
        if (items.size() > DataSet.MAX_DIMENSION) {
          throw new InvalidInputException(
              "has more than " + DataSet.MAX_DIMENSION + " values, which is the limit");
        }
      }
    }
    List<String> bare =
        items.stream().filter(item -> !isNumber(item) && !isEnclosed(item)).toList();
    boolean onlyWords =
        bare.size() == items.size()
            && bare.stream().allMatch(item -> item.matches("[a-z][a-z0-9-]+(\\(.*=.*\\))?"));
    if (items.size() > 1 && !bare.isEmpty() && !onlyWords) {
      throw new InvalidInputException(
          "cannot hold '"
              + Text.shorten(bare.get(0))
              + "': a slash separates values here, so put each expression in parentheses, as in"
              + " (1/sqrt(d))");
    }
    return items.stream()
        .map(item -> isEnclosed(item) ? item.substring(1, item.length() - 1).strip() : item)
        .toList();
  }

  /** The text that {@link #split} reads as these values. */
  public static String joined(List<String> values) {
    return values.stream()
        .map(value -> isNumber(value) ? value : "(" + value + ")")
        .collect(Collectors.joining("/"));
  }

  private static boolean isEnclosed(String text) {
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth <= 0) {
        return at > 0 && at == text.length() - 1;
      }
    }
    return false;
  }
}

package org.robustls.models.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;

/**
 * A linear combination of named coefficients plus a constant, from text such as {@code a - 2*b =
 * 1}. Names hold signs such as = and :, so the longest that fits is taken; backticks settle a
 * doubt.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Contrast(double[] factors, double constant) {
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

  /** An equation gives its left side less its right. */
  public static Contrast parse(String text, List<String> names) {
    return new Reader(text, names).read();
  }

  private static final class Reader {
    private final String text;
    private final List<String> names;
    private final double[] factors;
    private double constant;
    private int at;

    Reader(String text, List<String> names) {
      this.text = text;
      this.names = names;
      factors = new double[names.size()];
    }

    Contrast read() {
      side(1);
      if (take("=")) {
        side(-1);
      }
      if (at < text.length()) {
        throw mistake("expected '+', '-' or '='");
      }
      if (Arrays.stream(factors).allMatch(factor -> factor == 0)
          || !Vectors.allFinite(factors)
          || !Double.isFinite(constant)) {
        throw new InvalidInputException(
            "'" + Text.shorten(text) + "' must be a finite combination of some coefficients");
      }
      return new Contrast(factors, constant);
    }

    private void side(double sign) {
      term(take("-") ? -sign : sign);
      for (boolean plus = take("+"); plus || take("-"); plus = take("+")) {
        term(plus ? sign : -sign);
      }
    }

    private void term(double sign) {
      skipSpaces();
      double factor = sign;
      Matcher number = NUMBER.matcher(text).region(at, text.length());
      if (coefficient().isEmpty() && number.lookingAt()) {
        at = number.end();
        factor *= Double.parseDouble(number.group());
        if (!take("*") && coefficient().isEmpty()) {
          constant += factor;
          return;
        }
        skipSpaces();
      }
      int index =
          coefficient()
              .orElseThrow(
                  () ->
                      mistake(
                          "expected a term or a coefficient. "
                              + Suggestions.hint(
                                  text.substring(at), names.stream().map(Text::shorten).toList())));
      at += written(index).length();
      factors[index] += factor;
    }

    private Optional<Integer> coefficient() {
      return IntStream.range(0, names.size())
          .boxed()
          .filter(j -> text.startsWith(written(j), at) && endsAt(at + written(j).length()))
          .max(Comparator.comparingInt(j -> written(j).length()));
    }

    private String written(int index) {
      return text.startsWith("`", at) ? "`" + names.get(index) + "`" : names.get(index);
    }

    private boolean endsAt(int end) {
      return end == text.length() || " +-=".indexOf(text.charAt(end)) >= 0;
    }

    private boolean take(String symbol) {
      skipSpaces();
      boolean found = text.startsWith(symbol, at);
      at += found ? 1 : 0;
      return found;
    }

    private void skipSpaces() {
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
    }

    private InvalidInputException mistake(String what) {
      return new InvalidInputException(
          "in '" + Text.shorten(text) + "', at character " + (at + 1) + ": " + what);
    }
  }
}

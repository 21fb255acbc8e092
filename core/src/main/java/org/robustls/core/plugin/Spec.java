package org.robustls.core.plugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;

/**
 * A plugin's name with its parameters as text: {@code name}, {@code name:key=value,key=value}, or
 * {@code name(key=value)} inside another spec. A value that holds a comma or an unmatched
 * parenthesis goes in double quotes, and a quote inside it is doubled.
 */
public record Spec(String name, Map<String, String> values) {
  private static final int MAX_LENGTH = 20_000;
  private static final int MAX_DEPTH = 8;

  /** Keeps the parameters in the order given. */
  public Spec {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /**
   * Reads a spec, in either form.
   *
   * @throws InvalidInputException if the text is malformed or nested too deeply
   */
  public static Spec parse(String written) {
    String text = written.strip();
    if (text.length() > MAX_LENGTH) {
      throw malformed(text, "it is longer than " + MAX_LENGTH + " characters");
    }
    int end = 0;
    while (end < text.length() && ":(".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    String name = text.substring(0, end).strip();
    if (name.isEmpty() || name.contains("=")) {
      throw malformed(text, "it must start with a name");
    }
    if (end == text.length()) {
      return new Spec(name, Map.of());
    }
    boolean nested = text.charAt(end) == '(';
    if (nested && !text.endsWith(")")) {
      throw malformed(text, "a parenthesis is not closed");
    }
    String body = text.substring(end + 1, text.length() - (nested ? 1 : 0));
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : body.isBlank() ? List.<String>of() : split(text, body)) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        throw malformed(text, "'" + Text.shorten(pair.strip()) + "' has no '='");
      }
      String key = pair.substring(0, equals).strip();
      if (values.put(key, unquote(pair.substring(equals + 1).strip())) != null) {
        throw malformed(text, "'" + key + "' is given twice");
      }
    }
    return new Spec(name, values);
  }

  private static List<String> split(String spec, String body) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < body.length() && depth >= 0; i++) {
      char c = body.charAt(i);
      quoted ^= c == '"';
      if (quoted) {
        continue;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw malformed(spec, "it is nested more than " + MAX_DEPTH + " deep");
      }
      if (c == ',' && depth == 0) {
        parts.add(body.substring(start, i));
        start = i + 1;
      }
    }
    if (depth != 0 || quoted) {
      throw malformed(spec, "its parentheses or quotes do not match");
    }
    parts.add(body.substring(start));
    return parts;
  }

  private static String unquote(String value) {
    boolean quoted = value.length() >= 2 && value.startsWith("\"") && value.endsWith("\"");
    return quoted ? value.substring(1, value.length() - 1).replace("\"\"", "\"") : value;
  }

  private static String quote(String value) {
    try {
      if (split(value, value).size() == 1 && unquote(value.strip()).equals(value)) {
        return value;
      }
    } catch (InvalidInputException unbalanced) {
      // Quoted below.
    }
    return '"' + value.replace("\"", "\"\"") + '"';
  }

  private static InvalidInputException malformed(String spec, String why) {
    return new InvalidInputException(
        "cannot read the spec '"
            + Text.shorten(spec)
            + "': "
            + why
            + ". Write name or name:key=value,key=value.");
  }

  /** This spec with one parameter set. */
  public Spec with(String key, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(key, value);
    return new Spec(name, changed);
  }

  /** The form used as a value of another spec: {@code name(key=value)}. */
  public String nested() {
    return values.isEmpty() ? name : name + "(" + body() + ")";
  }

  @Override
  public String toString() {
    return values.isEmpty() ? name : name + ":" + body();
  }

  private String body() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + quote(entry.getValue()))
        .collect(Collectors.joining(","));
  }
}

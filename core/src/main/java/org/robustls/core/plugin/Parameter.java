package org.robustls.core.plugin;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;

/**
 * One typed parameter of a plugin. Help, validation and the reference tables all come from this
 * declaration. A parameter is required until it is given a default or made {@link #optional()}.
 */
public final class Parameter<T> {
  /** Turns text into a value, and into the one spelling that equal values share. */
  @FunctionalInterface
  interface Parser<T> {
    Parsed<T> parse(String text, Resolution resolution);
  }

  record Parsed<T>(T value, String canonical) {}

  private final String name;
  private final String meaning;
  private final String accepts;
  private final Parser<T> parser;
  private final @Nullable String defaultText;
  private final boolean optional;

  /** The defaults that earlier releases had, by the last release that had each. */
  private final Map<String, String> earlier;

  private Parameter(
      String name,
      String meaning,
      String accepts,
      Parser<T> parser,
      @Nullable String defaultText,
      boolean optional,
      Map<String, String> earlier) {
    this.earlier = earlier;
    this.name = name;
    this.meaning = meaning;
    this.accepts = accepts;
    this.parser = parser;
    this.defaultText = defaultText;
    this.optional = optional;
  }

  private static <T> Parameter<T> of(
      String name, String meaning, String accepts, Parser<T> parser) {
    return new Parameter<>(name, meaning, accepts, parser, null, false, Map.of());
  }

  /** A real number. Like every number of a spec, it may be written as an {@link Expression}. */
  public static Parameter<Double> number(String name, Range range, String meaning) {
    return of(
        name,
        meaning,
        range.toString(),
        (text, resolution) -> resolution.number(text, range::parse, range.example()));
  }

  /** A real number, or a keyword that reads as an empty value, such as {@code lambda=gcv}. */
  public static Parameter<OptionalDouble> numberOr(
      String name, Range range, String keyword, String meaning) {
    String accepts = range + " or " + keyword;
    return of(
        name,
        meaning,
        accepts,
        (text, resolution) -> {
          if (text.equals(keyword)) {
            return new Parsed<>(OptionalDouble.empty(), keyword);
          }
          Parsed<Double> number =
              resolution.number(
                  text,
                  literal -> {
                    try {
                      return range.parse(literal);
                    } catch (InvalidInputException e) {
                      throw new InvalidInputException(
                          "must be " + accepts + ", not '" + Text.shorten(literal) + "'", e);
                    }
                  },
                  range.example());
          return new Parsed<>(OptionalDouble.of(number.value), number.canonical);
        });
  }

  /** Real numbers separated by slashes, such as {@code 1/5/25}. */
  public static Parameter<List<Double>> numbers(String name, Range range, String meaning) {
    return of(
        name,
        meaning,
        "a/b/c, each " + range,
        (text, resolution) -> {
          List<Parsed<Double>> values =
              ValueLists.split(text).stream()
                  .map(item -> resolution.number(item, range::parse, range.example()))
                  .toList();
          return new Parsed<>(
              values.stream().map(Parsed::value).toList(),
              values.stream().map(Parsed::canonical).collect(Collectors.joining("/")));
        });
  }

  /** A whole number from {@code least} to {@code most}. */
  public static Parameter<Integer> integer(String name, int least, int most, String meaning) {
    return of(
        name,
        meaning,
        "a whole number from " + least + " to " + most,
        (text, resolution) -> {
          Parsed<Double> number =
              resolution.number(
                  text,
                  literal -> Numbers.whole(literal, least, most),
                  Math.max(least, Math.min(most, 1)));
          int value = number.value.intValue();
          return new Parsed<>(
              value,
              ValueLists.isNumber(number.canonical) ? Integer.toString(value) : number.canonical);
        });
  }

  /** True or false. */
  public static Parameter<Boolean> flag(String name, String meaning) {
    return among(name, meaning, List.of(true, false));
  }

  /** A constant of an enum, written in lower case with hyphens. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, Class<E> type, String meaning) {
    return among(name, meaning, List.of(type.getEnumConstants()));
  }

  private static <T> Parameter<T> among(String name, String meaning, List<T> options) {
    List<String> words =
        options.stream()
            .map(option -> option.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return of(
        name,
        meaning,
        String.join(", ", words),
        (text, resolution) -> {
          if (!words.contains(text)) {
            throw new InvalidInputException(
                "cannot be '" + Text.shorten(text) + "'. " + Suggestions.hint(text, words));
          }
          return new Parsed<>(options.get(words.indexOf(text)), text);
        });
  }

  /** Any text. */
  public static Parameter<String> text(String name, String meaning) {
    return of(name, meaning, "text", (text, resolution) -> new Parsed<>(text, text));
  }

  /**
   * An existing file, relative to the suite that names it. Its content, not its path, is its
   * identity.
   */
  public static Parameter<Path> file(String name, String meaning) {
    return of(name, meaning, "a file", (text, resolution) -> resolution.file(text));
  }

  /** The spec of another plugin, built-in or not, such as {@code psi=clip(c=2)}. */
  public static <T> Parameter<T> plugin(String name, Kind<T> kind, String meaning) {
    return of(
        name, meaning, "any " + kind.name(), (text, resolution) -> resolution.plugin(kind, text));
  }

  /** The spec of another plugin, of which the provider builds its own variants. */
  public static <T> Parameter<Template<T>> template(String name, Kind<T> kind, String meaning) {
    return of(
        name, meaning, "any " + kind.name(), (text, resolution) -> resolution.template(kind, text));
  }

  /** An expression that the plugin evaluates itself, with names of its own. */
  public static Parameter<Expression> expression(String name, String meaning) {
    return of(name, meaning, "an expression", (text, resolution) -> resolution.expression(text));
  }

  /** This parameter with a default, written as a user would write it. */
  public Parameter<T> withDefault(String text) {
    return new Parameter<>(name, meaning, accepts, parser, text, true, earlier);
  }

  /**
   * This parameter with the default that it had up to a release of robustls. {@code replay} uses it
   * for that release's runs.
   */
  public Parameter<T> withDefaultUpTo(String release, String text) {
    return new Parameter<>(
        name,
        meaning,
        accepts,
        parser,
        defaultText,
        optional,
        ImmutableMap.<String, String>builder().putAll(earlier).put(release, text).buildOrThrow());
  }

  Optional<String> defaultIn(String release) {
    return earlier.keySet().stream()
        .filter(last -> Version.ORDER.compare(release, last) <= 0)
        .min(Version.ORDER)
        .map(earlier::get)
        .or(this::defaultText);
  }

  /** This parameter, allowed to be absent; read it with {@link Arguments#find}. */
  public Parameter<T> optional() {
    return new Parameter<>(name, meaning, accepts, parser, null, true, earlier);
  }

  /** The key in a spec. */
  public String name() {
    return name;
  }

  /** What the value does. */
  public String meaning() {
    return meaning;
  }

  /** The values it takes, in words. */
  public String accepts() {
    return accepts;
  }

  /** The default, if there is one. */
  public Optional<String> defaultText() {
    return Optional.ofNullable(defaultText);
  }

  /** Whether a spec must set it. */
  public boolean isRequired() {
    return !optional;
  }

  Parsed<T> parse(String text, Resolution resolution) {
    return parser.parse(text, resolution);
  }
}

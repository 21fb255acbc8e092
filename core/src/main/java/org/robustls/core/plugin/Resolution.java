package org.robustls.core.plugin;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;

/** The building of one spec and those nested in it. */
final class Resolution {
  private static final int MAX_DEPTH = 16;
  private static final int MOST_VARIANTS = 2000;

  private final Plugins plugins;
  private final Function<String, Path> locator;
  private final Map<String, Path> files = new TreeMap<>();
  private final NavigableSet<String> sources = new TreeSet<>();
  private final String release;
  private int depth;
  private int variants;
  private Scope scope;

  /**
   * The first expression in the spec being built that waits for a sample; empty if there is none.
   */
  private String waiting = "";

  Resolution(Plugins plugins, Function<String, Path> locator, String release, Scope scope) {
    this.scope = scope;
    this.release = release;
    this.plugins = plugins;
    this.locator = locator;
  }

  <T> Resolved<T> resolve(Kind<T> kind, Spec spec) {
    Parameter.Parsed<T> built = build(kind, spec);
    if (!waiting.isEmpty()) {
      throw new InvalidInputException(
          spec.name()
              + ": '"
              + Text.shorten(waiting)
              + "' uses a name that is not known here. A suite gives n, and d once the design has"
              + " it; only estimators and contaminations see the sample");
    }
    return resolved(built);
  }

  private <T> Resolved<T> resolved(Parameter.Parsed<T> built) {
    return new Resolved<>(
        built.value(),
        built.canonical(),
        Collections.unmodifiableNavigableSet(sources),
        Collections.unmodifiableMap(files));
  }

  <T> Parameter.Parsed<T> plugin(Kind<T> kind, String text) {
    return nested(kind, () -> Spec.parse(text), Map.of());
  }

  private <T> Parameter.Parsed<T> nested(
      Kind<T> kind, Supplier<Spec> spec, Map<String, Double> names) {
    if (++depth > MAX_DEPTH) {
      throw new InvalidInputException("is nested more than " + MAX_DEPTH + " deep");
    }
    Scope outer = scope;
    try {
      names.forEach((name, value) -> scope = scope.with(name, () -> value));
      return build(kind, spec.get());
    } catch (InvalidInputException e) {
      throw e.at("is not usable");
    } finally {
      scope = outer;
      depth--;
    }
  }

  /** Its variants are part of the identity of the plugin that builds them. */
  private final class Variants<T> implements Template<T> {
    private final Kind<T> kind;
    private final Spec spec;
    private final StringJoiner built = new StringJoiner("/");

    Variants(Kind<T> kind, Spec spec) {
      this.kind = kind;
      this.spec = spec;
    }

    @Override
    public Spec spec() {
      return spec;
    }

    @Override
    public Resolved<T> build(Spec variant, Map<String, Double> names) {
      if (++variants > MOST_VARIANTS) {
        throw new InvalidInputException(
            "has more than " + MOST_VARIANTS + " variants in all, which is the limit");
      }
      Parameter.Parsed<T> parsed = nested(kind, () -> variant, names);
      built.add(parsed.canonical());
      return resolved(parsed);
    }
  }

  <T> Parameter.Parsed<Template<T>> template(Kind<T> kind, String text) {
    return new Parameter.Parsed<>(new Variants<>(kind, Spec.parse(text)), text);
  }

  Parameter.Parsed<Expression> expression(String text) {
    Expression expression = Expression.parse(text, scope.withoutSample());
    return new Parameter.Parsed<>(expression, expression.canonical());
  }

  /**
   * A number as it is written, or else the value of an expression. If that waits for a sample, a
   * stand-in serves for now.
   */
  Parameter.Parsed<Double> number(String text, ToDoubleFunction<String> literal, double standIn) {
    Expression expression = null;
    if (!ValueLists.isNumber(text) && !text.strip().matches("TRUE|FALSE")) {
      try {
        expression =
            Expression.parse(text, scope)
                .usingOnly(
                    Scope::isOfASample,
                    Stream.concat(Stream.of("n", "d", "y", "x", "x1"), scope.names().stream())
                        .distinct()
                        .collect(Collectors.joining(", ")));
      } catch (InvalidInputException notAnExpression) {
        if (text.matches("(?s).*[-+*/^(].*")) {
          throw notAnExpression.at("is no number or expression");
        }
      }
    }
    if (expression == null) {
      double value = literal.applyAsDouble(text);
      return new Parameter.Parsed<>(value, Text.exact(value));
    }
    Expression likely = Expression.parse(text, scope.asExpected());
    double value = likely.freeNames().isEmpty() ? checked(likely, literal) : standIn;
    if (expression.freeNames().isEmpty()) {
      return new Parameter.Parsed<>(value, Text.exact(value));
    }
    waiting = waiting.isEmpty() ? text : waiting;
    return new Parameter.Parsed<>(value, expression.canonical());
  }

  /** Rounding must not keep 0.1*n from being whole. */
  private static double checked(Expression expression, ToDoubleFunction<String> literal) {
    double value = expression.value(name -> null);
    try {
      return literal.applyAsDouble(
          Text.exact(
              Math.abs(value - Math.rint(value)) <= 1e-12 * Math.abs(value)
                  ? Math.rint(value)
                  : value));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + ", the value of " + Text.shorten(expression.toString()), e);
    }
  }

  Parameter.Parsed<Path> file(String text) {
    Path file;
    try {
      file = locator.apply(text).normalize();
    } catch (InvalidPathException e) {
      throw new InvalidInputException("is no file name: " + e.getReason(), e);
    }
    files.put(text, file);
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException("names " + file + ", which is not a file");
    }
    return new Parameter.Parsed<>(file, Digests.of(file));
  }

  /**
   * The innermost plugin that sees a sample is built again for each, if one of its expressions
   * needs that.
   */
  private <T> Parameter.Parsed<T> build(Kind<T> kind, Spec spec) {
    Provider<T> provider = plugins.provider(kind, spec.name());
    Optional<Provider.Deferral<T>> deferral = provider.deferral();
    if (deferral.isEmpty()) {
      return create(kind, provider, spec);
    }
    String outer = waiting;
    waiting = "";
    scope = depth == 0 ? scope : scope.withoutSample();
    Scope own = scope;
    Parameter.Parsed<T> built = create(kind, provider, spec);
    boolean waits = !waiting.isEmpty();
    waiting = outer;
    return waits
        ? new Parameter.Parsed<>(
            deferral
                .get()
                .of(
                    built.value(),
                    sample ->
                        new Resolution(plugins, locator, release, own.withSample(sample))
                            .resolve(kind, spec)
                            .value()),
            built.canonical())
        : built;
  }

  private <T> Parameter.Parsed<T> create(Kind<T> kind, Provider<T> provider, Spec spec) {
    plugins.sourceDigest(provider).ifPresent(sources::add);
    for (String key : spec.values().keySet()) {
      if (!provider.accepts(key) && !provider.takesOtherParameters()) {
        throw Suggestions.unknown(
                "parameter", key, provider.parameters().stream().map(Parameter::name).toList())
            .at(spec.name());
      }
    }
    Map<String, Object> values = new HashMap<>();
    Map<String, String> canonical = new TreeMap<>();
    for (Parameter<?> parameter : provider.parameters()) {
      try {
        read(parameter, spec, values, canonical);
        // A design's later parameters may use its own d.
        if (parameter.name().equals("d")
            && values.get("d") instanceof Integer d
            && !scope.has("d")) {
          scope = scope.with("d", () -> d);
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            spec.name() + ": " + parameter.name() + " " + e.getMessage(), e);
      }
    }
    Arguments.Others others = others(provider, spec, canonical);
    try {
      T plugin =
          requireNonNull(
              provider.create(new Arguments(values, spec.values(), others)),
              "create returned null");
      values.forEach(
          (name, value) -> {
            if (value instanceof Variants<?> template) {
              canonical.put(name, template.built.toString());
            }
          });
      return new Parameter.Parsed<>(plugin, new Spec(spec.name(), canonical).nested());
    } catch (InvalidInputException e) {
      throw e.at(spec.name());
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw new InvalidInputException(
          Plugins.describe(provider.getClass())
              + " failed to create "
              + kind.name()
              + " '"
              + spec.name()
              + "': "
              + e,
          e);
    }
  }

  /**
   * A value counts as a number if it is one, or is arithmetic on known names. A lone word is text,
   * unless it is n or d.
   */
  private Arguments.Others others(Provider<?> provider, Spec spec, Map<String, String> canonical) {
    Arguments.Others others = new Arguments.Others(new TreeMap<>(), new TreeMap<>());
    Maps.filterKeys(spec.values(), key -> !provider.accepts(key))
        .forEach(
            (key, text) -> {
              if (isArithmetic(text)) {
                Parameter.Parsed<Double> number = number(text, Range.any()::parse, 1);
                others.numbers().put(key, number.value());
                canonical.put(key, number.canonical());
              } else {
                others.texts().put(key, text);
                canonical.put(key, text);
              }
            });
    return others;
  }

  private boolean isArithmetic(String text) {
    try {
      return !text.matches("TRUE|FALSE|[xy]\\d*")
          && Expression.parse(text, scope).freeNames().stream().allMatch(Scope::isOfASample);
    } catch (InvalidInputException notAnExpression) {
      return false;
    }
  }

  private void read(
      Parameter<?> parameter,
      Spec spec,
      Map<String, Object> values,
      Map<String, String> canonical) {
    String text = spec.values().get(parameter.name());
    if (text == null && parameter.isRequired()) {
      throw new InvalidInputException(
          "is required: " + parameter.meaning() + " (" + parameter.accepts() + ")");
    }
    Optional<Parameter.Parsed<?>> fallback =
        parameter.defaultIn(release).map(written -> parameter.parse(written, this));
    if (text == null) {
      fallback.ifPresent(parsed -> values.put(parameter.name(), parsed.value()));
      return;
    }
    Parameter.Parsed<?> given = parameter.parse(text, this);
    values.put(parameter.name(), given.value());
    if (fallback.isEmpty() || !fallback.get().canonical().equals(given.canonical())) {
      canonical.put(parameter.name(), given.canonical());
    }
  }
}

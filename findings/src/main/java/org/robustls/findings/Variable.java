package org.robustls.findings;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Text;

/**
 * A number that a suite can sweep: n, lambda, or a parameter of a spec, by a path such as
 * contamination.share or estimator.psi.c. The dimension is design.d.
 */
public record Variable(String path) {
  public static final Variable SIZE = new Variable("n");
  private static final String ESTIMATOR = "estimator";
  private static final String AXIS = "vary.";
  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.]+([eE][-+]?\\d+)?");

  private static Map<String, String> specs(Manifest.Cell cell, Manifest.Series series) {
    return ImmutableMap.of(
        "design",
        cell.design(),
        "noise",
        cell.noise(),
        "contamination",
        cell.contamination(),
        "constraint",
        cell.constraint(),
        ESTIMATOR,
        series.estimator());
  }

  /** Those that are written out for one estimator in one cell. */
  public static Map<Variable, Double> values(Manifest.Cell cell, Manifest.Series series) {
    Map<Variable, Double> values = new LinkedHashMap<>();
    values.put(SIZE, (double) cell.n());
    values.put(new Variable("lambda"), cell.lambda());
    specs(cell, series).forEach((kind, spec) -> collect(kind, spec, values));
    values.put(new Variable("design.d"), (double) cell.d());
    cell.axes()
        .forEach((name, label) -> collect(AXIS + name, label.contains("=") ? "" : label, values));
    return values;
  }

  private static void collect(String path, String text, Map<Variable, Double> values) {
    Double number = NUMBER.matcher(text).matches() ? Doubles.tryParse(text) : null;
    if (number != null) {
      values.put(new Variable(path), number);
    }
    nested(text)
        .ifPresent(
            spec ->
                spec.values().forEach((key, value) -> collect(path + "." + key, value, values)));
  }

  /** A value may be any text, such as a file's name, and is then no spec. */
  private static Optional<Spec> nested(String text) {
    try {
      return text.contains("=") ? Optional.of(Spec.parse(text)) : Optional.empty();
    } catch (InvalidInputException notASpec) {
      return Optional.empty();
    }
  }

  /** All that the cells hold, with the values that each takes. */
  public static Map<Variable, Set<Double>> in(List<Manifest.Cell> cells) {
    Map<Variable, Set<Double>> taken = new LinkedHashMap<>();
    for (Manifest.Cell cell : cells) {
      for (Manifest.Series series : cell.series()) {
        values(cell, series)
            .forEach(
                (variable, value) ->
                    taken.computeIfAbsent(variable, unused -> new HashSet<>()).add(value));
      }
    }
    return taken;
  }

  /**
   * The one that varies and whose path ends in that name.
   *
   * @throws InvalidInputException if there is none, or more than one
   */
  public static Variable named(String name, List<Manifest.Cell> cells) {
    List<String> swept =
        in(cells).entrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .map(entry -> entry.getKey().path)
            .toList();
    List<String> matches =
        swept.contains(AXIS + name)
            ? List.of(AXIS + name)
            : swept.contains(name)
                ? List.of(name)
                : swept.stream().filter(path -> path.endsWith("." + name)).toList();
    if (matches.size() != 1) {
      throw new InvalidInputException(
          "x must name one number that the suite sweeps, not '"
              + Text.shorten(name)
              + "'. "
              + (swept.isEmpty()
                  ? "It sweeps none."
                  : "It sweeps " + String.join(", ", swept) + "."));
    }
    return new Variable(matches.get(0));
  }

  public String name() {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  public boolean isOfEstimator() {
    return path.startsWith(ESTIMATOR + ".");
  }

  /** The axes that move with this one in those cells, and so need no panels of their own. */
  public Set<String> companions(List<Manifest.Cell> cells) {
    Set<String> names = new HashSet<>(Set.of(name()));
    for (String axis :
        cells.stream().flatMap(cell -> cell.axes().keySet().stream()).distinct().toList()) {
      if (distinct(cells, name(), axis) == distinct(cells, name())
          && distinct(cells, axis) > distinct(cells)) {
        names.add(axis);
      }
    }
    return names;
  }

  private static long distinct(List<Manifest.Cell> cells, String... axes) {
    return cells.stream()
        .map(
            cell ->
                List.of(
                    cell.scenario(),
                    Stream.of(axes).map(axis -> cell.axes().getOrDefault(axis, "")).toList()))
        .distinct()
        .count();
  }

  /** What tells a cell from others, but for this variable and its {@link #companions}. */
  public String restOf(Manifest.Cell cell, Set<String> companions) {
    if (cell.axes().containsKey(name())
        || (!cell.axes().isEmpty() && (equals(SIZE) || isOfEstimator()))) {
      // An n that follows an axis would give each point a panel of its own.
      return cell.byAxes(companions).replaceFirst(": $", "");
    }
    List<String> parts =
        List.of(
            without("design", cell.design()),
            without("noise", cell.noise()),
            without("contamination", cell.contamination()),
            cell.lambda() > 0 && !path.equals("lambda")
                ? "lambda=" + Text.exact(cell.lambda())
                : "",
            without("constraint", cell.constraint()),
            equals(SIZE) ? "" : "n=" + cell.n());
    return (cell.scenario().isEmpty() ? "" : cell.scenario() + ": ")
        + parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }

  /** The name of the line that an estimator lies on. */
  public String restOf(Manifest.Series series) {
    String rest = without(ESTIMATOR, series.estimator());
    return rest.equals(series.estimator()) ? series.name() : rest;
  }

  private String without(String place, String text) {
    Optional<Spec> spec = path.startsWith(place + ".") ? nested(text) : Optional.empty();
    if (spec.isEmpty()) {
      return text;
    }
    Map<String, String> rest = new LinkedHashMap<>(spec.get().values());
    rest.keySet().removeIf(key -> path.equals(place + "." + key));
    rest.replaceAll((key, value) -> without(place + "." + key, value));
    if (rest.equals(spec.get().values())) {
      return text;
    }
    Spec shorter = new Spec(spec.get().name(), rest);
    return place.contains(".") ? shorter.nested() : shorter.toString();
  }
}

package org.robustls.estimators.internal.wrappers;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.plugin.Spec;
import org.robustls.core.plugin.Template;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.robustls.estimators.spi.Estimator;

/** The candidates of a tuned estimator: every combination of some values. */
final class Grid {
  static final int MOST_CANDIDATES = 1000;

  static final Parameter<String> PARAMETER =
      Parameter.text(
              "parameter",
              "what is tuned: a parameter of the estimator, a nested one such as loss.k, or a name"
                  + " in its expressions")
          .optional();
  static final Parameter<String> VALUES =
      Parameter.text(
          "values",
          "a/b/c, a range such as 1..9 by 2, or grid(k=a/b,c=d/e) for several parameters");

  /**
   * One combination, and the estimator that it gives. Its numbers are the values that are numbers.
   */
  record Candidate(
      Map<String, String> values, Map<String, Double> numbers, Resolved<Estimator> estimator) {
    String text() {
      return Joiner.on(", ").withKeyValueSeparator('=').join(values);
    }
  }

  private Grid() {}

  static List<Candidate> of(Template<Estimator> template, Arguments arguments) {
    Map<String, List<String>> axes = new LinkedHashMap<>();
    written(arguments)
        .forEach(
            (name, values) -> {
              try {
                axes.put(name, ValueLists.split(values));
              } catch (InvalidInputException e) {
                throw e.at("values");
              }
            });
    double count = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    if (count > MOST_CANDIDATES) {
      throw new InvalidInputException(
          Text.format(
              "the grid has %,.0f candidates, and the limit is %,d", count, MOST_CANDIDATES));
    }
    if (count < 2) {
      throw new InvalidInputException(
          "there must be at least two values. In YAML a list makes several estimators, so write"
              + " values: 1/2/3, or values: {k: [1, 2, 3]}");
    }
    return Lists.cartesianProduct(List.copyOf(axes.values())).stream()
        .map(values -> candidate(template, List.copyOf(axes.keySet()), values))
        .toList();
  }

  private static Map<String, String> written(Arguments arguments) {
    String values = arguments.get(VALUES);
    if (values.startsWith("grid(") == arguments.find(PARAMETER).isPresent()) {
      throw new InvalidInputException(
          "give parameter=NAME with values=a/b/c, or else values=grid(NAME=a/b/c)");
    }
    return arguments
        .find(PARAMETER)
        .map(name -> Map.of(name, values))
        .orElseGet(() -> Spec.parse(values).values());
  }

  private static Candidate candidate(
      Template<Estimator> template, List<String> names, List<String> values) {
    Map<String, String> chosen = new LinkedHashMap<>();
    Map<String, Double> numbers = new LinkedHashMap<>();
    Spec spec = template.spec();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      String value = values.get(k);
      chosen.put(name, value);
      if (ValueLists.isNumber(value)) {
        numbers.put(name, Range.any().parse(value));
      }
      spec = isUsedIn(template.spec(), name) ? spec : with(spec, name, value);
    }
    return new Candidate(
        chosen,
        numbers,
        template.build(spec, Maps.filterKeys(numbers, name -> isUsedIn(template.spec(), name))));
  }

  /**
   * Whether an expression has it as a name. A word before '=' is a key, and one before '(' a
   * function.
   */
  private static boolean isUsedIn(Spec spec, String name) {
    Pattern use = Pattern.compile("(?<![\\w.])" + Pattern.quote(name) + "(?![\\w.=(]|-[a-z-]+=)");
    return spec.values().values().stream().anyMatch(value -> use.matcher(value).find());
  }

  private static Spec with(Spec spec, String path, String value) {
    int dot = path.indexOf('.');
    if (dot < 0) {
      return spec.with(path, value);
    }
    String key = path.substring(0, dot);
    String inner = spec.values().get(key);
    if (inner == null) {
      throw new InvalidInputException(
          "to tune "
              + Text.shorten(path)
              + ", the estimator's spec must name its "
              + Text.shorten(key));
    }
    return spec.with(key, with(Spec.parse(inner), path.substring(dot + 1), value).nested());
  }
}

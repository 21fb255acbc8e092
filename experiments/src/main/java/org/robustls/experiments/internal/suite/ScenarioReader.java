package org.robustls.experiments.internal.suite;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Scope;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.yaml.snakeyaml.nodes.Node;

/** Expands a suite's scenarios into cells. */
final class ScenarioReader {
  static final int MOST_CELLS = 20_000;
  private static final int MOST_SERIES = 1_000_000;
  private static final List<String> SCENARIO_KEYS =
      List.of(
          "label",
          "design",
          "noise",
          "n",
          "lambda",
          "constraint",
          "estimators",
          "bounds",
          "epsilon",
          "contamination",
          "metrics",
          "coefficients",
          "vary");
  private static final List<String> LISTED =
      List.of("design", "noise", "constraint", "contamination");
  private static final int MOST_ROWS = 100_000_000;
  private final YamlTree tree;
  private final SpecReader plain;
  private final List<CellDefinition> cells = new ArrayList<>();
  private long series;

  ScenarioReader(YamlTree tree, SpecReader specs) {
    this.tree = tree;
    plain = specs;
  }

  /**
   * A scenario's own names come after the suite's. The overrides replace the values of the names
   * that it has.
   */
  List<CellDefinition> cells(Keys suite, Map<String, Node> overrides) {
    Set<String> unused = new TreeSet<>(overrides.keySet());
    for (Node scenario : tree.items(suite.required("scenarios"))) {
      Keys own = Keys.of(tree, scenario, SCENARIO_KEYS);
      Map<String, Node> axes = new LinkedHashMap<>(suite.mapping("vary"));
      axes.putAll(own.mapping("vary"));
      axes.replaceAll(overrides::getOrDefault);
      unused.removeAll(axes.keySet());
      for (VaryReader.Setting setting : new VaryReader(tree).settings(axes)) {
        tree.bind(setting.values());
        add(own.inside(suite), axes.isEmpty() ? plain : new SpecReader(tree), setting.labels());
      }
      tree.bind(Map.of());
    }
    if (!unused.isEmpty()) {
      throw tree.fault(
          suite.required("quick"),
          "no scenario varies " + Text.shorten(String.join(" or ", unused)));
    }
    return cells;
  }

  private void add(Keys keys, SpecReader specs, Map<String, String> labels) {
    CellDefinition.Study study =
        new CellDefinition.Study(
            specs.written(keys.required("estimators")),
            keys.find("bounds").map(specs::written).orElse(List.of()),
            keys.values("epsilon", List.of(0.05), Range.above(0).below(1)::parse),
            keys.find("metrics").map(specs::written).orElse(List.of()),
            keys.flag("coefficients"));
    keys.required("n");
    List<String> sizes = keys.values("n", List.of(), text -> text);
    List<Double> lambdas =
        keys.values("lambda", List.of(0.0), Range.atLeast(0).atMost(1e100)::parse);
    List<List<String>> axes =
        List.of(
            specs.optionalSpecs(keys.required("design")),
            specs.optionalSpecs(keys.entries().get("noise")),
            specs.optionalSpecs(keys.entries().get("constraint")),
            specs.contaminations(keys.entries().get("contamination")));
    double count =
        axes.stream()
            .mapToDouble(List::size)
            .reduce((double) lambdas.size() * sizes.size(), (a, b) -> a * b);
    requireRoom(
        keys.node(),
        count,
        study.estimators().size() + (double) study.bounds().size() * study.epsilons().size());
    String place = tree.place(keys.node());
    String label = keys.text("label", "");
    for (List<String> parts : Lists.cartesianProduct(axes)) {
      for (double lambda : lambdas) {
        Map<String, String> named = new LinkedHashMap<>(labels);
        // A cell with axes is known by them, so whatever else is listed becomes one.
        for (int k = 0; k < LISTED.size() && !labels.isEmpty(); k++) {
          if (axes.get(k).size() > 1) {
            named.put(LISTED.get(k), parts.get(k));
          }
        }
        if (!labels.isEmpty() && lambdas.size() > 1) {
          named.put("lambda", Text.exact(lambda));
        }
        for (int n : keys.values("n", List.of(), text -> rows(text, parts.get(0)))) {
          if (!labels.isEmpty() && sizes.size() > 1) {
            named.put("n", Integer.toString(n));
          }
          cells.add(
              new CellDefinition(
                  place,
                  label,
                  parts.get(0),
                  parts.get(1),
                  n,
                  lambda,
                  parts.get(2),
                  parts.get(3),
                  study,
                  ImmutableMap.copyOf(named),
                  0));
        }
      }
    }
  }

  /** A number, or an expression in the d that the design's spec gives. */
  private static int rows(String text, String design) {
    if (ValueLists.isNumber(text) || !text.matches("(?s).*[-+*/^(].*|d")) {
      return (int) Numbers.whole(text, 1, MOST_ROWS);
    }
    double value =
        Expression.parse(text, Scope.EMPTY.with("d", () -> dimension(design)))
            .usingOnly(name -> false, "d")
            .value(name -> null);
    return (int)
        Numbers.whole(
            Text.exact(Math.abs(value - Math.rint(value)) < 1e-9 ? Math.rint(value) : value),
            1,
            MOST_ROWS);
  }

  private static double dimension(String design) {
    Map<String, String> values = Spec.parse(design).values();
    String own = values.get("d");
    if (own == null) {
      return values.values().stream()
          .filter(value -> value.matches("(?s).*[(,]\\s*d\\s*=.*"))
          .mapToDouble(ScenarioReader::dimension)
          .findFirst()
          .orElseThrow(() -> new InvalidInputException("uses d, so the design's spec must give d"));
    }
    Expression d = Expression.parse(own, Scope.EMPTY);
    if (!d.freeNames().isEmpty()) {
      throw new InvalidInputException(
          "is circular: it uses d, and the design has d=" + Text.shorten(own));
    }
    return d.value(name -> null);
  }

  private void requireRoom(Node scenario, double moreCells, double seriesInEach) {
    if (cells.size() + moreCells > MOST_CELLS) {
      throw tree.fault(
          scenario, "the suite has more than " + MOST_CELLS + " cells, which is the limit");
    }
    series += (long) (moreCells * seriesInEach);
    if (series > MOST_SERIES) {
      throw tree.fault(
          scenario,
          Text.format(
              "the suite has more than %,d pairs of a cell and an estimator or bound, which is the"
                  + " limit",
              MOST_SERIES));
    }
  }
}

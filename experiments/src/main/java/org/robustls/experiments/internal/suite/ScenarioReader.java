package org.robustls.experiments.internal.suite;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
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
          "coefficients");
  private final YamlTree tree;
  private final SpecReader specs;
  private final List<CellDefinition> cells = new ArrayList<>();
  private long series;

  ScenarioReader(YamlTree tree, SpecReader specs) {
    this.tree = tree;
    this.specs = specs;
  }

  List<CellDefinition> cells(Keys suite) {
    tree.items(suite.required("scenarios"))
        .forEach(scenario -> add(Keys.of(tree, scenario, SCENARIO_KEYS).inside(suite)));
    return cells;
  }

  private void add(Keys keys) {
    CellDefinition.Study study =
        new CellDefinition.Study(
            specs.written(keys.required("estimators")),
            keys.find("bounds").map(specs::written).orElse(List.of()),
            keys.values("epsilon", List.of(0.05), Range.above(0).below(1)::parse),
            keys.find("metrics").map(specs::written).orElse(List.of()),
            keys.flag("coefficients"));
    keys.required("n");
    List<Integer> sizes =
        keys.values("n", List.of(), text -> (int) Numbers.whole(text, 1, 100_000_000));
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
        for (int n : sizes) {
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
                  study));
        }
      }
    }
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

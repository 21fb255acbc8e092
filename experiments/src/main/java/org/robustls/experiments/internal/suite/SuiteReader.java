package org.robustls.experiments.internal.suite;

import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.findings.FigureRequest;
import org.yaml.snakeyaml.nodes.Node;

/** Reads the keys of a whole suite. */
public final class SuiteReader {

  private static final List<String> SUITE_KEYS =
      List.of(
          "name",
          "seed",
          "replications",
          "baseline",
          "estimators",
          "scenarios",
          "bounds",
          "epsilon",
          "time-limit",
          "published",
          "metrics",
          "coefficients",
          "precision",
          "max-replications",
          "figures");

  private static final List<String> FIGURE_KEYS =
      List.of("y", "x", "estimators", "highlight", "scenario", "title", "log");
  private static final int USUAL_CAP = 20_000;

  private final YamlTree tree;
  private final SpecReader specs;

  /** The source names the text in messages. */
  public SuiteReader(String source, String yaml) {
    tree = new YamlTree(source, yaml);
    specs = new SpecReader(tree);
  }

  public SuiteDefinition read(String defaultName, String base) {
    Keys keys = Keys.of(tree, tree.root(), SUITE_KEYS);
    List<CellDefinition> cells = new ScenarioReader(tree, specs).cells(keys);
    return new SuiteDefinition(
        keys.text("name", defaultName),
        keys.value("seed", 1L, text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE)),
        replications(keys),
        keys.value("precision", 0.0, Range.above(0).below(1)::parse),
        keys.find("baseline").map(node -> baseline(node, cells)).orElse(""),
        keys.value(
            "time-limit", SuiteDefinition.USUAL_TIME_LIMIT, Range.above(0).atMost(1e9)::parse),
        keys.flag("published"),
        base,
        cells,
        keys.find("figures").map(tree::items).orElse(List.of()).stream()
            .map(this::figure)
            .toList());
  }

  private String baseline(Node node, List<CellDefinition> cells) {
    String baseline;
    try {
      baseline = specs.specs(node, 0).get(0).toString();
    } catch (InvalidInputException aLabel) {
      baseline = tree.scalar(node);
    }
    List<String> listed =
        cells.stream()
            .flatMap(cell -> cell.study().estimators().stream())
            .map(LocatedSpec::spec)
            .distinct()
            .flatMap(spec -> Labels.namesOf(spec).stream())
            .toList();
    if (!baseline.isEmpty() && !listed.contains(baseline)) {
      throw tree.fault(
          node,
          "the baseline '"
              + Text.shorten(baseline)
              + "' is not among the estimators. "
              + Suggestions.hint(baseline, listed));
    }
    return baseline;
  }

  private int replications(Keys keys) {
    boolean precise = keys.find("precision").isPresent();
    if (keys.find(precise ? "replications" : "max-replications").isPresent()) {
      throw tree.fault(
          keys.node(), "give either replications, or a precision with max-replications as its cap");
    }
    return keys.value(
        precise ? "max-replications" : "replications",
        precise ? USUAL_CAP : 1000,
        text -> (int) Numbers.whole(text, 1, SuiteDefinition.MOST_REPLICATIONS));
  }

  private FigureRequest figure(Node node) {
    Keys keys = Keys.of(tree, node, FIGURE_KEYS);
    if (!keys.text("log", "").matches("|x|y|xy|none")) {
      throw tree.fault(node, "log must be x, y, xy or none");
    }
    return new FigureRequest(
        keys.text("y", FigureRequest.RISK),
        tree.scalar(keys.required("x")),
        keys.values("estimators", List.of(), text -> text),
        keys.values("highlight", List.of(), text -> text),
        keys.text("scenario", ""),
        keys.text("title", ""),
        keys.text("log", ""));
  }
}

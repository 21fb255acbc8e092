package org.robustls.experiments.internal.suite;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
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
          "figures",
          "tables",
          "report",
          "vary",
          "quick");

  private static final int USUAL_CAP = 20_000;
  private static final int QUICK_REPLICATIONS = 10;

  private final YamlTree tree;
  private final SpecReader specs;

  /** The source names the text in messages. */
  public SuiteReader(String source, String yaml) {
    tree = new YamlTree(source, yaml);
    specs = new SpecReader(tree);
  }

  public SuiteDefinition read(String defaultName, String base) {
    return read(defaultName, base, false);
  }

  /**
   * In its quick setting, if that is asked for: with the replications and the values of vary that
   * the key quick gives.
   */
  public SuiteDefinition read(String defaultName, String base, boolean quickly) {
    Keys keys = Keys.of(tree, tree.root(), SUITE_KEYS);
    Optional<Keys> quick =
        keys.find("quick").map(node -> Keys.of(tree, node, List.of("replications", "vary")));
    List<CellDefinition> cells =
        new ScenarioReader(tree, specs)
            .cells(
                keys,
                quick.filter(unused -> quickly).map(own -> own.mapping("vary")).orElse(Map.of()));
    RequestReader requests = new RequestReader(tree, SuiteFiles.locator(base));
    int replications = replications(keys);
    int fewer = Math.min(replications, QUICK_REPLICATIONS);
    return new SuiteDefinition(
        keys.text("name", defaultName) + (quickly ? "-quick" : ""),
        keys.value("seed", 1L, text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE)),
        quickly
            ? quick.map(own -> own.value("replications", fewer, SuiteReader::count)).orElse(fewer)
            : replications,
        keys.value("precision", 0.0, Range.above(0).below(1)::parse),
        keys.find("baseline").map(node -> baseline(node, cells)).orElse(""),
        keys.value(
            "time-limit", SuiteDefinition.USUAL_TIME_LIMIT, Range.above(0).atMost(1e9)::parse),
        keys.flag("published"),
        base,
        cells,
        new SuiteDefinition.Requests(
            keys.find("figures").map(tree::items).orElse(List.of()).stream()
                .map(requests::figure)
                .toList(),
            keys.find("tables").map(tree::items).orElse(List.of()).stream()
                .map(requests::table)
                .toList(),
            keys.among("report", List.of("brief", "full"), "")));
  }

  private static int count(String text) {
    return (int) Numbers.whole(text, 1, SuiteDefinition.MOST_REPLICATIONS);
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
        SuiteReader::count);
  }
}

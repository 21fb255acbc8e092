package org.robustls.experiments.internal.suite;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.findings.FigureRequest;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Reads a suite's keys, and expands its lists and grids into cells. */
public final class SuiteReader {
  private static final int MOST_SERIES = 1_000_000;
  private static final int MOST_CELLS = 20_000;
  private static final int MOST_SPECS = 1000;
  private static final int MOST_NESTING = 6;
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
  private static final List<String> FIGURE_KEYS =
      List.of("y", "x", "estimators", "highlight", "scenario", "title", "log");
  private static final int USUAL_CAP = 20_000;

  private final YamlTree tree;
  private final IdentityHashMap<Node, List<LocatedSpec>> lists = new IdentityHashMap<>();
  private long series;

  /** The source names the text in messages. */
  public SuiteReader(String source, String yaml) {
    tree = new YamlTree(source, yaml);
  }

  public SuiteDefinition read(String defaultName, String base) {
    Node root = tree.root();
    Map<String, Node> keys = tree.mapping(root, SUITE_KEYS);
    List<CellDefinition> cells = new ArrayList<>();
    tree.items(required(root, keys, "scenarios"))
        .forEach(scenario -> addCells(scenario, keys, cells));
    String baseline = Optional.ofNullable(keys.get("baseline")).map(this::baseline).orElse("");
    List<String> listed =
        cells.stream()
            .flatMap(cell -> cell.study().estimators().stream())
            .map(LocatedSpec::spec)
            .distinct()
            .flatMap(spec -> Labels.namesOf(spec).stream())
            .toList();
    if (!baseline.isEmpty() && !listed.contains(baseline)) {
      throw tree.fault(
          requireNonNull(keys.get("baseline")),
          "the baseline '"
              + Text.shorten(baseline)
              + "' is not among the estimators. "
              + Suggestions.hint(baseline, listed));
    }
    return new SuiteDefinition(
        value(keys, "name", defaultName, text -> text),
        value(keys, "seed", 1L, text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE)),
        replications(root, keys),
        value(keys, "precision", 0.0, Range.above(0).below(1)::parse),
        baseline,
        value(
            keys,
            "time-limit",
            SuiteDefinition.USUAL_TIME_LIMIT,
            Range.above(0).atMost(1e9)::parse),
        value(keys, "published", false, SuiteReader::flag),
        base,
        cells,
        Optional.ofNullable(keys.get("figures")).map(tree::items).orElse(List.of()).stream()
            .map(this::figure)
            .toList());
  }

  /** A label need not read as a spec. */
  private String baseline(Node node) {
    try {
      return specs(node, 0).get(0).toString();
    } catch (InvalidInputException notASpec) {
      return tree.scalar(node);
    }
  }

  private int replications(Node root, Map<String, Node> keys) {
    boolean precise = keys.containsKey("precision");
    if (keys.containsKey(precise ? "replications" : "max-replications")) {
      throw tree.fault(
          root, "give either replications, or a precision with max-replications as its cap");
    }
    return value(
        keys,
        precise ? "max-replications" : "replications",
        precise ? USUAL_CAP : 1000,
        text -> (int) Numbers.whole(text, 1, SuiteDefinition.MOST_REPLICATIONS));
  }

  private FigureRequest figure(Node node) {
    Map<String, Node> keys = tree.mapping(node, FIGURE_KEYS);
    Function<String, String> text = key -> value(keys, key, "", written -> written);
    Function<String, List<String>> names =
        key -> keys.containsKey(key) ? values(keys, key, "", written -> written) : List.of();
    if (!text.apply("log").matches("|x|y|xy|none")) {
      throw tree.fault(node, "log must be x, y, xy or none");
    }
    return new FigureRequest(
        value(keys, "y", FigureRequest.RISK, written -> written),
        tree.scalar(required(node, keys, "x")),
        names.apply("estimators"),
        names.apply("highlight"),
        text.apply("scenario"),
        text.apply("title"),
        text.apply("log"));
  }

  private static boolean flag(String text) {
    if (!text.matches("true|false")) {
      throw new InvalidInputException("must be true or false");
    }
    return text.equals("true");
  }

  private void addCells(Node scenario, Map<String, Node> suite, List<CellDefinition> cells) {
    Map<String, Node> keys = new HashMap<>(suite);
    keys.putAll(tree.mapping(scenario, SCENARIO_KEYS));
    List<LocatedSpec> estimators = written(required(scenario, keys, "estimators"));
    List<LocatedSpec> bounds =
        Optional.ofNullable(keys.get("bounds")).map(this::written).orElse(List.of());
    List<Double> epsilons = values(keys, "epsilon", 0.05, Range.above(0).below(1)::parse);
    List<LocatedSpec> metrics =
        Optional.ofNullable(keys.get("metrics")).map(this::written).orElse(List.of());
    CellDefinition.Study study =
        new CellDefinition.Study(
            estimators,
            bounds,
            epsilons,
            metrics,
            value(keys, "coefficients", false, SuiteReader::flag));
    List<String> contaminations = contaminations(keys.get("contamination"));
    String label = value(keys, "label", "", text -> text);
    required(scenario, keys, "n");
    List<Integer> sizes = values(keys, "n", 0, text -> (int) Numbers.whole(text, 1, 100_000_000));
    List<Double> lambdas = values(keys, "lambda", 0.0, Range.atLeast(0).atMost(1e100)::parse);
    List<LocatedSpec> designs = written(required(scenario, keys, "design"));
    List<String> noises = optionalSpecs(keys.get("noise"));
    List<String> constraints = optionalSpecs(keys.get("constraint"));
    double count =
        (double) designs.size()
            * noises.size()
            * constraints.size()
            * contaminations.size()
            * lambdas.size()
            * sizes.size();
    requireRoom(
        scenario,
        cells.size() + count,
        count * (estimators.size() + (double) bounds.size() * epsilons.size()));
    String place = tree.place(scenario);
    for (LocatedSpec design : designs) {
      for (List<String> specs : Lists.cartesianProduct(noises, constraints, contaminations)) {
        for (double lambda : lambdas) {
          for (int n : sizes) {
            cells.add(
                new CellDefinition(
                    place,
                    label,
                    design.spec(),
                    specs.get(0),
                    n,
                    lambda,
                    specs.get(1),
                    specs.get(2),
                    study));
          }
        }
      }
    }
  }

  private void requireRoom(Node scenario, double cells, double moreSeries) {
    if (cells > MOST_CELLS) {
      throw tree.fault(
          scenario, "the suite has more than " + MOST_CELLS + " cells, which is the limit");
    }
    series += (long) moreSeries;
    if (series > MOST_SERIES) {
      throw tree.fault(
          scenario,
          Text.format(
              "the suite has more than %,d pairs of a cell and an estimator or bound, which is the"
                  + " limit",
              MOST_SERIES));
    }
  }

  private List<String> optionalSpecs(@Nullable Node node) {
    return node == null ? List.of("") : written(node).stream().map(LocatedSpec::spec).toList();
  }

  /** Each item is a cell of its own; the items of an inner list are applied together. */
  private List<String> contaminations(@Nullable Node node) {
    if (node == null) {
      return List.of("");
    }
    Set<String> all = new LinkedHashSet<>();
    for (Node item : tree.items(node)) {
      List<List<String>> parts = tree.items(item).stream().map(this::optionalSpecs).toList();
      if (parts.size() > MOST_NESTING
          || all.size() + parts.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
              > MOST_CELLS) {
        throw tree.fault(
            item,
            "at most "
                + MOST_NESTING
                + " contaminations can be combined, in at most "
                + MOST_CELLS
                + " cells");
      }
      Lists.cartesianProduct(parts)
          .forEach(
              together -> all.add(together.stream().reduce(SuiteReader::combined).orElseThrow()));
    }
    return List.copyOf(all);
  }

  private static String combined(String first, String second) {
    return new Spec("combined", Map.of())
        .with("first", Spec.parse(first).nested())
        .with("second", Spec.parse(second).nested())
        .toString();
  }

  /** A list that many scenarios share is expanded once. */
  private List<LocatedSpec> written(Node node) {
    return lists.computeIfAbsent(node, this::expanded);
  }

  private List<LocatedSpec> expanded(Node node) {
    Map<String, LocatedSpec> all = new LinkedHashMap<>();
    for (Node item : tree.items(node)) {
      for (Spec spec : specs(item, 0)) {
        String text = item instanceof ScalarNode ? tree.scalar(item).strip() : spec.toString();
        if (all.put(text, new LocatedSpec(text, tree.place(item))) != null) {
          throw tree.fault(item, "'" + Text.shorten(text) + "' is listed twice");
        }
      }
    }
    return List.copyOf(all.values());
  }

  /** A string is one spec; a mapping is the grid of its lists. */
  private List<Spec> specs(Node node, int depth) {
    if (node instanceof ScalarNode) {
      String text = tree.scalar(node);
      try {
        return List.of(Spec.parse(text));
      } catch (InvalidInputException e) {
        throw tree.fault(node, e.getMessage() + " In brackets, a spec with a comma needs quotes.");
      }
    }
    if (depth > MOST_NESTING) {
      throw tree.fault(node, "this is nested more than " + MOST_NESTING + " deep");
    }
    Map<String, Node> keys = tree.mapping(node, List.of());
    List<Spec> grid = List.of(new Spec(tree.scalar(required(node, keys, "name")), Map.of()));
    keys.remove("name");
    for (Map.Entry<String, Node> entry : keys.entrySet()) {
      List<String> choices =
          tree.items(entry.getValue()).stream()
              .flatMap(
                  item ->
                      item instanceof ScalarNode
                          ? Stream.of(tree.scalar(item))
                          : specs(item, depth + 1).stream().map(Spec::nested))
              .toList();
      if ((long) grid.size() * choices.size() > MOST_SPECS) {
        throw tree.fault(
            node, "this grid has more than " + MOST_SPECS + " specs, which is the limit");
      }
      tree.spend(node, (long) grid.size() * choices.size() * (1 + grid.get(0).values().size()));
      grid =
          grid.stream()
              .flatMap(spec -> choices.stream().map(choice -> spec.with(entry.getKey(), choice)))
              .toList();
    }
    grid.forEach(spec -> tree.spendOn(node, spec.toString()));
    return grid;
  }

  private Node required(Node parent, Map<String, Node> keys, String key) {
    return Optional.ofNullable(keys.get(key))
        .orElseThrow(() -> tree.fault(parent, "the key '" + key + "' is missing"));
  }

  private <T> T value(Map<String, Node> keys, String key, T fallback, Function<String, T> parser) {
    return Optional.ofNullable(keys.get(key))
        .map(node -> parsed(node, key, parser))
        .orElse(fallback);
  }

  private <T> List<T> values(
      Map<String, Node> keys, String key, T fallback, Function<String, T> parser) {
    return Optional.ofNullable(keys.get(key))
        .map(
            node ->
                tree.items(node).stream()
                    .map(item -> parsed(item, key, parser))
                    .distinct()
                    .toList())
        .orElse(List.of(fallback));
  }

  private <T> T parsed(Node node, String key, Function<String, T> parser) {
    String text = tree.scalar(node);
    try {
      return parser.apply(text);
    } catch (InvalidInputException e) {
      throw tree.fault(node, key + " " + e.getMessage());
    }
  }
}

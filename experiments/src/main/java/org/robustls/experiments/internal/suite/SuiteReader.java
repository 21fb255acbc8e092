package org.robustls.experiments.internal.suite;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.Numbers;
import org.robustls.core.internal.Suggestions;
import org.robustls.core.internal.Text;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Spec;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads a suite from YAML's node tree, which keeps every value as text and knows its line. */
public record SuiteReader(String source, String base) {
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
          "published");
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
          "epsilon");

  public SuiteDefinition read(String yaml, String defaultName) {
    Node root = compose(yaml);
    Map<String, Node> keys = mapping(root, SUITE_KEYS, 0);
    List<CellDefinition> cells = new ArrayList<>();
    items(required(root, keys, "scenarios")).forEach(scenario -> addCells(scenario, keys, cells));
    String baseline =
        Optional.ofNullable(keys.get("baseline"))
            .map(node -> specs(node, 0).get(0).toString())
            .orElse("");
    List<String> listed =
        cells.stream()
            .flatMap(cell -> cell.estimators().stream())
            .map(written -> Spec.parse(written.spec()).toString())
            .distinct()
            .toList();
    if (!baseline.isEmpty() && !listed.contains(baseline)) {
      throw fault(
          requireNonNull(keys.get("baseline")),
          "the baseline '"
              + Text.shorten(baseline)
              + "' is not among the estimators. "
              + Suggestions.hint(baseline, listed));
    }
    return new SuiteDefinition(
        value(keys, "name", defaultName, text -> text),
        value(keys, "seed", 1L, text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE)),
        value(
            keys,
            "replications",
            1000,
            text -> (int) Numbers.whole(text, 1, SuiteDefinition.MOST_REPLICATIONS)),
        baseline,
        value(
            keys,
            "time-limit",
            SuiteDefinition.USUAL_TIME_LIMIT,
            Range.above(0).atMost(1e9)::parse),
        value(keys, "published", false, SuiteReader::flag),
        base,
        cells);
  }

  private static boolean flag(String text) {
    if (!text.matches("true|false")) {
      throw new InvalidInputException("must be true or false");
    }
    return text.equals("true");
  }

  private Node compose(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(SuiteFiles.MOST_BYTES);
    try {
      Node root = new Yaml(options).compose(new StringReader(yaml));
      if (root == null) {
        throw new InvalidInputException(
            source + " is empty; a suite needs 'estimators' and 'scenarios'");
      }
      return root;
    } catch (MarkedYAMLException e) {
      throw new InvalidInputException(
          source
              + ", line "
              + (e.getProblemMark().getLine() + 1)
              + ": broken YAML: "
              + Text.printable(e.getProblem())
              + (e.getContextMark() == null || e.getContext() == null
                  ? ""
                  : ", " + e.getContext() + " from line " + (e.getContextMark().getLine() + 1))
              + ". Check the brackets, quotes and indentation.",
          e);
    } catch (YAMLException e) {
      throw new InvalidInputException(source + ": broken YAML: " + e.getMessage(), e);
    }
  }

  private void addCells(Node scenario, Map<String, Node> suite, List<CellDefinition> cells) {
    Map<String, Node> keys = new HashMap<>(suite);
    keys.putAll(mapping(scenario, SCENARIO_KEYS, 0));
    List<Written> estimators = written(required(scenario, keys, "estimators"));
    List<Written> bounds =
        Optional.ofNullable(keys.get("bounds")).map(this::written).orElse(List.of());
    List<Double> epsilons = values(keys, "epsilon", 0.05, Range.above(0).below(1)::parse);
    String label = value(keys, "label", "", text -> text);
    required(scenario, keys, "n");
    List<Integer> sizes = values(keys, "n", 0, text -> (int) Numbers.whole(text, 1, 100_000_000));
    List<Double> lambdas = values(keys, "lambda", 0.0, Range.atLeast(0).atMost(1e100)::parse);
    for (Written design : written(required(scenario, keys, "design"))) {
      for (String noise : optionalSpecs(keys.get("noise"))) {
        for (String constraint : optionalSpecs(keys.get("constraint"))) {
          for (double lambda : lambdas) {
            sizes.forEach(
                n ->
                    cells.add(
                        new CellDefinition(
                            place(scenario),
                            label,
                            design.spec(),
                            noise,
                            n,
                            lambda,
                            constraint,
                            estimators,
                            bounds,
                            epsilons)));
            if (cells.size() > MOST_CELLS) {
              throw fault(
                  scenario, "the suite has more than " + MOST_CELLS + " cells, which is the limit");
            }
          }
        }
      }
    }
  }

  private List<String> optionalSpecs(@Nullable Node node) {
    return node == null ? List.of("") : written(node).stream().map(Written::spec).toList();
  }

  private List<Written> written(Node node) {
    Map<String, Written> all = new LinkedHashMap<>();
    for (Node item : items(node)) {
      for (Spec spec : specs(item, 0)) {
        String text = item instanceof ScalarNode ? scalar(item).strip() : spec.toString();
        if (all.put(text, new Written(text, place(item))) != null) {
          throw fault(item, "'" + Text.shorten(text) + "' is listed twice");
        }
      }
    }
    return List.copyOf(all.values());
  }

  /** A string is one spec; a mapping is the grid of its lists. */
  private List<Spec> specs(Node node, int depth) {
    if (node instanceof ScalarNode) {
      String text = scalar(node);
      try {
        return List.of(Spec.parse(text));
      } catch (InvalidInputException e) {
        throw fault(node, e.getMessage() + " In brackets, a spec with a comma needs quotes.");
      }
    }
    Map<String, Node> keys = mapping(node, List.of(), depth);
    List<Spec> grid = List.of(new Spec(scalar(required(node, keys, "name")), Map.of()));
    keys.remove("name");
    for (Map.Entry<String, Node> entry : keys.entrySet()) {
      List<String> choices =
          items(entry.getValue()).stream()
              .flatMap(
                  item ->
                      item instanceof ScalarNode
                          ? Stream.of(scalar(item))
                          : specs(item, depth + 1).stream().map(Spec::nested))
              .toList();
      if ((long) grid.size() * choices.size() > MOST_SPECS) {
        throw fault(node, "this grid has more than " + MOST_SPECS + " specs, which is the limit");
      }
      grid =
          grid.stream()
              .flatMap(spec -> choices.stream().map(choice -> spec.with(entry.getKey(), choice)))
              .toList();
    }
    return grid;
  }

  /** With no known keys, any is accepted. */
  private Map<String, Node> mapping(Node node, List<String> known, int depth) {
    if (!(node instanceof MappingNode mapping)) {
      throw fault(
          node,
          "expected keys with values, such as "
              + (known.isEmpty() ? "{name: ...}" : String.join(", ", known)));
    }
    if (depth > MOST_NESTING) {
      throw fault(node, "this is nested more than " + MOST_NESTING + " deep");
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    Map<String, Node> merged = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
        items(tuple.getValueNode())
            .forEach(other -> mapping(other, known, depth + 1).forEach(merged::putIfAbsent));
        continue;
      }
      String key = scalar(tuple.getKeyNode());
      if (!known.isEmpty() && !known.contains(key)) {
        throw fault(
            tuple.getKeyNode(),
            Suggestions.unknown("key", key, known).getMessage()
                + (key.contains("=") ? " In braces, a spec with a comma needs quotes." : ""));
      }
      if (entries.put(key, tuple.getValueNode()) != null) {
        throw fault(tuple.getKeyNode(), "the key '" + Text.shorten(key) + "' is given twice");
      }
    }
    merged.forEach(entries::putIfAbsent);
    return entries;
  }

  private List<Node> items(Node node) {
    if (node instanceof SequenceNode sequence && sequence.getValue().isEmpty()) {
      throw fault(node, "this list is empty");
    }
    return node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node);
  }

  private String scalar(Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw fault(node, "expected a single value");
  }

  private Node required(Node parent, Map<String, Node> keys, String key) {
    return Optional.ofNullable(keys.get(key))
        .orElseThrow(() -> fault(parent, "the key '" + key + "' is missing"));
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
            node -> items(node).stream().map(item -> parsed(item, key, parser)).distinct().toList())
        .orElse(List.of(fallback));
  }

  private <T> T parsed(Node node, String key, Function<String, T> parser) {
    String text = scalar(node);
    try {
      return parser.apply(text);
    } catch (InvalidInputException e) {
      throw fault(node, key + " " + e.getMessage());
    }
  }

  private String place(Node node) {
    return source + ", line " + (node.getStartMark().getLine() + 1);
  }

  private InvalidInputException fault(Node node, String message) {
    return new InvalidInputException(message).at(place(node));
  }
}

package org.robustls.experiments.internal.suite;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Reads specs, and expands their lists and grids. */
final class SpecReader {
  private static final int MOST_SPECS = 1000;
  private static final int MOST_NESTING = 6;
  private final YamlTree tree;
  private final IdentityHashMap<Node, List<LocatedSpec>> lists = new IdentityHashMap<>();

  SpecReader(YamlTree tree) {
    this.tree = tree;
  }

  List<String> optionalSpecs(@Nullable Node node) {
    return node == null ? List.of("") : written(node).stream().map(LocatedSpec::spec).toList();
  }

  /** Each item is a cell of its own; the items of an inner list are applied together. */
  List<String> contaminations(@Nullable Node node) {
    if (node == null) {
      return List.of("");
    }
    Set<String> all = new LinkedHashSet<>();
    for (Node item : tree.items(node)) {
      List<List<String>> parts = tree.items(item).stream().map(this::optionalSpecs).toList();
      if (parts.size() > MOST_NESTING
          || all.size() + parts.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
              > ScenarioReader.MOST_CELLS) {
        throw tree.fault(
            item,
            "at most "
                + MOST_NESTING
                + " contaminations can be combined, in at most "
                + ScenarioReader.MOST_CELLS
                + " cells");
      }
      Lists.cartesianProduct(parts)
          .forEach(
              together -> all.add(together.stream().reduce(SpecReader::combined).orElseThrow()));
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
  List<LocatedSpec> written(Node node) {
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
  List<Spec> specs(Node node, int depth) {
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
    List<Spec> grid =
        List.of(new Spec(tree.scalar(new Keys(tree, node, keys).required("name")), Map.of()));
    keys.remove("name");
    for (Map.Entry<String, Node> entry : keys.entrySet()) {
      List<String> choices =
          asOneValue(entry.getKey(), entry.getValue(), keys)
              .map(List::of)
              .orElseGet(
                  () ->
                      tree.items(entry.getValue()).stream()
                          .flatMap(
                              item ->
                                  item instanceof ScalarNode
                                      ? Stream.of(tree.scalar(item))
                                      : specs(item, depth + 1).stream().map(Spec::nested))
                          .toList());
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

  /**
   * The values to tune over are no grid of specs: they are a mapping without a name, or the list of
   * values beside a parameter.
   */
  private Optional<String> asOneValue(String key, Node node, Map<String, Node> siblings) {
    if (key.equals("values")
        && siblings.containsKey("parameter")
        && !(node instanceof MappingNode)) {
      return Optional.of(joined(node));
    }
    return Optional.of(node)
        .filter(MappingNode.class::isInstance)
        .map(mapping -> tree.mapping(mapping, List.of()))
        .filter(entries -> !entries.containsKey("name") && key.equals("values"))
        .map(entries -> new Spec("grid", Maps.transformValues(entries, this::joined)).nested());
  }

  private String joined(Node list) {
    return list instanceof ScalarNode
        ? tree.scalar(list)
        : ValueLists.joined(tree.items(list).stream().map(tree::scalar).toList());
  }
}

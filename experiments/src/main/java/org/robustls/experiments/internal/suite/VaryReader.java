package org.robustls.experiments.internal.suite;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Scope;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.robustls.findings.Axes;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;

/**
 * Reads {@code vary}: names whose values are crossed, and then stand for each {name} in a scenario.
 */
final class VaryReader {
  private static final List<String> RESERVED =
      List.of(Axes.CELL, Axes.ESTIMATOR, Axes.METRIC, Axes.SCENARIO);
  private static final int MOST_AXES = 50;

  /** One combination: each name's value, and its label. */
  record Setting(Map<String, String> values, Map<String, String> labels) {
    Setting with(String name, String value, String label) {
      return new Setting(
          ImmutableMap.<String, String>builder().putAll(values).put(name, value).buildKeepingLast(),
          ImmutableMap.<String, String>builder()
              .putAll(labels)
              .put(name, label)
              .buildKeepingLast());
    }
  }

  private final YamlTree tree;

  VaryReader(YamlTree tree) {
    this.tree = tree;
  }

  /** A key holds one name, or several that move together. A value may use the names before it. */
  List<Setting> settings(Map<String, Node> axes) {
    Set<String> all = new HashSet<>();
    axes.forEach(
        (key, node) ->
            names(key)
                .forEach(
                    name -> {
                      if (!name.matches("[A-Za-z][\\w-]*")
                          || RESERVED.contains(name)
                          || !all.add(name)
                          || all.size() > MOST_AXES) {
                        throw tree.fault(
                            node,
                            "'"
                                + Text.shorten(name)
                                + "' cannot be varied: there may be "
                                + MOST_AXES
                                + " different names of letters and digits, other than "
                                + String.join(", ", RESERVED));
                      }
                    }));
    List<Setting> settings = List.of(new Setting(Map.of(), Map.of()));
    for (Map.Entry<String, Node> axis : axes.entrySet()) {
      List<Setting> longer = new ArrayList<>();
      for (Setting setting : settings) {
        tree.bind(setting.values);
        longer.addAll(extended(setting, names(axis.getKey()), axis.getValue(), all));
        if (longer.size() > ScenarioReader.MOST_CELLS) {
          throw tree.fault(
              axis.getValue(),
              "the suite has more than "
                  + ScenarioReader.MOST_CELLS
                  + " cells, which is the limit");
        }
      }
      settings = longer;
    }
    tree.bind(Map.of());
    return settings.stream().distinct().toList();
  }

  private static List<String> names(String key) {
    return Splitter.on(',').trimResults().splitToList(key);
  }

  private List<Setting> extended(Setting setting, List<String> names, Node node, Set<String> all) {
    if (names.size() == 1) {
      return with(setting, names.get(0), node, all);
    }
    List<Setting> settings = new ArrayList<>();
    for (Node row : tree.items(node)) {
      List<Node> values = tree.items(row);
      if (values.size() != names.size()) {
        throw tree.fault(row, "expected one value for each of " + String.join(", ", names));
      }
      List<Setting> ofRow = List.of(setting);
      for (int k = 0; k < names.size(); k++) {
        String name = names.get(k);
        ofRow = with(ofRow.get(0), name, values.get(k), all);
        if (ofRow.size() != 1) {
          throw tree.fault(row, "expected one value for " + name);
        }
      }
      settings.addAll(ofRow);
    }
    return settings;
  }

  /** A list gives values, and a mapping gives them labels. */
  private List<Setting> with(Setting setting, String name, Node node, Set<String> all) {
    List<Setting> settings = new ArrayList<>();
    for (Node item : tree.items(node)) {
      if (item instanceof MappingNode) {
        tree.mapping(item, List.of())
            .forEach(
                (label, value) -> settings.add(setting.with(name, value(name, value, all), label)));
      } else {
        String value = value(name, item, all);
        boolean computed = !value.equals(tree.scalar(item));
        settings.add(
            setting.with(
                name,
                value,
                computed
                    ? Text.exact(new BigDecimal(value).round(new MathContext(6)).doubleValue())
                    : value));
      }
    }
    return settings;
  }

  /** Arithmetic on numbers alone is done here, so that it can stand inside other arithmetic. */
  private String value(String name, Node node, Set<String> all) {
    String text = tree.scalar(node);
    YamlTree.PLACEHOLDER
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .filter(all::contains)
        .findFirst()
        .ifPresent(
            other -> {
              throw tree.fault(
                  node,
                  name
                      + " uses {"
                      + other
                      + "}, which is circular or comes later; a name may use only those before it");
            });
    try {
      return ValueLists.isNumber(text) || text.matches("[-\\d./\\s]*/[-\\d./\\s]*|TRUE|FALSE")
          ? text
          : Text.exact(Expression.parse(text, Scope.EMPTY).value(unused -> null));
    } catch (InvalidInputException noArithmetic) {
      return text;
    }
  }
}

package org.robustls.experiments.internal.suite;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * YAML's node tree, which keeps every value as text and knows its line. Aliases can multiply a
 * small file, so all that is read from the tree counts against one limit.
 */
final class YamlTree {
  /** The parser takes time in the square of a word's or a comment's length. */
  private static final int LONGEST_TOKEN = 100_000;

  private static final int MOST_ENTRIES = 5_000_000;
  private static final int MOST_NESTED_MERGES = 200;

  /** Text counts as one more entry for every so many characters. */
  private static final int CHARACTERS_AN_ENTRY = 32;

  static final Pattern PLACEHOLDER = Pattern.compile("\\{([A-Za-z][\\w-]*)}(?=(\\^)?)");

  private final String source;
  private final Node root;
  private final IdentityHashMap<Node, Map<String, NodeTuple>> merged = new IdentityHashMap<>();
  private long entries;

  /** What each {name} in a value stands for, while a scenario is being read. */
  private Map<String, String> bound = Map.of();

  YamlTree(String source, String yaml) {
    this.source = source;
    root = compose(yaml);
  }

  Node root() {
    return root;
  }

  private Node compose(String yaml) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(SuiteFiles.MOST_BYTES);
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    StreamReader text =
        new StreamReader(yaml) {
          @Override
          public int peek(int index) {
            if (index > LONGEST_TOKEN) {
              throw new InvalidInputException(
                      "a value or comment is longer than "
                          + Text.count(LONGEST_TOKEN, "character")
                          + ", which is the limit")
                  .at(source + ", line " + (getLine() + 1));
            }
            return super.peek(index);
          }
        };
    try {
      Node node =
          new Composer(
                  new ParserImpl(text, options),
                  new org.yaml.snakeyaml.resolver.Resolver(),
                  options)
              .getSingleNode();
      if (node == null) {
        throw new InvalidInputException(
            source + " is empty; a suite needs 'estimators' and 'scenarios'");
      }
      return node;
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
    } catch (YAMLException | NumberFormatException e) {
      throw new InvalidInputException(source + ": broken YAML: " + e.getMessage(), e);
    }
  }

  /** The values by key, merged ones included. With no known keys, any is accepted. */
  Map<String, Node> mapping(Node node, List<String> known) {
    Map<String, Node> values = new LinkedHashMap<>();
    for (Map.Entry<String, NodeTuple> entry : tuples(node, known, 0).entrySet()) {
      String key = entry.getKey();
      if (!known.isEmpty() && !known.contains(key)) {
        throw fault(
            entry.getValue().getKeyNode(),
            Suggestions.unknown("key", key, known).getMessage()
                + (key.contains("=") ? " In braces, a spec with a comma needs quotes." : ""));
      }
      values.put(key, entry.getValue().getValueNode());
    }
    return values;
  }

  /** Each mapping is merged once, however often it is named. */
  private Map<String, NodeTuple> tuples(Node node, List<String> known, int depth) {
    if (!(node instanceof MappingNode mapping)) {
      throw fault(
          node,
          "expected keys with values, such as "
              + (known.isEmpty() ? "{name: ...}" : String.join(", ", known)));
    }
    if (depth > MOST_NESTED_MERGES) {
      throw fault(
          node, "merges are nested more than " + MOST_NESTED_MERGES + " deep, which is the limit");
    }
    Map<String, NodeTuple> tuples = merged.get(node);
    if (tuples == null) {
      tuples = new LinkedHashMap<>();
      List<Node> parents = new ArrayList<>();
      for (NodeTuple tuple : mapping.getValue()) {
        if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
          parents.addAll(items(tuple.getValueNode()));
        } else if (tuples.put(scalar(tuple.getKeyNode()), tuple) != null) {
          throw fault(
              tuple.getKeyNode(),
              "the key '" + Text.shorten(scalar(tuple.getKeyNode())) + "' is given twice");
        }
      }
      for (Node parent : parents) {
        tuples(parent, known, depth + 1).forEach(tuples::putIfAbsent);
      }
      merged.put(node, tuples);
    }
    spend(node, tuples.size());
    return tuples;
  }

  /** The entries of a list, or a single value as a list of one. A range stands for its values. */
  List<Node> items(Node node) {
    List<Node> items = node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node);
    if (items.isEmpty()) {
      throw fault(node, "this list is empty");
    }
    spend(node, items.size());
    return items.stream().flatMap(this::expanded).toList();
  }

  private Stream<Node> expanded(Node item) {
    if (!(item instanceof ScalarNode scalar) || !scalar.getValue().contains("..")) {
      return Stream.of(item);
    }
    String text = scalar(item);
    List<String> values;
    try {
      values = ValueLists.expanded(text);
    } catch (InvalidInputException e) {
      throw e.at(place(item));
    }
    spend(item, values.size());
    return values.equals(List.of(text))
        ? Stream.of(item)
        : values.stream()
            .map(
                value ->
                    new ScalarNode(
                        Tag.STR,
                        value,
                        item.getStartMark(),
                        item.getEndMark(),
                        scalar.getScalarStyle()));
  }

  void bind(Map<String, String> values) {
    bound = values;
  }

  String scalar(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw fault(
          node,
          "expected a single value"
              + (node instanceof MappingNode ? "; one that begins with a brace needs quotes" : ""));
    }
    spendOn(node, scalar.getValue());
    return bound.isEmpty()
        ? scalar.getValue()
        : PLACEHOLDER
            .matcher(scalar.getValue())
            .replaceAll(
                match -> {
                  String value = bound.getOrDefault(match.group(1), match.group());
                  spendOn(node, value);
                  return Matcher.quoteReplacement(
                      match.group(2) != null && value.startsWith("-") ? "(" + value + ")" : value);
                });
  }

  void spendOn(Node node, String text) {
    spend(node, 1 + text.length() / CHARACTERS_AN_ENTRY);
  }

  void spend(Node node, long count) {
    entries += count;
    if (entries > MOST_ENTRIES) {
      throw fault(
          node,
          "with its aliases and grids, the suite has more than "
              + Text.count(MOST_ENTRIES, "value")
              + ", which is the limit");
    }
  }

  String place(Node node) {
    return source + ", line " + (node.getStartMark().getLine() + 1);
  }

  InvalidInputException fault(Node node, String message) {
    return new InvalidInputException(message).at(place(node));
  }
}

package org.robustls.experiments.internal.suite;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.robustls.core.InvalidInputException;
import org.yaml.snakeyaml.nodes.Node;

/** The values of one YAML mapping, read with the line of any fault. */
record Keys(YamlTree tree, Node node, Map<String, Node> entries) {
  static Keys of(YamlTree tree, Node node, List<String> known) {
    return new Keys(tree, node, tree.mapping(node, known));
  }

  /** With the outer mapping's values where this one has none. */
  Keys inside(Keys outer) {
    Map<String, Node> all = new HashMap<>(outer.entries);
    all.putAll(entries);
    return new Keys(tree, node, all);
  }

  Optional<Node> find(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  Node required(String key) {
    return find(key).orElseThrow(() -> tree.fault(node, "the key '" + key + "' is missing"));
  }

  <T> T value(String key, T fallback, Function<String, T> parser) {
    return find(key).map(found -> parsed(found, key, parser)).orElse(fallback);
  }

  <T> List<T> values(String key, List<T> fallback, Function<String, T> parser) {
    return find(key)
        .map(
            found ->
                tree.items(found).stream()
                    .map(item -> parsed(item, key, parser))
                    .distinct()
                    .toList())
        .orElse(fallback);
  }

  Map<String, Node> mapping(String key) {
    return find(key).map(found -> tree.mapping(found, List.of())).orElse(Map.of());
  }

  /** One of an enum's constants, in lower case. */
  <E extends Enum<E>> E choice(String key, E fallback) {
    List<E> options = List.of(fallback.getDeclaringClass().getEnumConstants());
    List<String> words =
        options.stream().map(option -> option.name().toLowerCase(Locale.ROOT)).toList();
    return options.get(words.indexOf(among(key, words, fallback.name().toLowerCase(Locale.ROOT))));
  }

  String among(String key, List<String> words, String fallback) {
    return value(
        key,
        fallback,
        text -> {
          if (!words.contains(text)) {
            throw new InvalidInputException("must be one of " + String.join(", ", words));
          }
          return text;
        });
  }

  String text(String key, String fallback) {
    return value(key, fallback, text -> text);
  }

  boolean flag(String key) {
    return value(
        key,
        false,
        text -> {
          if (!text.matches("true|false")) {
            throw new InvalidInputException("must be true or false");
          }
          return text.equals("true");
        });
  }

  private <T> T parsed(Node found, String key, Function<String, T> parser) {
    String text = tree.scalar(found);
    try {
      return parser.apply(text);
    } catch (InvalidInputException e) {
      throw tree.fault(found, key + " " + e.getMessage());
    }
  }
}

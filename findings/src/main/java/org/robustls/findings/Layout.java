package org.robustls.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;

/**
 * What a requested table or figure takes of a run, and how it is arranged. An axis is cell,
 * estimator, metric, scenario, design, design.name, noise, contamination, n, d, a name of the
 * suite's {@code vary}, or a number in a spec, such as share.
 *
 * @param pool the axes over which values are averaged or, if {@code least}, of which the least is
 *     taken
 * @param where the values to which some axes are confined
 * @param labels other words for any axis, value or metric
 * @param width in millimetres; zero leaves it free
 */
public record Layout(
    List<String> rows,
    List<String> columns,
    List<String> pool,
    boolean least,
    Map<String, List<String>> where,
    Map<String, String> labels,
    double width) {
  public static final Layout PLAIN =
      new Layout(List.of(), List.of(), List.of(), false, Map.of(), Map.of(), 0);

  static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  static Map<String, String> textsByKey(JsonNode node) {
    return node.propertyStream()
        .collect(
            ImmutableMap.toImmutableMap(Map.Entry::getKey, entry -> entry.getValue().asText()));
  }

  static Layout fromJson(JsonNode node) {
    return new Layout(
        texts(node.path("rows")),
        texts(node.path("columns")),
        texts(node.path("pool")),
        node.path("pool-by").asText().equals("least"),
        node.path("where")
            .propertyStream()
            .collect(
                ImmutableMap.toImmutableMap(Map.Entry::getKey, entry -> texts(entry.getValue()))),
        textsByKey(node.path("labels")),
        node.path("width").asDouble());
  }

  /** In the suite's own format. */
  void writeTo(ObjectNode node) {
    ImmutableMap.of("rows", rows, "columns", columns, "pool", pool)
        .forEach((key, axes) -> axes.forEach(axis -> node.withArrayProperty(key).add(axis)));
    where.forEach(
        (axis, values) -> values.forEach(node.withObjectProperty("where").putArray(axis)::add));
    labels.forEach((text, label) -> node.withObjectProperty("labels").put(text, label));
    if (least) {
      node.put("pool-by", "least");
    }
    if (width > 0) {
      node.put("width", width);
    }
  }

  public Layout with(List<String> otherRows, List<String> otherColumns) {
    return new Layout(otherRows, otherColumns, pool, least, where, labels, width);
  }

  /** Also confined to these values of an axis, unless there are none. */
  public Layout confinedTo(String axis, List<String> values) {
    return values.isEmpty()
        ? this
        : new Layout(
            rows,
            columns,
            pool,
            least,
            ImmutableMap.<String, List<String>>builder()
                .putAll(where)
                .put(axis, values)
                .buildKeepingLast(),
            labels,
            width);
  }

  public String label(String text) {
    return labels.getOrDefault(text, text);
  }

  public boolean shows(Manifest.Cell cell, Manifest.Series series) {
    return where.entrySet().stream()
        .allMatch(
            entry ->
                entry.getValue().stream()
                    .anyMatch(value -> Axes.has(cell, series, "", entry.getKey(), value)));
  }
}

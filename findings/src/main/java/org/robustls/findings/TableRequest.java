package org.robustls.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Enums;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A table that a suite asks for.
 *
 * @param values the measures: those of the risk, or metrics as the suite writes them
 * @param digits after the point; negative for three significant ones
 * @param published rows of a CSV file: the values of some axes, a value, and perhaps its se, ci95
 *     or sd, and its replications
 */
public record TableRequest(
    String title,
    List<String> values,
    Layout layout,
    Show show,
    int digits,
    boolean bold,
    List<Map<String, String>> published) {
  public static final String VALUE = "value";

  /** The columns of a published row that are no axes. */
  public static final List<String> NUMBERS = List.of(VALUE, "se", "ci95", "sd", "replications");

  /**
   * What stands beside a value: nothing, its Monte Carlo error, its 95% interval, or the
   * replications' standard deviation.
   */
  public enum Show {
    VALUE,
    SE,
    CI,
    SD
  }

  static TableRequest fromJson(JsonNode node) {
    return new TableRequest(
        node.path("title").asText(),
        Layout.texts(node.path(VALUE)),
        Layout.fromJson(node),
        Enums.getIfPresent(Show.class, node.path("show").asText().toUpperCase(Locale.ROOT))
            .or(Show.SE),
        node.path("digits").asInt(-1),
        node.path("bold").asBoolean(),
        node.path("published").valueStream().map(Layout::textsByKey).toList());
  }

  /** In the suite's own format, with the published rows written out. */
  public void writeTo(ObjectNode node) {
    node.put("title", title).put("show", show.name().toLowerCase(Locale.ROOT)).put("bold", bold);
    values.forEach(node.putArray(VALUE)::add);
    layout.writeTo(node);
    if (digits >= 0) {
      node.put("digits", digits);
    }
    published.forEach(row -> row.forEach(node.withArrayProperty("published").addObject()::put));
  }

  public TableRequest with(String otherTitle, Layout other) {
    return new TableRequest(otherTitle, values, other, show, digits, bold, published);
  }

  /** The published row whose axes are those of a result. */
  public Optional<Map<String, String>> publishedFor(
      Manifest.Cell cell, Manifest.Series series, String measure) {
    List<String> axes =
        published.stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            .filter(key -> !NUMBERS.contains(key))
            .toList();
    List<String> own = Axes.of(cell, series, measure, axes);
    return published.stream()
        .filter(
            row ->
                IntStream.range(0, axes.size())
                    .allMatch(
                        k -> {
                          String wanted = row.get(axes.get(k));
                          return wanted == null
                              || Axes.same(own.get(k), wanted)
                              || (axes.get(k).equals(Axes.ESTIMATOR)
                                  && FigureRequest.names(List.of(wanted), series));
                        }))
        .findFirst();
  }
}

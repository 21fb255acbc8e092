package org.robustls.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Enums;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.robustls.core.plugin.Spec;

/**
 * A figure that a suite asks for. Empty values stand for all estimators and scenarios, and the
 * usual title and axes.
 */
public record FigureRequest(
    String y,
    String x,
    List<String> estimators,
    List<String> highlight,
    String scenario,
    String title,
    String log,
    Kind kind,
    Layout layout) {
  /**
   * Lines against a number, boxes of the replications at each value of an axis, or a heat map of
   * that axis and the layout's rows.
   */
  public enum Kind {
    LINE,
    BOX,
    HEAT
  }

  /** One of lines, in the plain layout. */
  public FigureRequest(
      String y,
      String x,
      List<String> estimators,
      List<String> highlight,
      String scenario,
      String title,
      String log) {
    this(y, x, estimators, highlight, scenario, title, log, Kind.LINE, Layout.PLAIN);
  }

  public static final String RISK = "risk";

  /** What can be plotted besides the metrics. */
  public static final List<String> OF_THE_RISK =
      List.of(
          RISK,
          "median",
          "q90",
          "q99",
          "ratio",
          "differs",
          "better",
          "when-differs",
          "baseline-when-differs");

  public static FigureRequest of(String y, String x) {
    return new FigureRequest(y, x, List.of(), List.of(), "", "", "");
  }

  static FigureRequest fromJson(JsonNode node) {
    Function<String, List<String>> list =
        key -> node.path(key).valueStream().map(JsonNode::asText).toList();
    return new FigureRequest(
        node.path("y").asText(),
        node.path("x").asText(),
        list.apply("estimators"),
        list.apply("highlight"),
        node.path("scenario").asText(),
        node.path("title").asText(),
        node.path("log").asText(),
        Enums.getIfPresent(Kind.class, node.path("kind").asText().toUpperCase(Locale.ROOT))
            .or(Kind.LINE),
        Layout.fromJson(node));
  }

  /** In the suite's own format. */
  public void writeTo(ObjectNode node) {
    layout.writeTo(node);
    if (kind != Kind.LINE) {
      node.put("kind", kind.name().toLowerCase(Locale.ROOT));
    }
    ImmutableMap.of("y", y, "x", x, "scenario", scenario, "title", title, "log", log)
        .forEach(
            (key, value) -> {
              if (!value.isEmpty()) {
                node.put(key, value);
              }
            });
    ImmutableMap.of("estimators", estimators, "highlight", highlight)
        .forEach(
            (key, names) -> {
              if (!names.isEmpty()) {
                names.forEach(node.putArray(key)::add);
              }
            });
  }

  public boolean shows(Manifest.Cell cell) {
    return scenario.isEmpty() || scenario.equals(cell.scenario());
  }

  /** For boxes or a heat map: x in the columns, and by default the estimators in the rows. */
  public Pivot pivot(List<Manifest.Cell> cells) {
    return Pivot.of(
        layout
            .with(layout.rows().isEmpty() ? List.of(Axes.ESTIMATOR) : layout.rows(), List.of(x))
            .confinedTo(Axes.ESTIMATOR, estimators)
            .confinedTo(Axes.SCENARIO, scenario.isEmpty() ? List.of() : List.of(scenario)),
        List.of(y),
        cells);
  }

  /** By its label, its spec, or its plugin's name, which covers a whole grid. */
  public static boolean names(List<String> listed, Manifest.Series series) {
    return listed.contains(series.label())
        || listed.contains(series.estimator())
        || listed.contains(Spec.parse(series.estimator()).name());
  }
}

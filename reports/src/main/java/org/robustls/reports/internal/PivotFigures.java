package org.robustls.reports.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.support.text.Text;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Findings;
import org.robustls.findings.Pivot;
import org.robustls.findings.Row;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Picture;
import org.robustls.reports.internal.plot.Point;
import org.robustls.reports.internal.plot.Trace;

/** Box plots and heat maps of a measure over any axes. */
record PivotFigures(Findings findings, FigureRequest request, Pivot pivot) {
  /**
   * The share of a category's room that its boxes take, and that of each box's room which it fills.
   */
  private static final double FILL = 0.8;

  private static final int LONGEST_LABEL = 40;
  private static final double CHARACTER = 6.2;

  static Figure of(Findings findings, FigureRequest request) {
    PivotFigures figures =
        new PivotFigures(findings, request, request.pivot(findings.manifest().cells()));
    return new Figure(
        figures.title(),
        request.kind() == FigureRequest.Kind.BOX ? figures.boxes() : figures.heatMap());
  }

  private String measure() {
    return request
        .layout()
        .labels()
        .getOrDefault(
            request.y(),
            request.kind() == FigureRequest.Kind.BOX && request.y().equals(FigureRequest.RISK)
                ? "excess risk"
                : new Measure(request.y()).label());
  }

  private String title() {
    return request.title().isEmpty() ? measure() + " by " + request.x() : request.title();
  }

  private String rowName(List<String> row) {
    return Pooled.words(pivot.layout(), pivot.layout().rows(), row);
  }

  private List<String> categories() {
    return pivot.columns().stream().map(column -> pivot.layout().label(column.get(0))).toList();
  }

  private Picture boxes() {
    Chart chart =
        new Chart(title(), pivot.layout().label(request.x()), measure())
            .logarithmic(false, request.log().contains("y"))
            .withCategories(categories())
            .printedAt(pivot.layout().width());
    List<List<String>> rows = pivot.rows();
    double room = FILL / rows.size();
    for (int j = 0; j < rows.size(); j++) {
      List<Point> points = new ArrayList<>();
      int failures = 0;
      for (int k = 0; k < pivot.columns().size(); k++) {
        Optional<Pooled> place = Pooled.at(pivot, rows.get(j), pivot.columns().get(k), findings);
        List<Double> spread =
            place.map(own -> own.measure().spread(own.rows().get(0))).orElse(List.of());
        failures += place.map(own -> own.rows().get(0).failures()).orElse(0);
        double middle = k + (j + 0.5) * room - FILL / 2;
        double[] across = {
          middle, middle - FILL * room / 2, middle, middle + FILL * room / 2, middle
        };
        if (!spread.isEmpty() && (spread.get(1) > 0 || !request.log().contains("y"))) {
          IntStream.range(0, across.length)
              .forEach(corner -> points.add(new Point(across[corner], spread.get(1 + corner))));
        }
      }
      chart.add(
          "",
          Trace.of(
                  Row.flagged(rowName(rows.get(j)), failures), j, Trace.Mark.BOXES, points.stream())
              .of(rowName(rows.get(j))));
    }
    return chart.picture();
  }

  /** Darker is larger, and every tile has its number. */
  private Picture heatMap() {
    List<List<String>> rows = pivot.rows();
    DoubleUnaryOperator scale = request.log().contains("y") ? Math::log : value -> value;
    DoubleSummaryStatistics range =
        rows.stream()
            .flatMap(
                row ->
                    pivot.columns().stream()
                        .flatMap(column -> Pooled.at(pivot, row, column, findings).stream()))
            .mapToDouble(Pooled::value)
            .map(scale)
            .filter(Double::isFinite)
            .summaryStatistics();
    double left =
        16
            + CHARACTER
                * Math.min(
                    LONGEST_LABEL,
                    rows.stream().mapToInt(row -> rowName(row).length()).max().orElse(0));
    double top = 2 * HeatMap.TILE_HEIGHT - 8;
    Picture picture = new Picture(title());
    picture.text("", 12, 16, title(), Integer.MAX_VALUE, Picture.Type.TITLE);
    for (List<String> row : rows) {
      picture.text("", left - 6, top + 14, rowName(row), LONGEST_LABEL, Picture.Type.RIGHT);
      for (int k = 0; k < pivot.columns().size(); k++) {
        Optional<Pooled> place = Pooled.at(pivot, row, pivot.columns().get(k), findings);
        if (place.isPresent()) {
          double share =
              (scale.applyAsDouble(place.get().value()) - range.getMin())
                  / (range.getMax() - range.getMin());
          HeatMap.shaded(
              picture,
              "",
              left + k * HeatMap.TILE_WIDTH,
              top,
              (int) Math.max(0, Math.min(HeatMap.SHADES.size() - 1, share * HeatMap.SHADES.size())),
              Text.rounded(place.get().value(), 3) + (place.get().hasFailures() ? " !" : ""),
              false);
        }
      }
      top += HeatMap.TILE_HEIGHT;
    }
    for (int k = 0; k < pivot.columns().size(); k++) {
      picture.text(
          "",
          left + (k + 0.5) * HeatMap.TILE_WIDTH,
          top + 14,
          categories().get(k),
          10,
          Picture.Type.CENTRED);
    }
    double across = pivot.columns().size() * HeatMap.TILE_WIDTH;
    picture.text(
        "",
        left + across / 2,
        top + 30,
        pivot.layout().label(request.x()),
        LONGEST_LABEL,
        Picture.Type.CENTRED);
    return picture
        .sized(
            Math.max(
                Math.max(left + across + 8, 24 + 6.7 * title().length()),
                Picture.pixels(pivot.layout().width())),
            top + 38)
        .printedAt(pivot.layout().width());
  }
}

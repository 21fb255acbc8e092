package org.robustls.reports.internal;

import java.util.List;
import org.robustls.core.internal.text.Text;
import org.robustls.findings.seam.Findings;
import org.robustls.findings.seam.Place;
import org.robustls.findings.seam.Row;

/**
 * Each estimator's mean risk over the best in each cell: darker is worse, and every tile has its
 * number.
 */
final class HeatMap {
  private static final double TILE_WIDTH = 58;
  private static final double TILE_HEIGHT = 18;
  private static final int LONGEST_TITLE = 80;
  private static final int LONGEST_NAME = 36;

  private HeatMap() {}

  static String svg(List<Findings.CellRows> cells) {
    List<String> estimators =
        cells.stream()
            .flatMap(cell -> cell.rows().stream())
            .map(Row::estimator)
            .distinct()
            .toList();
    double left =
        16
            + 6.2
                * Math.min(
                    LONGEST_TITLE,
                    cells.stream().mapToInt(cell -> cell.cell().title().length()).max().orElse(0));
    int longest =
        Math.min(LONGEST_NAME, estimators.stream().mapToInt(String::length).max().orElse(0));
    double top = 22 + 3.6 * longest;
    Svg svg = new Svg();
    for (int j = 0; j < estimators.size(); j++) {
      svg.text(
          0,
          0,
          estimators.get(j),
          LONGEST_NAME,
          "transform='translate("
              + Svg.at(left + (j + 0.4) * TILE_WIDTH)
              + " "
              + Svg.at(top - 6)
              + ") rotate(-35)'");
    }
    for (int i = 0; i < cells.size(); i++) {
      double y = top + i * TILE_HEIGHT;
      svg.text(left - 6, y + 13, cells.get(i).cell().title(), LONGEST_TITLE, "text-anchor='end'");
      cells
          .get(i)
          .rows()
          .forEach(
              row -> tile(svg, left + estimators.indexOf(row.estimator()) * TILE_WIDTH, y, row));
    }
    return svg.finish(
        "Mean excess risk over the best in each cell",
        left + estimators.size() * TILE_WIDTH + 5 * longest,
        top + cells.size() * TILE_HEIGHT + 8);
  }

  private static void tile(Svg svg, double x, double y, Row row) {
    double ratio = row.best().ratio().value();
    double depth = ratio > 1 ? Math.sqrt(Math.min(1, Math.log10(ratio))) : 0;
    svg.add(
        "<rect x='"
            + Svg.at(x)
            + "' y='"
            + Svg.at(y)
            + "' width='"
            + (TILE_WIDTH - 1)
            + "' height='"
            + (TILE_HEIGHT - 1)
            + "' fill='hsl(210,65%,"
            + Svg.at(97 - 75 * depth)
            + "%)'"
            + (row.failures() > 0 ? " stroke='#d55e00' stroke-width='2'" : "")
            + "><title>"
            + Svg.escape(row.flaggedName())
            + "</title></rect>");
    svg.text(
        x + TILE_WIDTH / 2,
        y + 13,
        Double.isNaN(row.mean())
            ? "failed"
            : (ratio >= 1e4 ? ">9999" : Text.rounded(ratio, 3))
                + (row.failures() > 0 ? " !" : row.place() == Place.UNSETTLED ? " ?" : ""),
        10,
        "text-anchor='middle'"
            + (depth > 0.6 ? " fill='#fff'" : "")
            + (row.place().isBestOrTied() && row.failures() == 0 ? " font-weight='bold'" : ""));
  }
}

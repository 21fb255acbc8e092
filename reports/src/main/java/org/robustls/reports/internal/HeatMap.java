package org.robustls.reports.internal;

import java.util.Arrays;
import java.util.List;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Findings;
import org.robustls.findings.Row;
import org.robustls.findings.Verdict;
import org.robustls.reports.internal.plot.Picture;

/**
 * Each estimator's mean risk over the best in each cell: darker is worse, and every tile has its
 * number.
 */
final class HeatMap {
  static final double TILE_WIDTH = 58;
  static final double TILE_HEIGHT = 20;
  private static final int LONGEST_TITLE = 80;
  private static final int LONGEST_NAME = 36;

  /**
   * Each shade starts at its ratio. Black text has a contrast above 5 on the first five, and white
   * on the rest.
   */
  private static final double[] RATIOS = {1, 1.05, 1.2, 1.5, 2, 5, 20};

  static final List<String> SHADES =
      List.of("#f7fbff", "#deebf7", "#c6dbef", "#9ecae1", "#6baed6", "#1b69ad", "#08306b");
  private static final int FIRST_DARK = 5;

  private static final String KEY = "times the best";

  private HeatMap() {}

  static Picture of(List<Findings.CellRows> cells, ShortTitles names) {
    List<String> estimators =
        cells.stream().flatMap(cell -> cell.rows().stream()).map(Row::name).distinct().toList();
    double left =
        16
            + 6.2
                * Math.min(
                    LONGEST_TITLE,
                    cells.stream()
                        .mapToInt(cell -> names.name(cell.cell().title()).length())
                        .reduce(KEY.length(), Math::max));
    int longest =
        Math.min(LONGEST_NAME, estimators.stream().mapToInt(String::length).max().orElse(0));
    double top = 22 + 3.6 * longest;
    Picture picture = new Picture("Mean excess risk over the best in each cell");
    for (int j = 0; j < estimators.size(); j++) {
      picture.text(
          estimators.get(j),
          left + (j + 0.4) * TILE_WIDTH,
          top - 6,
          estimators.get(j),
          LONGEST_NAME,
          new Picture.Type(11, false, 0, 35, "#222222"));
    }
    for (Findings.CellRows cell : cells) {
      picture.text(
          "",
          left - 6,
          top + 14,
          names.name(cell.cell().title()),
          LONGEST_TITLE,
          Picture.Type.RIGHT);
      for (Row row : cell.rows()) {
        tile(picture, left + estimators.indexOf(row.name()) * TILE_WIDTH, top, row);
      }
      top += TILE_HEIGHT;
    }
    top += 12;
    picture.text("", left - 6, top + 14, KEY, LONGEST_TITLE, Picture.Type.RIGHT);
    for (int shade = 0; shade < RATIOS.length; shade++) {
      shaded(
          picture,
          "",
          left + shade * TILE_WIDTH,
          top,
          shade,
          "≥ " + Text.exact(RATIOS[shade]),
          false);
    }
    return picture.sized(
        left
            + Math.max(
                RATIOS.length * TILE_WIDTH + 8, estimators.size() * TILE_WIDTH + 5 * longest),
        top + TILE_HEIGHT + 8);
  }

  private static void tile(Picture picture, double x, double y, Row row) {
    double ratio = row.best().ratio().value();
    String text =
        Double.isNaN(row.mean())
            ? "failed"
            : (ratio >= 1e4 ? ">9999" : Text.rounded(ratio, 3))
                + (row.failures() > 0 ? " !" : row.verdict() == Verdict.UNSETTLED ? " ?" : "");
    shaded(
        picture,
        row.name(),
        x,
        y,
        (int) Arrays.stream(RATIOS).skip(1).filter(start -> ratio >= start).count(),
        text,
        row.verdict().isBestOrTied() && row.failures() == 0);
    if (row.failures() > 0) {
      picture.box(
          row.name(),
          x + 1,
          y + 1,
          TILE_WIDTH - 3,
          TILE_HEIGHT - 3,
          Picture.Pen.line("#d55e00", 2));
    }
  }

  static void shaded(
      Picture picture, String series, double x, double y, int shade, String text, boolean bold) {
    picture.box(
        series, x, y, TILE_WIDTH - 1, TILE_HEIGHT - 1, Picture.Pen.solid(SHADES.get(shade)));
    picture.text(
        series,
        x + TILE_WIDTH / 2,
        y + 14,
        text,
        10,
        new Picture.Type(12, bold, 0.5, 0, shade < FIRST_DARK ? "#000000" : "#ffffff"));
  }
}

package org.robustls.reports.internal;

import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Illustration;
import org.robustls.reports.internal.plot.Chart;
import org.robustls.reports.internal.plot.Picture;
import org.robustls.reports.internal.plot.Trace;

/** Figures 1 and 2 of the paper. */
final class PaperFigures {
  private static final int BLACK = 6;

  private PaperFigures() {}

  static Page.Section section(Illustration figure) {
    return Page.Section.ofPlots(
        "figure-" + figure.number(),
        "The paper's Figure " + figure.number(),
        figure.scenario()
            + ": the first six samples in which min-max trims, whether or not that helps.",
        figure.panels().stream()
            .map(panel -> new Figure("paper figure " + figure.number(), picture(figure, panel)))
            .toList());
  }

  private static Picture picture(Illustration figure, Illustration.Panel panel) {
    int[] trimmed = panel.trimmed();
    String title =
        trimmed.length
            + " trimmed. Excess risk: min-max "
            + Text.rounded(panel.minMax().risk(), 3)
            + ", OLS "
            + Text.rounded(panel.ols().risk(), 3);
    return new Chart(title, "x", "y")
        .add("data", 0, Trace.Mark.CLOUD, Chart.points(panel.inputs(), panel.response()))
        .add(
            "trimmed",
            1,
            Trace.Mark.RINGS,
            Chart.points(
                Vectors.gather(panel.inputs(), trimmed), Vectors.gather(panel.response(), trimmed)))
        .add("true curve", BLACK, Trace.Mark.LINE, Chart.points(figure.grid(), figure.truth()))
        .add("OLS", 0, Trace.Mark.DASHED, Chart.points(figure.grid(), panel.ols().values()))
        .add("min-max", 1, Trace.Mark.DASHED, Chart.points(figure.grid(), panel.minMax().values()))
        .picture();
  }
}

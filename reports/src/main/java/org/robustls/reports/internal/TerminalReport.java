package org.robustls.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;

/** A run as plain text: the tables, then the verdict. */
public final class TerminalReport {
  /** The lines of requested tables that are printed in full. */
  private static final int SCREEN = 40;

  private TerminalReport() {}

  public static String of(Findings findings) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                Text.printable(findings.manifest().name())
                    + ": seed "
                    + findings.manifest().seed()
                    + ", "
                    + findings.manifest().effort()
                    + "; ± is a 95% Monte Carlo interval\n"));
    List<RequestedTable> requested = RequestedTable.of(findings);
    if (requested.stream().mapToInt(table -> table.table.rows().size() + 3).sum() <= SCREEN) {
      requested.forEach(
          table ->
              parts.add(
                  Text.printable(table.title())
                      + "\n"
                      + table.table.plain()
                      + (table.tally().isEmpty() ? "" : table.tally() + ".\n")
                      + (table.unplaced().isEmpty() ? "" : table.unplaced() + "\n")));
    } else {
      TextTable list = new TextTable(2, "tables in the report", "published values that agree");
      requested.forEach(table -> list.add(table.title(), table.agreement()));
      parts.add(list.plain());
    }
    for (Findings.CellRows cell :
        requested.isEmpty() ? findings.cells() : List.<Findings.CellRows>of()) {
      parts.add(
          Text.printable(cell.cell().title())
              + "\n"
              + ResultTables.ofCell(cell).plain()
              + ResultTables.metrics(cell).map(TextTable::plain).orElse("")
              + cell.cell().bounds().stream()
                  .map(TerminalReport::line)
                  .collect(Collectors.joining()));
    }
    if (findings.cells().size() > 1 && requested.isEmpty()) {
      parts.add(ResultTables.standings(findings).plain());
    }
    parts.add(
        Conclusions.of(findings).stream()
            .map(Text::printable)
            .collect(Collectors.joining("\n", "", "\n")));
    return String.join("\n", parts);
  }

  private static String line(Manifest.BoundRow bound) {
    Double slack = bound.slack();
    return Text.printable(
            "bound "
                + bound.bound()
                + " at epsilon "
                + Text.exact(bound.epsilon())
                + ": "
                + (bound.value() == null
                    ? "no value; " + String.join("; ", bound.reasons())
                    : Text.rounded(bound.value(), 5)
                        + (bound.kind().equals(Manifest.BoundRow.UPPER)
                            ? ""
                            : " (" + bound.kind() + ")")
                        + (bound.asymptotic() ? " (asymptotic)" : "")
                        + (bound.upToConstants() ? " (up to constants)" : "")
                        + bound.caveat())
                + (bound.empirical() == null
                    ? ""
                    : "; empirical "
                        + bound.statistic()
                        + " of "
                        + bound.estimator()
                        + " "
                        + Text.rounded(bound.empirical(), 3))
                + (slack == null ? "" : "; slack " + Text.rounded(slack, 3))
                + (bound.empiricalConstant() == null
                    ? ""
                    : "; least constant (empirical) " + Text.rounded(bound.empiricalConstant(), 3)))
        + "\n";
  }
}

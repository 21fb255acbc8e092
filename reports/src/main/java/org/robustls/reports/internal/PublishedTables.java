package org.robustls.reports.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Paired;
import org.robustls.findings.Row;

/**
 * Our results beside Tables 1 to 5 of Audibert and Catoni (2011), for scenarios labelled table-N.
 */
final class PublishedTables {
  private final Map<String, NamedCsvRecord> published = new HashMap<>();

  record Comparison(String label, String caption, TextTable table) {}

  private PublishedTables() {
    for (NamedCsvRecord line :
        CsvReader.builder()
            .ofNamedCsvRecord(Resources.text(PublishedTables.class, "published-tables.csv"))) {
      published.put(
          key(
              "table-" + line.getField("table"),
              line.getField("design"),
              line.getField("n"),
              line.getField("d")),
          line);
    }
  }

  private static String key(String table, String design, Object n, Object d) {
    return table + " " + name(design, n, d);
  }

  private static String name(String design, Object n, Object d) {
    return design + "(n=" + n + ", d=" + d + ")";
  }

  static List<Comparison> of(Findings findings) {
    if (!findings.manifest().published()) {
      return List.of();
    }
    PublishedTables paper = new PublishedTables();
    List<Comparison> comparisons = new ArrayList<>();
    Groups.of(findings.cells(), cell -> cell.cell().scenario())
        .forEach((label, cells) -> paper.compare(label, cells).ifPresent(comparisons::add));
    return comparisons;
  }

  private Optional<Comparison> compare(String label, List<Findings.CellRows> cells) {
    TextTable table =
        new TextTable(
            2,
            "design",
            "source",
            "replications",
            "differs",
            "better",
            "OLS",
            "min-max",
            "OLS when differs",
            "min-max when differs",
            "failures");
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (Findings.CellRows rows : cells) {
      Manifest.Cell cell = rows.cell();
      String design = Spec.parse(cell.design()).name().toUpperCase(Locale.ROOT);
      NamedCsvRecord theirs =
          published.get(key(label.replaceAll("^(table-\\d).*", "$1"), design, cell.n(), cell.d()));
      Row ols = rows.rows().get(cell.baseline());
      Optional<Row> minMax = rows.row("minmax");
      if (theirs != null && minMax.isPresent() && rows.row("ols").equals(Optional.of(ols))) {
        addOurs(table, name(design, cell.n(), cell.d()), ols, minMax.get());
        addTheirs(table, name(design, cell.n(), cell.d()), theirs);
        ratios.add(minMax.get().mean() / Double.parseDouble(theirs.getField("minmax")));
      }
    }
    if (table.rows().isEmpty()) {
      return Optional.empty();
    }
    String caption =
        label
            + ", noise "
            + cells.get(0).cell().noise()
            + ". Median of our min-max risk over the published: "
            + Text.rounded(Selection.median(ratios.build().toArray()), 3);
    return Optional.of(new Comparison(label, caption, table));
  }

  private static void addOurs(TextTable table, String name, Row ols, Row minMax) {
    Paired paired = minMax.baseline();
    table.add(
        name,
        "ours",
        "" + ols.tally().replications(),
        "" + paired.differs(),
        "" + paired.better(),
        ResultTables.mean(ols),
        ResultTables.mean(minMax),
        paired.otherWhenDiffers().text(),
        paired.whenDiffers().text(),
        "" + (ols.failures() + minMax.failures()));
  }

  private static void addTheirs(TextTable table, String name, NamedCsvRecord line) {
    table.add(
        name,
        "paper",
        line.getField("replications"),
        line.getField("differs"),
        line.getField("better"),
        mean(line, "ols"),
        mean(line, "minmax"),
        mean(line, "ols_when_differs"),
        mean(line, "minmax_when_differs"),
        "-");
  }

  private static String mean(NamedCsvRecord line, String column) {
    return line.getField(column).isEmpty()
        ? "-"
        : line.getField(column) + " ± " + line.getField(column + "_ci");
  }
}

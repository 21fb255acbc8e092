package org.robustls.experiments.internal.report;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.robustls.core.internal.io.Resources;
import org.robustls.core.internal.statistics.Selection;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.text.TextTable;
import org.robustls.core.plugin.Spec;
import org.robustls.experiments.internal.summary.Findings;
import org.robustls.experiments.internal.summary.Paired;
import org.robustls.experiments.internal.summary.Row;

/**
 * Our results beside Tables 1 to 5 of Audibert and Catoni (2011), for scenarios labelled table-N.
 */
final class PublishedTables {
  private static final List<String> COLUMNS =
      List.of("ols", "minmax", "ols_when_differs", "minmax_when_differs");

  private PublishedTables() {}

  record Comparison(String label, String caption, TextTable table) {}

  static List<Comparison> of(Findings findings) {
    if (!findings.manifest().suite().path("published").asBoolean()) {
      return List.of();
    }
    Map<String, NamedCsvRecord> published =
        CsvReader.builder()
            .ofNamedCsvRecord(Resources.text(PublishedTables.class, "published-tables.csv"))
            .stream()
            .collect(
                Collectors.toMap(
                    line ->
                        "table-"
                            + line.getField("table")
                            + line.getField("design")
                            + line.getField("n")
                            + "x"
                            + line.getField("d"),
                    line -> line));
    List<Comparison> comparisons = new ArrayList<>();
    findings.cells().stream()
        .collect(
            Collectors.groupingBy(
                cell -> cell.cell().scenario(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (label, cells) -> {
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
              for (Findings.CellRows cell : cells) {
                String design = Spec.parse(cell.cell().design()).name().toUpperCase(Locale.ROOT);
                NamedCsvRecord theirs =
                    published.get(
                        label.replaceAll("^(table-\\d).*", "$1")
                            + design
                            + cell.cell().n()
                            + "x"
                            + cell.cell().d());
                Row ols = cell.rows().get(cell.cell().baseline());
                Optional<Row> minMax =
                    cell.rows().stream()
                        .filter(row -> row.estimator().equals("minmax"))
                        .findFirst();
                if (theirs != null && minMax.isPresent() && ols.estimator().equals("ols")) {
                  String name = design + "(n=" + cell.cell().n() + ", d=" + cell.cell().d() + ")";
                  Paired paired = minMax.get().baseline();
                  table.add(
                      name,
                      "ours",
                      "" + ols.tally().replications(),
                      "" + paired.differs(),
                      "" + paired.better(),
                      ResultTables.mean(ols),
                      ResultTables.mean(minMax.get()),
                      paired.otherWhenDiffers().text(),
                      paired.whenDiffers().text(),
                      "" + (ols.failures() + minMax.get().failures()));
                  table.add(
                      Stream.of(
                              Stream.of(
                                  name,
                                  "paper",
                                  theirs.getField("replications"),
                                  theirs.getField("differs"),
                                  theirs.getField("better")),
                              COLUMNS.stream()
                                  .map(
                                      column ->
                                          theirs.getField(column).isEmpty()
                                              ? "-"
                                              : theirs.getField(column)
                                                  + " ± "
                                                  + theirs.getField(column + "_ci")),
                              Stream.of("-"))
                          .flatMap(part -> part)
                          .toArray(String[]::new));
                  ratios.add(minMax.get().mean() / Double.parseDouble(theirs.getField("minmax")));
                }
              }
              if (!table.rows().isEmpty()) {
                comparisons.add(
                    new Comparison(
                        label,
                        label
                            + ", noise "
                            + cells.get(0).cell().noise()
                            + ". Median of our min-max risk over the published: "
                            + Text.rounded(Selection.median(ratios.build().toArray()), 3),
                        table));
              }
            });
    return comparisons;
  }
}

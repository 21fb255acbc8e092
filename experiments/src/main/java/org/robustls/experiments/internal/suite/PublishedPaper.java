package org.robustls.experiments.internal.suite;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Resources;
import org.robustls.findings.Axes;
import org.robustls.findings.Manifest;
import org.robustls.findings.Pivot;
import org.robustls.findings.TableRequest;

/**
 * What {@code published: true} asks for: the tables of the bundled suite paper, for the scenarios
 * that are labelled as its own are.
 */
public final class PublishedPaper {
  private PublishedPaper() {}

  /** The manifest with those tables, unless it has its own. Its report stays a full one. */
  public static Manifest withTables(Manifest manifest) {
    if (!manifest.published() || !manifest.tables().isEmpty()) {
      return manifest;
    }
    List<TableRequest> tables =
        new SuiteReader("paper", Resources.text(SuiteFiles.class, "paper.yaml"))
            .read("paper", "")
            .requests()
            .tables();
    ObjectNode suite = manifest.suite().deepCopy();
    suite.put("report", suite.path("report").asText("full"));
    for (String label :
        manifest.cells().stream().map(Manifest.Cell::scenario).distinct().toList()) {
      tables.stream()
          .filter(
              table ->
                  table
                      .layout()
                      .where()
                      .getOrDefault(Axes.SCENARIO, List.of())
                      .contains(label.replaceAll("^(table-\\d).*", "$1")))
          .map(
              table ->
                  table.with(
                      "Beside the paper: " + label,
                      table.layout().confinedTo(Axes.SCENARIO, List.of(label))))
          .filter(table -> suits(table, manifest))
          .forEach(table -> table.writeTo(suite.withArrayProperty("tables").addObject()));
    }
    return manifest.with(suite, manifest.shard());
  }

  private static boolean suits(TableRequest table, Manifest manifest) {
    try {
      return !Pivot.of(table.layout(), table.values(), manifest.cells()).rows().isEmpty();
    } catch (InvalidInputException otherCells) {
      return false;
    }
  }
}

package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.text.Latex;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;

/** A fit's coefficient table as a file for other programs. */
record FitExport(FittedModel fitted) {

  private static final int MOST_DECIMALS = 10;
  private static final double LARGEST_PLAIN = 1e15;

  void write(Path file) {
    ExportFormat format = ExportFormat.of(file);
    OutputFile output =
        new OutputFile(file, "an exported table", FitExport::isExport)
            .sparing(fitted.matrix().file().stream().toList());
    String caption = String.join(". ", new FitTables(fitted).essentials()) + ".";
    switch (format) {
      case CSV -> output.write(Csv.table(ExportFormat.BROOM, this::addRows));
      case MD ->
          output.write(
              format.sealed(printed().markdown() + "\n" + TextTable.markdownText(caption) + "\n"));
      case TEX ->
          output.write(format.sealed(ExportFormat.TEX_OPENING + Latex.of(printed(), caption)));
    }
  }

  private void addRows(Consumer<List<String>> rows) {
    Iterator<Significance> tests = fitted.significance().iterator();
    for (Coefficient row : fitted.coefficients()) {
      Significance test = tests.next();
      rows.accept(
          Stream.concat(
                  Stream.of(Csv.text(row.name())),
                  Stream.of(
                          row.estimate(),
                          row.standardError(),
                          test.statistic(),
                          test.pValue(),
                          row.lower(),
                          row.upper(),
                          test.degreesOfFreedom())
                      .map(Csv::number))
              .toList());
    }
  }

  /**
   * All numbers get the decimals that show two digits of the smallest error, so their points align.
   */
  private TextTable printed() {
    List<Coefficient> rows = fitted.coefficients();
    double finest =
        rows.stream()
            .mapToDouble(
                row ->
                    row.standardError() > 0 ? row.standardError() : Math.abs(row.estimate()) / 10)
            .filter(size -> size > 0)
            .min()
            .orElse(1);
    int decimals = (int) Math.max(0, 1 - Math.floor(Math.log10(finest)));
    boolean plain =
        decimals <= MOST_DECIMALS
            && rows.stream().noneMatch(row -> Math.abs(row.estimate()) >= LARGEST_PLAIN);
    DoubleFunction<String> digits =
        value ->
            Double.isNaN(value) ? "" : Text.format(plain ? "%." + decimals + "f" : "%.3e", value);
    TextTable table =
        new TextTable(new FitTables(fitted).withErrors().header(), 1, new ArrayList<>(), Set.of());
    Iterator<Significance> tests = fitted.significance().iterator();
    for (Coefficient row : rows) {
      double p = tests.next().pValue();
      table.add(
          row.name(),
          digits.apply(row.estimate()),
          digits.apply(row.standardError()),
          digits.apply(row.lower()),
          digits.apply(row.upper()),
          Double.isNaN(p) ? "" : p < 0.001 ? "<0.001" : Text.format("%.3f", p));
    }
    return table;
  }

  static boolean isExport(Path file) {
    ExportFormat format = ExportFormat.of(file);
    try {
      return Files.isRegularFile(file)
          && Files.size(file) <= ModelFile.MOST_BYTES
          && format.wrote(new String(Files.readAllBytes(file), UTF_8));
    } catch (IOException unreadable) {
      return false;
    }
  }
}

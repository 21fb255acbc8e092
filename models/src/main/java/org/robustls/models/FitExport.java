package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.text.Latex;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;

/** The coefficients of one fit, or of several, as a file for other programs. */
record FitExport(List<FittedModel> fits) {

  private static final int MOST_DECIMALS = 10;
  private static final double LARGEST_PLAIN = 1e15;

  void write(Path file) {
    FittedModel fitted = fits.get(0);
    write(
        file,
        () -> new FitTables(fitted).withErrors(printed(fitted)),
        Stream.concat(new FitTables(fitted).essentials().stream(), fitted.footnotes().stream())
            .toList());
  }

  void write(Path file, Supplier<TextTable> table, List<String> sentences) {
    ExportFormat format = ExportFormat.of(file);
    OutputFile output =
        new OutputFile(file, "an exported table", FitExport::isExport)
            .sparing(fits.stream().flatMap(fitted -> fitted.matrix().file().stream()).toList());
    String caption =
        sentences.stream()
            .map(text -> text.endsWith(".") ? text : text + ".")
            .collect(Collectors.joining(" "));
    switch (format) {
      case CSV -> output.write(tidy());
      case MD ->
          output.write(
              format.sealed(
                  table.get().markdown() + "\n" + TextTable.markdownText(caption) + "\n"));
      case TEX ->
          output.write(format.sealed(ExportFormat.TEX_OPENING + Latex.of(table.get(), caption)));
    }
  }

  private OutputFile.Content tidy() {
    List<String> header =
        fits.size() > 1
            ? ExportFormat.OF_SEVERAL
            : fits.get(0).leastSquares().isPresent() ? ExportFormat.BESIDE_OLS : ExportFormat.BROOM;
    return Csv.table(
        header,
        lines -> {
          for (int k = 0; k < fits.size(); k++) {
            for (TableRow row : TableRow.of(fits.get(k))) {
              lines.accept(cells(row, k).subList(0, header.size()));
            }
          }
        });
  }

  private List<String> cells(TableRow row, int index) {
    Coefficient own = row.coefficient();
    List<String> cells = new ArrayList<>(List.of(Csv.text(own.name())));
    Stream.of(
            own.estimate(),
            own.standardError(),
            row.test().statistic(),
            row.test().pValue(),
            own.lower(),
            own.upper(),
            row.test().degreesOfFreedom(),
            row.leastSquares())
        .map(Csv::number)
        .forEach(cells::add);
    cells.add(row.borrowed() ? "ols.estimate" : "estimate");
    cells.add("" + (index + 1));
    cells.add(Csv.text(fits.get(index).model().estimator()));
    return cells;
  }

  private static FitTables.Digits printed(FittedModel fitted) {
    DoubleFunction<String> digits = aligned(fitted.coefficients());
    return new FitTables.Digits(digits, digits, digits, FitExport::pValue);
  }

  static String pValue(double p) {
    return Double.isNaN(p) ? "" : p < 0.001 ? "<0.001" : Text.format("%.3f", p);
  }

  /**
   * All numbers get the decimals that show two digits of the smallest error, so their points align.
   */
  static DoubleFunction<String> aligned(List<Coefficient> rows) {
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
    return value ->
        Double.isNaN(value) ? "" : Text.format(plain ? "%." + decimals + "f" : "%.3e", value);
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

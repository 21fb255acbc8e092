package org.robustls.models;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;

/** Several fits as one regression table, with a column for each. Immutable. */
public final class SideBySide {
  private final List<FittedModel> fits;

  private SideBySide(List<FittedModel> fits) {
    this.fits = fits;
  }

  /**
   * In that order. They may differ in their estimators, models and rows.
   *
   * @throws InvalidInputException if there are none
   */
  public static SideBySide of(List<FittedModel> fits) {
    if (fits.isEmpty()) {
      throw new InvalidInputException("a table needs at least one fit");
    }
    return new SideBySide(List.copyOf(fits));
  }

  /** The table as {@code robustls fit} prints it. */
  public String summary() {
    return table().plain() + FitTables.paragraph("\n", notes(), "\n");
  }

  /**
   * Writes it as {@link FittedModel#export} does. A csv file has a row for each coefficient of each
   * fit.
   *
   * @throws InvalidInputException as that does
   */
  public void export(Path file) {
    new FitExport(fits).write(file, this::table, notes());
  }

  private TextTable table() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(line("", k -> "(" + (k + 1) + ") " + fits.get(k).model().estimator()));
    List<ImmutableMap<String, TableRow>> columns =
        fits.stream()
            .map(fitted -> Maps.uniqueIndex(TableRow.of(fitted), row -> row.coefficient().name()))
            .toList();
    for (String name :
        columns.stream().flatMap(column -> column.keySet().stream()).distinct().toList()) {
      List<Optional<TableRow>> rows =
          columns.stream().map(column -> Optional.ofNullable(column.get(name))).toList();
      DoubleFunction<String> digits =
          FitExport.aligned(
              rows.stream().flatMap(Optional::stream).map(TableRow::coefficient).toList());
      lines.add(
          line(
              name,
              k -> rows.get(k).map(row -> digits.apply(row.coefficient().estimate())).orElse("")));
      addUnlessEmpty(lines, line("", k -> rows.get(k).map(row -> error(row, digits)).orElse("")));
    }
    lines.add(ofFits("response", fitted -> fitted.model().target()));
    if (fits.stream().anyMatch(fitted -> fitted.absorbedDegreesOfFreedom() > 0)) {
      lines.add(
          ofFits(
              "fixed effects",
              fitted -> String.join(", ", fitted.matrix().recipe().fixedEffects().keySet())));
    }
    lines.add(ofFits("rows used", fitted -> "" + fitted.matrix().data().rows()));
    for (boolean robust : new boolean[] {false, true}) {
      addUnlessEmpty(
          lines,
          ofFits(
              FitFootnotes.label(robust),
              fitted ->
                  Optional.of(fitted.goodness())
                      .filter(
                          goodness ->
                              goodness.robust() == robust && !Double.isNaN(goodness.rSquared()))
                      .map(goodness -> Text.format("%.3f", goodness.rSquared()))
                      .orElse("")));
    }
    lines.add(ofFits("residual scale", fitted -> Text.rounded(fitted.goodness().scale(), 4)));
    addUnlessEmpty(
        lines,
        ofFits(
            "p-value of all slopes",
            fitted ->
                fitted
                    .goodness()
                    .slopes()
                    .map(
                        test ->
                            (FitTables.borrowsAll(fitted) ? "OLS " : "")
                                + FitExport.pValue(test.pValue()))
                    .orElse("")));
    return TextTable.of(1, lines);
  }

  private static String error(TableRow row, DoubleFunction<String> digits) {
    double error = row.coefficient().standardError();
    return Double.isNaN(error)
        ? ""
        : (row.borrowed() ? "OLS " + digits.apply(row.leastSquares()) + " " : "")
            + "("
            + digits.apply(error)
            + ")";
  }

  private List<String> line(String label, IntFunction<String> cell) {
    return Stream.concat(Stream.of(label), IntStream.range(0, fits.size()).mapToObj(cell)).toList();
  }

  private List<String> ofFits(String label, Function<FittedModel, String> cell) {
    return line(label, k -> cell.apply(fits.get(k)));
  }

  private static void addUnlessEmpty(List<List<String>> lines, List<String> line) {
    if (!line.stream().skip(1).allMatch(String::isEmpty)) {
      lines.add(line);
    }
  }

  private List<String> notes() {
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Standard errors are in parentheses."
                    + (fits.stream().anyMatch(fitted -> fitted.leastSquares().isPresent())
                        ? " One that follows an OLS estimate belongs to that."
                        : "")));
    for (int k = 0; k < fits.size(); k++) {
      FittedModel fitted = fits.get(k);
      notes.add("(" + (k + 1) + ") " + String.join("; ", new FitTables(fitted).essentials()) + ".");
      notes.addAll(new FitFootnotes(fitted).disagreements());
    }
    return notes;
  }
}

package org.robustls.models;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.Fit;

/** One fit as lines and tables of text, which its summary and its page share. */
record FitTables(FittedModel fitted) {
  /** No approximation holds this far into a tail. */
  private static final double LEAST_P = 1e-16;

  private static final int MOST_LISTED = 10;

  /** What was fitted to which rows, and how its errors were found. */
  List<String> essentials() {
    ModelMatrix matrix = fitted.matrix();
    List<String> clusters = matrix.definition().clusterColumns();
    return Stream.of(
            fitted.model().estimator()
                + " fit of "
                + fitted.model().target()
                + ": "
                + fitted.fit().status(),
            "rows used: "
                + matrix.data().rows()
                + ", missing: "
                + matrix.rowsMissing()
                + ", trimmed: "
                + fitted.fit().rowsTrimmed(),
            matrix
                .weights()
                .map(
                    weights ->
                        weights.meaning()
                            + " weights: "
                            + matrix.definition().weightColumn().orElseThrow()
                            + ", with n = "
                            + Text.exact(weights.count()))
                .orElse(""),
            fitted.absorbedDegreesOfFreedom() == 0
                ? ""
                : matrix.recipe().fixedEffects().entrySet().stream()
                    .map(
                        factor ->
                            factor.getKey()
                                + " ("
                                + Text.count(factor.getValue().size(), "level")
                                + ")")
                    .collect(
                        Collectors.joining(
                            ", ",
                            "fixed effects: ",
                            "; degrees of freedom taken: " + fitted.absorbedDegreesOfFreedom())),
            clusters.isEmpty() ? "" : "clusters: " + String.join(" and ", clusters),
            "standard errors: " + fitted.inferenceMethod())
        .filter(line -> !line.isEmpty())
        .toList();
  }

  List<String> facts() {
    Fit fit = fitted.fit();
    List<String> facts = new ArrayList<>(essentials());
    facts.add(
        fit.diagnostics().entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + ": "
                        + (entry.getValue() == Math.rint(entry.getValue())
                            ? Text.exact(entry.getValue())
                            : Text.rounded(entry.getValue(), 5)))
            .collect(Collectors.joining(", ")));
    facts.addAll(fit.notes());
    if (fitted.coefficients().stream().anyMatch(row -> !Double.isNaN(row.lower()))) {
      facts.add("The " + percent() + " intervals are about " + fitted.intervalsAbout() + ".");
    }
    facts.removeIf(String::isEmpty);
    return facts;
  }

  private TextTable selected() {
    TextTable table = new TextTable(1, "coefficient, if not zero", "estimate");
    fitted.coefficients().stream()
        .filter(row -> row.estimate() != 0)
        .forEach(row -> table.add(row.name(), Text.rounded(row.estimate(), 7)));
    return table;
  }

  TextTable coefficients() {
    return fitted.selects() ? selected() : withErrors();
  }

  private TextTable withErrors() {
    return withErrors(
        new Digits(
            value -> Text.rounded(value, 7),
            value -> Text.rounded(value, 4),
            value -> Text.rounded(value, 5),
            FitTables::pValue));
  }

  /** How the numbers of each kind are written. */
  record Digits(
      DoubleFunction<String> estimate,
      DoubleFunction<String> error,
      DoubleFunction<String> end,
      DoubleFunction<String> pValue) {}

  /** Where only some errors are borrowed from least squares, a last column says whose each is. */
  TextTable withErrors(Digits digits) {
    boolean borrows = fitted.leastSquares().isPresent();
    boolean mixed = borrows && !borrowsAll(fitted);
    String whose = borrowsAll(fitted) ? "OLS " : "";
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        present(
            "coefficient",
            "estimate",
            borrows ? "OLS estimate" : null,
            whose + "std. error",
            percent() + " lower",
            percent() + " upper",
            whose + "p-value",
            mixed ? "error of" : null));
    for (TableRow row : TableRow.of(fitted)) {
      Coefficient own = row.coefficient();
      lines.add(
          present(
              own.name(),
              digits.estimate.apply(own.estimate()),
              borrows ? digits.estimate.apply(row.leastSquares()) : null,
              digits.error.apply(own.standardError()),
              digits.end.apply(own.lower()),
              digits.end.apply(own.upper()),
              digits.pValue.apply(row.test().pValue()),
              mixed ? row.borrowed() ? "OLS" : "estimate" : null));
    }
    return TextTable.of(1, lines);
  }

  private static List<String> present(@Nullable String... cells) {
    return Arrays.stream(cells).flatMap(Stream::ofNullable).toList();
  }

  static boolean borrowsAll(FittedModel fitted) {
    return fitted
        .leastSquares()
        .filter(theirs -> theirs.significance().equals(fitted.significance()))
        .isPresent();
  }

  static String freedom(Hypothesis test) {
    double freedom = test.degreesOfFreedom();
    return freedom == Math.rint(freedom) ? Text.exact(freedom) : Text.rounded(freedom, 3);
  }

  static String pValue(double p) {
    return p < LEAST_P ? "<1e-16" : Text.rounded(p, 2);
  }

  TextTable tests(List<Hypothesis> tests) {
    Optional<FittedModel> theirs = fitted.leastSquares();
    String whose = borrowsAll(fitted) ? "OLS " : "";
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        present(
            "test of zero",
            "estimate",
            theirs.isPresent() ? "OLS estimate" : null,
            whose + "std. error",
            percent() + " lower",
            percent() + " upper",
            whose + "F",
            "df",
            whose + "p-value"));
    for (Hypothesis test : tests) {
      Optional<Coefficient> row = test.estimate();
      lines.add(
          present(
              test.name(),
              estimate(test),
              theirs
                  .map(other -> row.isEmpty() ? "" : estimate(other.test(test.name())))
                  .orElse(null),
              row.map(one -> Text.rounded(one.standardError(), 4)).orElse(""),
              row.map(one -> Text.rounded(one.lower(), 5)).orElse(""),
              row.map(one -> Text.rounded(one.upper(), 5)).orElse(""),
              Text.rounded(test.statistic(), 4),
              test.restrictions() + ", " + freedom(test),
              pValue(test.pValue())));
    }
    return TextTable.of(1, lines);
  }

  private static String estimate(Hypothesis test) {
    return test.estimate().map(one -> Text.rounded(one.estimate(), 7)).orElse("");
  }

  TextTable downWeighted() {
    TextTable table = new TextTable(0, "line", "weight", "residual");
    fitted
        .downWeighted(MOST_LISTED)
        .forEach(
            row ->
                table.add(
                    "" + row.line(),
                    Text.rounded(row.weight(), 3),
                    Text.rounded(row.residual(), 5)));
    return table;
  }

  String text() {
    TextTable rows = downWeighted();
    return paragraph("", facts(), "\n\n")
        + coefficients().plain()
        + paragraph("\n", fitted.footnotes(), "\n")
        + (rows.rows().isEmpty() ? "" : "\nRows of least weight (0 is trimmed):\n" + rows.plain());
  }

  static String paragraph(String before, List<String> lines, String after) {
    return lines.stream().map(Text::printable).collect(Collectors.joining("\n", before, after));
  }

  private String percent() {
    return BigDecimal.valueOf(fitted.level()).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }
}

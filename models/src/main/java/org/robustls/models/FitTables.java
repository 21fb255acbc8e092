package org.robustls.models;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
            clusters.isEmpty() ? "" : "clusters: " + String.join(" and ", clusters),
            "standard errors: " + fitted.inferenceMethod())
        .filter(line -> !line.isEmpty())
        .toList();
  }

  List<String> facts() {
    Fit fit = fitted.fit();
    List<String> facts = new ArrayList<>(essentials());
    Map<String, Double> numbers = new LinkedHashMap<>();
    fit.scale().ifPresent(scale -> numbers.put("scale", scale));
    numbers.putAll(fit.diagnostics());
    facts.add(
        numbers.entrySet().stream()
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

  TextTable withErrors() {
    TextTable table =
        new TextTable(
            1,
            "coefficient",
            "estimate",
            "std. error",
            percent() + " lower",
            percent() + " upper",
            "p-value");
    Iterator<Significance> tests = fitted.significance().iterator();
    for (Coefficient row : fitted.coefficients()) {
      double p = tests.next().pValue();
      table.add(
          row.name(),
          Text.rounded(row.estimate(), 7),
          Text.rounded(row.standardError(), 4),
          Text.rounded(row.lower(), 5),
          Text.rounded(row.upper(), 5),
          pValue(p));
    }
    return table;
  }

  private static String pValue(double p) {
    return p < LEAST_P ? "<1e-16" : Text.rounded(p, 2);
  }

  TextTable tests(List<Hypothesis> tests) {
    TextTable table =
        new TextTable(
            1,
            "test of zero",
            "estimate",
            "std. error",
            percent() + " lower",
            percent() + " upper",
            "F",
            "df",
            "p-value");
    for (Hypothesis test : tests) {
      Optional<Coefficient> row = test.estimate();
      table.add(
          test.name(),
          row.map(one -> Text.rounded(one.estimate(), 7)).orElse(""),
          row.map(one -> Text.rounded(one.standardError(), 4)).orElse(""),
          row.map(one -> Text.rounded(one.lower(), 5)).orElse(""),
          row.map(one -> Text.rounded(one.upper(), 5)).orElse(""),
          Text.rounded(test.statistic(), 4),
          test.restrictions()
              + ", "
              + (test.degreesOfFreedom() == Math.rint(test.degreesOfFreedom())
                  ? Text.exact(test.degreesOfFreedom())
                  : Text.rounded(test.degreesOfFreedom(), 3)),
          pValue(test.pValue()));
    }
    return table;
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
    return facts().stream().map(Text::printable).collect(Collectors.joining("\n", "", "\n\n"))
        + coefficients().plain()
        + (rows.rows().isEmpty() ? "" : "\nRows of least weight (0 is trimmed):\n" + rows.plain());
  }

  private String percent() {
    return BigDecimal.valueOf(fitted.level()).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }
}

package org.robustls.models.seam;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.text.TextTable;
import org.robustls.estimators.Fit;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Significance;

/** One fit as lines and tables of text, which its summary and its page share. */
public record FitTables(FittedModel fitted) {
  /** No approximation holds this far into a tail. */
  private static final double LEAST_P = 1e-16;

  private static final int MOST_LISTED = 10;

  public List<String> facts() {
    Fit fit = fitted.fit();
    List<String> facts =
        new ArrayList<>(
            List.of(
                fitted.model().estimator()
                    + " fit of "
                    + fitted.model().target()
                    + ": "
                    + fit.status(),
                "rows used: "
                    + fitted.matrix().data().rows()
                    + ", missing: "
                    + fitted.matrix().rowsMissing()
                    + ", trimmed: "
                    + fit.rowsTrimmed(),
                "standard errors: " + fitted.inferenceMethod()));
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

  public TextTable coefficients() {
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
          p < LEAST_P ? "<1e-16" : Text.rounded(p, 2));
    }
    return table;
  }

  public TextTable downWeighted() {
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

  public String text() {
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

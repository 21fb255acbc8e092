package org.robustls.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.Suite;
import org.robustls.experiments.Summary;

/** The passages of docs/findings.md that quote a suite, written again from its results. */
final class QuotedFigures {
  private QuotedFigures() {}

  static Stream<Arguments> bySuite() {
    return ImmutableMap.<String, Function<List<Summary>, List<String>>>of(
            "paper", QuotedFigures::paper,
            "rivals", QuotedFigures::rivals,
            "examples/independent-noise.yaml", QuotedFigures::independentNoise,
            "examples/held-out.yaml", QuotedFigures::heldOut,
            "filtering", QuotedFigures::filtering,
            "theory", QuotedFigures::theory)
        .entrySet()
        .stream()
        .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  private static String range(DoubleStream values, String least, String most) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return String.format(Locale.ROOT, least + " to " + most, all.getMin(), all.getMax());
  }

  private static List<String> paper(List<Summary> rows) {
    List<String> lines = new ArrayList<>();
    for (List<Summary> table : Lists.partition(rows, 28)) {
      Map<String, NamedCsvRecord> published = new HashMap<>();
      CsvReader.builder()
          .ofNamedCsvRecord(
              Resources.text(
                  Suite.class,
                  "internal/suite/paper-table-" + table.get(0).scenario().charAt(6) + ".csv"))
          .forEach(
              row ->
                  published.put(
                      String.join(
                          " ",
                          row.getField("design.name") + ":d=" + row.getField("d"),
                          row.getField("n"),
                          row.getField("estimator"),
                          row.getField("metric")),
                      row));
      ToDoubleBiFunction<Summary, String> printed =
          (row, column) ->
              Double.parseDouble(
                  published
                      .get(row.design() + " " + row.n() + " " + row.estimator() + " risk")
                      .getField(column));
      int agreeing = 0;
      double[] ratios = new double[14];
      for (int k = 0; k < 14; k++) {
        Summary ols = table.get(2 * k);
        agreeing +=
            Math.abs(ols.mean() - printed.applyAsDouble(ols, "value"))
                    <= Math.hypot(ols.ci95(), printed.applyAsDouble(ols, "ci95"))
                ? 1
                : 0;
        ratios[k] =
            table.get(2 * k + 1).mean() / printed.applyAsDouble(table.get(2 * k + 1), "value");
      }
      lines.add(
          Text.format(
              "| %d | %.2f (%s) |",
              agreeing,
              Selection.median(ratios.clone()),
              range(Arrays.stream(ratios), "%.2f", "%.2f")));
    }
    return lines;
  }

  /** The risks of some estimators over that of the first in each cell. */
  private static DoubleStream ratios(
      List<List<Summary>> cells, Predicate<Summary> where, String... estimators) {
    return cells.stream()
        .filter(cell -> where.test(cell.get(0)))
        .flatMapToDouble(
            cell ->
                cell.stream()
                    .filter(row -> List.of(estimators).contains(row.estimator()))
                    .mapToDouble(row -> row.mean() / cell.get(0).mean()));
  }

  private static List<String> rivals(List<Summary> rows) {
    List<List<Summary>> cells = Lists.partition(rows, 8);
    Predicate<Summary> mixture = row -> row.noise().startsWith("mixture");
    Predicate<Summary> low = row -> row.scenario().equals("low-signal");
    Predicate<Summary> normal = row -> row.noise().equals("gaussian");
    String[] efficient = {"huber", "tukey", "mm"};
    return List.of(
        "LTS is worse in every cell (" + range(ratios(cells, row -> true, "lts"), "%.1f", "%.0f"),
        "L1 (" + range(ratios(cells, row -> true, "l1"), "%.2f", "%.0f"),
        range(ratios(cells, low.and(normal.negate()), efficient), "%.2f", "%.2f")
            + Text.format(
                " under heavy tails, and at most %.2f",
                ratios(cells, low.and(normal), efficient).max().orElseThrow()),
        "Huber goes from "
            + range(ratios(cells, low.negate().and(normal), "huber"), "%.1f at n = 200", "%.0f"),
        "Tukey from " + range(ratios(cells, low.negate().and(normal), "tukey"), "%.1f", "%.0f"),
        "MM from " + range(ratios(cells, low.negate().and(normal), "mm"), "%.1f", "%.0f"),
        "mixture noise ("
            + range(ratios(cells, mixture, "s"), "%.2f", "%.2f")
            + "). Elsewhere it is "
            + range(ratios(cells, mixture.negate(), "s"), "%.1f", "%.0f"),
        "Min-max is lower in "
            + cells.stream().filter(cell -> cell.get(1).mean() < cell.get(6).mean()).count()
            + " of 20 cells");
  }

  private static List<String> independentNoise(List<Summary> rows) {
    return Lists.partition(rows, 5).stream()
        .map(
            cell ->
                cell.stream()
                    .skip(1)
                    .map(row -> Text.format("%.2f", row.mean() / cell.get(0).mean()))
                    .collect(Collectors.joining(" | ", "`" + cell.get(0).noise() + "` | ", " |")))
        .toList();
  }

  private static List<String> heldOut(List<Summary> rows) {
    return List.of(
        overTheBestOf(1, rows, "geometric mean of %.2f, and is %.2f at worst"),
        overTheBestOf(5, rows, "rivals it has %.2f, and %.1f at worst"));
  }

  private static String overTheBestOf(int rivals, List<Summary> rows, String words) {
    DoubleSummaryStatistics logs =
        Lists.partition(rows, 6).stream()
            .mapToDouble(
                cell ->
                    Math.log(
                        cell.get(5).mean()
                            / cell.stream()
                                .limit(rivals)
                                .mapToDouble(Summary::mean)
                                .min()
                                .orElseThrow()))
            .summaryStatistics();
    return String.format(Locale.ROOT, words, Math.exp(logs.getAverage()), Math.exp(logs.getMax()));
  }

  private static List<String> filtering(List<Summary> rows) {
    return ImmutableMap.of("OLS", "%.1f", "Huber", "%.2f", "filtered Huber", "%.3f")
        .entrySet()
        .stream()
        .map(
            entry ->
                "| "
                    + range(
                        rows.stream()
                            .filter(row -> row.label().equals(entry.getKey()))
                            .mapToDouble(row -> row.metrics().get("l2-error").value()),
                        entry.getValue(),
                        entry.getValue())
                    + " |")
        .toList();
  }

  private static List<String> theory(List<Summary> rows) {
    Map<String, List<Summary>> scenarios =
        rows.stream().collect(Collectors.groupingBy(Summary::scenario));
    DoubleSummaryStatistics rate =
        scenarios.get("rate").stream()
            .mapToDouble(
                row -> row.n() * row.mean() / Integer.parseInt(row.design().replaceAll(".*=", "")))
            .summaryStatistics();
    double[] ridge =
        scenarios.get("effective-dimension").stream()
            .filter(row -> row.n() == 1000)
            .mapToDouble(row -> 1000 * row.mean())
            .toArray();
    List<Summary> spikes =
        scenarios.get("mean").stream()
            .filter(row -> row.n() == 100 && row.noise().startsWith("mixture"))
            .toList();
    Summary example =
        scenarios.get("ladder").stream().filter(row -> row.n() == 1000).findFirst().orElseThrow();
    return List.of(
        Text.format("stays between %.0f and %.0f", rate.getMin(), rate.getMax()),
        Text.format("n times the risk is %.0f, %.0f and %.0f", ridge[0], ridge[1], ridge[2]),
        Text.format(
            "is %.1f for the empirical mean and %.1f for the truncated one",
            spikes.get(0).q99(), spikes.get(1).q99()),
        Text.format("and the mean %.2f.", example.mean()));
  }
}

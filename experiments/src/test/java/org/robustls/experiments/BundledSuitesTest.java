package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.support.io.Resources;

/** The bundled suites' claims at a few replications; the docs give the full runs. */
class BundledSuitesTest {
  @TempDir Path folder;

  @Test
  void thePaperSuiteCoversEveryPublishedRow() throws IOException {
    Results results = Runner.create().run(Suite.load("paper").withReplications(2), folder);
    assertThat(results.text().lines()).hasSizeLessThan(25);
    String page = Files.readString(folder.resolve("report.html"));
    assertThat(page.substring(page.indexOf("<h2>")))
        .startsWith("<h2>Mixture noise")
        .containsSubsequence("Table 1", "Table 2", "Table 3", "Table 4", "Table 5", "Standings");
    assertThat(page.split("<td>published</td>", -1)).hasSize(98 + 1);
    assertThat(folder.resolve("plots").toFile().list()).hasSize(24);
    assertThat(folder.resolve("plots").toFile().list())
        .filteredOn(name -> name.matches("paper-figure-2.*svg"))
        .hasSize(6);
  }

  /** Table 1, INC(200, 2): OLS 1.055 ± 0.112 and min-max 0.271 ± 0.030. */
  @Test
  void aRowOfTableOneIsReproduced() {
    List<Summary> row =
        Runner.create()
            .run(
                Suite.parse(
                    "{estimators: [ols, minmax], scenarios: [{design: 'inc:d=2', noise: mixture, n:"
                        + " 200}]}",
                    folder),
                folder)
            .summaries();
    assertThat(row.get(0).mean()).isCloseTo(1.055, within(Math.hypot(0.112, row.get(0).ci95())));
    // The authors' grid of α is unknown, and no row of ours is below half of theirs.
    assertThat(row.get(1).mean()).isBetween(0.5 * 0.271, 0.271);
    // Gaussian features give OLS the mean σ²d/(n − d − 1), whatever the noise.
    assertThat(row.get(0).mean()).isCloseTo(200.0 / 197, within(row.get(0).ci95()));
  }

  @Tag("slow")
  @Test
  void autoIsNeverFarFromTheBestInTheArena() {
    for (List<Summary> cell :
        Lists.partition(
            Runner.create().run(Suite.load("arena").withReplications(400), folder).summaries(),
            10)) {
      assertThat(cell).allMatch(summary -> summary.failures() == 0);
      assertThat(cell.subList(8, 10))
          .extracting(Summary::estimator)
          .containsExactly("auto", "auto:noise=independent");
      assertThat(cell.get(8).mean())
          .as(cell.get(8).scenario())
          .isLessThan(1.1 * cell.get(0).mean());
      assertThat(cell.get(9).mean())
          .as(cell.get(9).scenario())
          .isLessThan(1.1 * cell.get(0).mean())
          .isLessThan(1.2 * cell.stream().limit(5).mapToDouble(Summary::mean).min().orElseThrow());
    }
  }

  /** Most bounds are too loose for a run to contradict; {@code TermsTest} checks their values. */
  @Test
  void theTheorySuiteSetsEachBoundBesideItsOwnRisks() throws IOException {
    Runner.create().run(Suite.load("theory").withReplications(20), folder);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "minimax-lower: lower bound, mean",
            "gaussian-exact: exact, 95% quantile",
            "ols: simulated 95% quantile",
            "markov: upper bound",
            "block-median (tuned for each n): mean")
        .doesNotContain("blocks=11: mean");
    Map<List<String>, List<NamedCsvRecord>> fits =
        table("replications.csv").collect(Collectors.groupingBy(BundledSuitesTest::series));
    List<NamedCsvRecord> rows =
        table("bounds.csv")
            .filter(
                row ->
                    row.getField("applies").equals("true")
                        && row.getField("about").equals("quantile"))
            .toList();
    assertThat(rows).hasSizeGreaterThan(20).anyMatch(row -> number(row, "exceeded") > 0);
    for (NamedCsvRecord row : rows) {
      double[] risks =
          fits.get(series(row)).stream()
              .mapToDouble(fit -> number(fit, "excess_risk"))
              .sorted()
              .toArray();
      double rank = 19 * number(row, "confidence");
      double quantile = risks[(int) rank] + rank % 1 * (risks[(int) rank + 1] - risks[(int) rank]);
      if (number(row, "confidence") > 0.995) {
        assertThat(row.getField("empirical_quantile") + row.getField("slack")).isEmpty();
      } else {
        assertThat(number(row, "empirical_quantile")).isCloseTo(quantile, withinPercentage(1e-8));
        assertThat(number(row, "slack"))
            .isCloseTo(number(row, "value") / quantile, withinPercentage(1e-8));
      }
      assertThat(number(row, "exceeded"))
          .isEqualTo(
              Arrays.stream(risks).filter(risk -> risk > number(row, "value")).count() / 20.0);
      if (row.getField("kind").equals("upper bound")) {
        // Two bounds are all but attained, so chance alone can take them above ε.
        assertThat(20 * number(row, "exceeded"))
            .isLessThanOrEqualTo(
                BinomialDistribution.of(20, 1 - number(row, "confidence"))
                    .inverseSurvivalProbability(1e-3));
      }
    }
  }

  private Stream<NamedCsvRecord> table(String file) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve(file))).stream();
  }

  private static List<String> series(NamedCsvRecord row) {
    return Stream.of("scenario", "design", "noise", "n", "lambda", "estimator")
        .map(row::getField)
        .toList();
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  @Test
  void theRivalsRunWithoutAFailure() {
    assertThat(Runner.create().run(Suite.load("rivals").withReplications(2), folder).summaries())
        .hasSize(160)
        .allMatch(summary -> summary.failures() == 0);
  }

  @Tag("slow")
  @Test
  void withoutAVarianceHubersLassoBeatsThePlainOne() {
    List<Summary> summaries =
        Runner.create().run(Suite.load("sparse").withReplications(4), folder).summaries();
    assertThat(summaries)
        .hasSize(16)
        .allMatch(summary -> summary.failures() == 0 && summary.design().contains("d=2000"));
    assertThat(summaries.get(1).mean()).isLessThan(summaries.get(0).mean());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "adaptive-huber",
        "trimmed-means",
        "mom-lasso",
        "robust-descent",
        "smoothed-quantiles",
        "quantile-lasso",
        "subagging"
      })
  void eachStudyIsOneShortFileThatRunsInItsQuickSetting(String name) throws IOException {
    assertThat(Resources.text(Suite.class, "internal/suite/" + name + ".yaml").lines())
        .hasSizeLessThanOrEqualTo(60);
    assertThat(Suite.load(name).name()).isEqualTo(name);
    assertThat(Runner.create().run(Suite.loadQuick(name), folder).summaries())
        .isNotEmpty()
        .allMatch(summary -> summary.failures() == 0);
    assertThat(Files.readString(folder.resolve("tables/all.tex"))).contains("\\begin{table}");
  }
}

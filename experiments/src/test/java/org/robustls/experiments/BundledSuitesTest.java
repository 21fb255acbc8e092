package org.robustls.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled suites' claims at a few replications; the docs give the full runs. */
class BundledSuitesTest {
  @TempDir Path folder;

  @Test
  void thePaperSuiteCoversEveryPublishedRow() {
    Results results = Runner.create().run(Suite.load("paper").withReplications(2), folder);
    assertThat(results.text().lines().filter(line -> line.contains("  paper  "))).hasSize(98);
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

  @Test
  void autoIsNeverFarFromTheBestInTheArena() {
    for (List<Summary> cell :
        Lists.partition(
            Runner.create().run(Suite.load("arena").withReplications(200), folder).summaries(),
            9)) {
      assertThat(cell).allMatch(summary -> summary.failures() == 0);
      assertThat(cell.get(8).estimator()).isEqualTo("auto");
      assertThat(cell.get(8).mean())
          .as(cell.get(8).scenario())
          .isLessThan(1.1 * cell.get(0).mean())
          .isLessThan(1.2 * cell.stream().limit(5).mapToDouble(Summary::mean).min().orElseThrow());
    }
  }

  @Test
  void noExplicitBoundIsExceededTooOften() throws IOException {
    Runner.create().run(Suite.load("theory").withReplications(20), folder);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains(
            "minimax-lower: lower bound, mean",
            "gaussian-exact: exact, 95% quantile",
            "ols: simulated 95% quantile",
            "markov: upper bound",
            "block-median (tuned for each n): mean")
        .doesNotContain("blocks=11: mean");
    assertThat(
            CsvReader.builder()
                .ofNamedCsvRecord(Files.readString(folder.resolve("bounds.csv")))
                .stream()
                .filter(
                    row ->
                        row.getField("applies").equals("true")
                            && row.getField("kind").equals("upper bound")))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.getField("exceeded")))
                    .isLessThanOrEqualTo(1 - Double.parseDouble(row.getField("confidence"))));
  }

  @Test
  void theRivalsRunWithoutAFailure() {
    assertThat(Runner.create().run(Suite.load("rivals").withReplications(2), folder).summaries())
        .hasSize(160)
        .allMatch(summary -> summary.failures() == 0);
  }

  @Test
  void withoutAVarianceHubersLassoBeatsThePlainOne() throws IOException {
    // With all 2,000 features, one fit takes seconds.
    String narrower =
        Resources.toString(Suite.class.getResource("internal/suite/sparse.yaml"), UTF_8)
            .replace("d=2000", "d=100");
    List<Summary> summaries =
        Runner.create().run(Suite.parse(narrower, folder).withReplications(2), folder).summaries();
    assertThat(summaries).hasSize(16).allMatch(summary -> summary.failures() == 0);
    assertThat(summaries.get(1).mean()).isLessThan(summaries.get(0).mean());
  }
}

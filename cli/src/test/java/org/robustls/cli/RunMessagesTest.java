package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.experiments.Results;
import org.robustls.experiments.Suite;
import org.robustls.experiments.Summary;

/** What a run must tell its user, on the console, in its tables and in its report. */
class RunMessagesTest {
  private static final String CELL = "scenarios: {design: 'inc:d=5', noise: gaussian, n: 50}";

  @TempDir Path folder;

  private Product.Finished run(String suite, String flags) throws IOException {
    Files.writeString(folder.resolve("s.yaml"), "{replications: 12, " + suite + "}");
    return Console.in(folder, "run ~/s.yaml --out ~/out " + flags).succeeded();
  }

  private List<String> column(String file, String name) throws IOException {
    return CsvReader.builder()
        .ofNamedCsvRecord(Files.readString(folder.resolve("out/" + file)))
        .stream()
        .map(row -> row.getField(name))
        .toList();
  }

  private void assertSaidOnce(Product.Finished done, String words) {
    assertThat(done.out() + done.err()).containsOnlyOnce(words);
    assertThat(folder.resolve("out/report.html")).content(UTF_8).containsOnlyOnce(words);
  }

  @Test
  void anEstimatorsWarningsAreStoredCountedAndShownOnce() throws IOException {
    String suite = "estimators: [ols, {name: block-median, blocks: [3, 41]}], " + CELL;
    run(suite, "");
    String warning = Iterables.getLast(column("replications.csv", "warnings"));
    assertThat(warning).contains("blocks");
    assertThat(column("summary.csv", "warnings")).containsExactly("0", "0", "12");
    Product.Finished resumed = run(suite, "");
    assertThat(resumed.err()).contains("0 fits to compute").doesNotContain("warning");
    assertSaidOnce(resumed, warning);
    assertThat(Console.in(folder, "report ~/out").out()).containsOnlyOnce(warning);
    assertThat(Console.in(folder, "replay ~/out").out()).containsOnlyOnce(warning);
  }

  @Test
  void aFitThatIsExactForWantOfRowsWarns() throws IOException {
    assertSaidOnce(
        run("estimators: [ols, huber], " + CELL.replace("50", "3"), ""), "pass through every row");
    assertThat(column("summary.csv", "warnings")).containsExactly("12", "12");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quantile:level=0.9",
        "smoothed-quantile:level=0.9",
        "filtered:estimator=quantile(level=0.9)"
      })
  void aQuantileIsSaidToAimElsewhere(String spec) throws IOException {
    assertSaidOnce(
        run("estimators: [ols, quantile, '" + spec + "'], " + CELL, ""),
        "aims elsewhere, at the 0.9 quantile");
    assertThat(column("summary.csv", "warnings")).containsExactly("0", "0", "12");
  }

  @Test
  void aTablesWarningsReachTheReport() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "x,y\n1,2\n2,\n3,5\n4,9\n5,9\n");
    assertSaidOnce(
        run("estimators: ols, scenarios: {design: 'population:file=t.csv,target=y', n: 30}", ""),
        "left out");
  }

  @Test
  void theCleanCellOfSeveralSweepsCountsOnce() throws IOException {
    String out =
        run(
                "estimators: [ols, {name: huber, label: Huber}], metrics: l2-error, "
                    + CELL.replace(
                        "}",
                        ", contamination: [{name: gross, share: [0, 0.05, 0.1]}, {name: leverage,"
                            + " share: [0, 0.05, 0.1]}]}"),
                "")
            .out();
    assertThat(out).contains("of 5 cells", "count once");
    Summary last = Iterables.getLast(Results.open(folder.resolve("out")).summaries());
    assertThat(List.of(last.contamination(), last.label()))
        .containsExactly("leverage:share=0.1", "Huber");
    assertThat(last.metrics().get("l2-error").value())
        .isEqualTo(Double.parseDouble(Iterables.getLast(column("metrics.csv", "value"))));
    assertThat(folder.resolve("out/summary.csv"))
        .content()
        .contains(",contamination,label,warnings\n");
  }

  @Test
  void aRerunNamesWhatChanged() throws IOException {
    Path table =
        Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("t.csv"));
    String suite =
        "estimators: [ols, huber], scenarios: {design: 'population:file=t.csv,target=stack.loss',"
            + " n: [30, 40]}";
    run(suite, "");
    assertThat(run(suite, "--replications 13").err()).doesNotContain("warning");
    assertThat(run(suite, "").err()).contains("the replications fell from 13 to 12");
    Files.writeString(table, "70,20,91,99\n", StandardOpenOption.APPEND);
    assertThat(run(suite, "").err()).contains("the file 't.csv' changed");
    assertThat(run("metrics: l2-error, " + suite, "").err()).contains("0 fits to compute");
    assertThat(run("metrics: iterations, " + suite, "").err())
        .contains("what the suite measures changed");
    assertThat(
            run("metrics: iterations, " + suite.replace(", huber", "").replace(", 40", ""), "")
                .err())
        .contains("no longer has the estimator 'huber', the cell '", "n=40");
  }

  @Test
  void aProjectCanBeMovedWithItsResults(@TempDir Path elsewhere) throws IOException {
    Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("t.csv"));
    Files.copy(Product.resource("release-1.1.0/plugins.jar"), folder.resolve("p.jar"));
    run(
        "estimators: ols, scenarios: {design: 'population:file=t.csv,target=stack.loss', n: 30}",
        "--plugins ~/p.jar");
    assertThat(folder.resolve("out/manifest.json"))
        .content()
        .contains("../p.jar")
        .doesNotContain(folder.getFileName().toString());
    for (String name : List.of("t.csv", "out")) {
      Files.move(folder.resolve(name), elsewhere.resolve(name));
    }
    assertThat(Console.in(elsewhere, "replay ~/out").succeeded().out()).contains(" yes ");
  }

  @Test
  void helpListsEveryBundledSuite() {
    assertThat(Console.run("run", "--help").out()).contains(Suite.bundled());
  }
}

package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Strings;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;

/** Contamination, metrics, precision, labels and figures, through whole runs. */
class StudiesTest {
  @TempDir Path folder;

  private Results run(String yaml) {
    return run(yaml, "out", 2);
  }

  private Results run(String yaml, String out, int threads) {
    return Runner.create().withThreads(threads).run(Suite.parse(yaml, folder), folder.resolve(out));
  }

  private List<NamedCsvRecord> table(String name) throws IOException {
    return CsvReader.builder()
        .ofNamedCsvRecord(Files.readString(folder.resolve("out/" + name)))
        .stream()
        .toList();
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  private NamedCsvRecord metric(String name) throws IOException {
    return table("metrics.csv").stream()
        .filter(row -> row.getField("metric").equals(name))
        .findFirst()
        .orElseThrow();
  }

  private void assertMetric(String name, double truth, double error) throws IOException {
    assertThat(number(metric(name), "value")).as(name).isCloseTo(truth, within(3.5 * error));
    assertThat(number(metric(name), "mc_error"))
        .as(name + "'s error")
        .isCloseTo(error, withinPercentage(15));
  }

  /** The mean of n = 25 normal values, whose HC1 interval is Student's. */
  @Test
  void metricsMatchTheirClosedForms() throws IOException {
    Results results =
        run(
            "{replications: 4000, estimators: ols, metrics: [l2-error,"
                + " 'coverage:errors=hc1,level=0.9', 'interval-width:errors=hc1',"
                + " 'power:errors=hc1', bias-squared, variance, iterations, 'diagnostic:key=scale',"
                + " 'support-recovery:threshold=0.4'], scenarios: {design:"
                + " 'independent:d=1,sigma=1,theta=0.4', noise: gaussian, n: 25}}");
    double root = Math.sqrt(4000);
    assertMetric("l2-error", 0.2 * Math.sqrt(2 / Math.PI), 0.2 * Math.sqrt(1 - 2 / Math.PI) / root);
    assertMetric("coverage:errors=hc1,level=0.9", 0.9, 0.3 / root);
    // E s = 0.98964, sd s = 0.14357, t = 2.0639; the power is R's power.t.test.
    assertMetric("diagnostic:key=scale", 0.98964, 0.14357 / root);
    assertMetric(
        "interval-width:errors=hc1", 0.4 * 2.0639 * 0.98964, 0.4 * 2.0639 * 0.14357 / root);
    assertMetric("power:errors=hc1", 0.4840, 0.5 / root);
    assertMetric("variance", 0.04, 0.04 * Math.sqrt(2) / root);
    assertMetric("support-recovery:threshold=0.4/sensitivity", 0.5, 0.5 / root);
    assertThat(number(metric("bias-squared"), "value") + number(metric("variance"), "value"))
        .isCloseTo(results.summaries().get(0).mean(), within(1e-14));
    assertThat(Results.open(folder.resolve("out")).text()).contains("l2-error");
  }

  @Test
  void contaminationSpoilsTheSameCleanSamplesAndBiasesByItsShare() throws IOException {
    run(
        "{replications: 300, estimators: ols, metrics: bias-squared, coefficients: true, scenarios:"
            + " [{design: 'independent:d=1,sigma=1', noise: gaussian, n: 20}, {design:"
            + " 'independent:d=1,sigma=1', noise: gaussian, n: 20, contamination: ['gross:share=0',"
            + " 'gross:share=0.1,size=30', ['gross:share=0.1,size=30',"
            + " 'gross:share=0.2,size=5']]}]}");
    double[] estimates =
        table("coefficients.csv").stream()
            .filter(row -> row.getField("replication").equals("7"))
            .mapToDouble(row -> number(row, "estimate"))
            .toArray();
    assertThat(Vectors.step(estimates, -estimates[0], Vectors.filled(4, 1)))
        .containsExactly(new double[] {0, 0, 3, 4}, within(1e-12));
    NamedCsvRecord biased = table("metrics.csv").get(2);
    double error = 2 * 3 / Math.sqrt(20 * 300);
    assertThat(biased.getField("contamination")).isEqualTo("gross:share=0.1,size=30");
    assertThat(number(biased, "value")).isCloseTo(9, within(3.5 * error));
    assertThat(number(biased, "mc_error")).isCloseTo(error, withinPercentage(15));
    assertThat(Replay.of(Plugins.load(), folder.resolve("out"), "4", 7, List.of()).text())
        .contains(" yes ");
  }

  private static final String RICH =
      "{precision: 0.12, max-replications: 500, estimators: [ols, {name: huber, k: [1, 2, 3],"
          + " label: 'H {k}'}, 'filtered:share=0.1'], baseline: H 2, metrics: [l2-error,"
          + " 'coverage:errors=bootstrap(resamples=5)'], coefficients: true, scenarios: {design:"
          + " 'elliptical:d=2,df=9', noise: ar1, n: 30, contamination: {name: adversary, share: [0,"
          + " 0.1, 0.4]}}}";

  @Test
  void aPrecisionStopsEachCellOnItsOwnAndGivesTheSameBytesHoweverItIsReached() throws IOException {
    run(RICH);
    assertThat(table("summary.csv"))
        .allMatch(
            row ->
                number(row, "ci95") <= 0.12 * number(row, "mean")
                    || number(row, "replications") == 500)
        .extracting(row -> row.getField("replications"))
        .contains("500")
        .containsAnyOf("100", "200");
    assertThat(
            Stream.of("estimator", "label", "differs").map(table("summary.csv").get(2)::getField))
        .containsExactly("huber:k=2", "H 2", "0");
    Runner.create().run(Suite.parse(RICH, folder).withReplications(37), folder.resolve("resumed"));
    assertThat(Results.open(folder.resolve("resumed")).text()).contains("short of the precision");
    run(RICH, "resumed", 1);
    // The report's own copy of the suite.
    run(
        new ObjectMapper()
            .readTree(folder.resolve("out/manifest.json").toFile())
            .get("suite")
            .toString(),
        "copy",
        3);
    for (String file :
        List.of(
            "summary.csv",
            "replications.csv",
            "metrics.csv",
            "coefficients.csv",
            "plots/l2-error-against-share.svg",
            "plots/l2-error-against-k.pdf")) {
      assertThat(folder.resolve("resumed/" + file))
          .hasSameBinaryContentAs(folder.resolve("out/" + file))
          .hasSameBinaryContentAs(folder.resolve("copy/" + file));
    }
  }

  @Test
  void aSuiteChoosesItsFiguresAndOnlyItsOwnOldOnesAreRemoved() throws IOException {
    String suite =
        "{replications: 5, estimators: [ols, huber, {name: l1, label: '<b>&'}], scenarios: {design:"
            + " {name: inc, d: [1, 2, 3]}, noise: cauchy, n: 20}%s}";
    run(suite.formatted(""));
    Path own = Files.writeString(folder.resolve("out/plots/mine.svg"), "");
    assertThat(folder.resolve("out/plots/risk-against-d.svg"))
        .content()
        .contains("&lt;b&gt;&amp;", ">huber<")
        .doesNotContain("<b>");
    run(suite.formatted(", figures: {y: median, x: d, estimators: [ols, l1], title: The middle}"));
    assertThat(folder.resolve("out/plots/the-middle.svg"))
        .content()
        .contains(">ols<")
        .doesNotContain("huber");
    assertThat(folder.resolve("out/plots/risk-against-d.svg")).doesNotExist();
    assertThat(own).exists();
    assertThat(Files.readAllLines(folder.resolve("out/tables/risk-by-cell.md")).stream().skip(2))
        .hasSize(3)
        .allMatch(line -> line.matches("\\| d=\\d [^*]*\\*\\*[\\d.]+\\*\\*[^*]*"));
  }

  @Test
  void theExportedTablesCompileAndStayOnThePage() throws IOException {
    assumeTrue(Fixtures.runs("kpsewhich", "booktabs.sty"), "needs TeX Live");
    run(
        "{replications: 3, metrics: l2-error, estimators: [{name: huber, k: [1, 2, 3, 4, 5, 6, 7,"
            + " 8, 9, 10, 11, 12, 13]}, {name: ols, label: '[*] 5% λ_é \\end 表'}], scenarios:"
            + " {label: '$x^2$ #1', design: 'elliptical:d=2,rho=0.5,theta=sphere(radius=3)', noise:"
            + " [cauchy, laplace], n: [10, 20, 30], bounds: erm}}");
    Path tables = folder.resolve("out/tables");
    assertThat(
            Fixtures.runs(
                "pdflatex",
                "-no-shell-escape",
                "-halt-on-error",
                "-output-directory",
                tables.toString(),
                tables.resolve("all.tex").toString()))
        .isTrue();
    assertThat(Files.readString(tables.resolve("all.log"), StandardCharsets.ISO_8859_1))
        .doesNotContain("in alignment")
        .containsPattern("\\(\\d+ pages");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise: cauchy|finite variance",
        "noise: ar1|independently",
        "noise: gaussian, contamination: gross|without contamination"
      })
  void aBoundRefusesWhatItDoesNotCover(String scenario, String reason) throws IOException {
    run(
        "{replications: 2, estimators: ols, bounds: [ridge-asymptotic, erm, 'truncated-mean',"
            + " pac-bayes], scenarios: {design: ['histogram:d=1', 'inc:d=2'], n: 50, "
            + scenario
            + "}}");
    assertThat(table("bounds.csv"))
        .hasSize(8)
        .allMatch(
            row -> row.getField("value").isEmpty() && row.getField("reasons").contains(reason));
  }

  @Test
  void aFixedDesignHasTheRiskOfGaussMarkov() throws IOException {
    Files.writeString(folder.resolve("x.csv"), "a,g\n1,p\n2,q\n4,p\n8,q\n16,p\n");
    String suite =
        "{replications: 3000, estimators: ols, scenarios: {design:"
            + " 'fixed:file=x.csv,sigma=2,theta=1/2/3', noise: laplace, n: %d}}";
    Summary summary = run(suite.formatted(10)).summaries().get(0);
    assertThat(summary.mean()).isCloseTo(4 * 3 / 10.0, within(2 * summary.ci95()));
    assertThatThrownBy(() -> run(suite.formatted(7))).hasMessageContaining("5 fixed rows");
    assertThat(
            Plugins.load()
                .create(Design.KIND, "fixed:file=" + folder.resolve("x.csv"))
                .sample(5, Plugins.load().create(NoiseModel.KIND, "gaussian"), RandomStream.of(1))
                .hasFreeIntercept())
        .isTrue();
  }

  @Test
  void aMetricThatFailsCostsOnlyItself() throws IOException {
    assertThat(
            run("{replications: 4, estimators: l1, metrics: ['coverage:errors=hc1', l2-error],"
                    + " scenarios: {design: inc, noise: gaussian, n: 30}}")
                .text())
        .contains("the metric coverage:errors=hc1 failed", "leaves out fits");
    assertThat(table("metrics.csv"))
        .extracting(row -> row.getField("fits"))
        .containsExactly("0", "4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "metrics: l2-eror||Did you mean 'l2-error'",
        "precision: 0.1, replications: 5||either replications",
        "figures: {x: shar}|contamination: {name: gross, share: [0, 0.1]}|It sweeps"
            + " contamination.share",
        "figures: {x: share, y: coverage}|contamination: {name: gross, share: [0, 0.1]}|unknown"
            + " measure",
        "figures: {x: share, highlight: mm}|contamination: {name: gross, share: [0, 0.1]}|unknown"
            + " estimator",
        "seed: 1|contamination: [['gross:share=0.6', 'leverage:share=0.6']]|add up",
        "seed: 1|contamination: 'point:x=1/2/3'|3 values for 2",
        "seed: 1|contamination: point|give x or y",
        "seed: 1|estimators: {name: huber, k: [1, 2], label: H}|write {k}"
      })
  void aFaultyStudyIsRefusedBeforeAnyWork(String top, String scenario, String words) {
    assertThatThrownBy(
            () ->
                run(
                    "{estimators: ols, "
                        + top
                        + ", scenarios: {design: 'inc:d=2', noise: gaussian, n: 20, "
                        + Strings.nullToEmpty(scenario)
                        + "}}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** Against the table of Pensia, Jog and Loh, with Huber's fit solved exactly. */
  @Test
  void theFilteringSuiteGivesThePublishedErrors() throws IOException {
    Runner.create().run(Suite.load("filtering").withReplications(15), folder.resolve("out"));
    Map<String, Double> means =
        table("metrics.csv").stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.getField("label"),
                    Collectors.averagingDouble(row -> number(row, "value"))));
    assertThat(means.get("OLS")).isCloseTo(43.1, withinPercentage(7));
    assertThat(means.get("Huber")).isCloseTo(4.15, withinPercentage(7));
    assertThat(means.get("filtered Huber")).isCloseTo(1.083, withinPercentage(7));
  }
}

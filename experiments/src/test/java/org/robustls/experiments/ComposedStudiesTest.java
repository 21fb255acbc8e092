package org.robustls.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Mutations;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.text.Text;
import org.robustls.metrics.spi.Estimate;

/** Axes, expressions, oracles, summaries, requested tables and shards, through whole runs. */
class ComposedStudiesTest {
  private static final String STUDY =
      """
      name: s
      replications: 11
      quick: {replications: 2, vary: {d: 2}}
      vary:
        d: 2..3
        W, eps: [[{Normal: gaussian}, 0], [{Heavy: student-t(df=2)}, 1/10]]
      metrics: [l2-error, "l2-error:summary=median,label=middle", "l2-error:relative=true,label=over", iterations, support-recovery, variance]
      coefficients: true
      estimators:
        - ols
        - "trimmed-minmax:trim=share+1/n,label=Trimmed"
        - {name: tuned, label: Best, by: oracle, estimator: lts, parameter: starts, values: [1, 2]}
        - {name: lts, starts: [1, 2]}
      scenarios:
        - design: "regression:features=inc(d={d}),intercept=true,theta=random(redraw=true)"
          noise: "{W}"
          n: 30*d
          contamination: "outliers:share={eps},append=true,y=3*max(y)"
      tables:
        - {title: Errors, value: l2-error, rows: [W], pool: d, show: sd, bold: true, width: 120, labels: {ols: OLS},
           published: [{W: Normal, estimator: ols, value: 9.00, sd: 0.01}, {W: Heavy, estimator: ols, value: 2, se: 50}]}
        - {value: [risk, middle], rows: [d, estimator], where: {W: Heavy}, show: ci, digits: 2}
      figures:
        - {kind: box, y: l2-error, x: W, where: {d: 2}, log: y, width: 85, title: Boxes}
        - {kind: heat, x: d, pool: W, pool-by: least, title: Heat}
        - {x: d, rows: W, width: 170, title: Lines, labels: {d: features}}
      """;

  @TempDir Path folder;

  private Results run(String yaml, String out) {
    return Runner.create().run(Suite.parse(yaml, folder), folder.resolve(out));
  }

  private List<NamedCsvRecord> table(String file) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve(file))).stream()
        .toList();
  }

  private static double[] numbers(
      List<NamedCsvRecord> rows, String column, String... keysAndValues) {
    return rows.stream()
        .filter(
            row ->
                IntStream.range(0, keysAndValues.length / 2)
                    .allMatch(
                        k -> row.getField(keysAndValues[2 * k]).equals(keysAndValues[2 * k + 1])))
        .mapToDouble(row -> Double.parseDouble(row.getField(column)))
        .toArray();
  }

  @Test
  void aStudysNumbersFollowFromItsReplications() throws IOException {
    Results results = run(STUDY, "out");
    List<NamedCsvRecord> fits = table("out/replications.csv");
    double[] one = numbers(fits, "excess_risk", "label", "lts:starts=1");
    double[] two = numbers(fits, "excess_risk", "label", "lts:starts=2");
    assertThat(numbers(fits, "excess_risk", "label", "Best (oracle)"))
        .hasSize(44)
        .containsExactly(Vectors.generate(44, k -> Math.min(one[k], two[k])));
    assertThat(results.text())
        .contains(
            "take no part in a verdict: Best (oracle)",
            "1 of 2 published values agree",
            "≠ 9.00 (0.01)")
        .doesNotContain("Best (oracle) does best");

    List<NamedCsvRecord> each = table("out/metrics-by-replication.csv");
    double[] own =
        numbers(
            each, "value", "label", "Trimmed", "metric", "l2-error", "vary_W", "Heavy", "n", "90");
    double[] baseline =
        numbers(each, "value", "label", "ols", "metric", "l2-error", "vary_W", "Heavy", "n", "90");
    Map<String, Estimate> metrics = results.summaries().get(16).metrics();
    assertThat(metrics.get("middle").value()).isEqualTo(Selection.median(own));
    assertThat(metrics.get("over").value())
        .isCloseTo(Vectors.sum(own) / Vectors.sum(baseline), within(1e-12));
    assertThat(each.stream().map(row -> row.getField("metric")).distinct())
        .contains("support-recovery/sensitivity", "iterations")
        .doesNotContain("variance");

    // Q is the identity, so the risk is the squared error, against each replication's own
    // coefficients.
    assertThat(numbers(fits, "excess_risk", "label", "Trimmed", "vary_W", "Heavy", "n", "90"))
        .containsExactly(ScaledRows.times(own, own), within(1e-9));
    assertThat(Doubles.max(numbers(fits, "excess_risk", "label", "ols", "vary_W", "Normal")))
        .isLessThan(0.4);
    assertThat(Files.readString(folder.resolve("out/tables/errors.md")))
        .contains(
            Text.rounded(
                Arrays.stream(
                        numbers(
                            each,
                            "value",
                            "label",
                            "Trimmed",
                            "metric",
                            "l2-error",
                            "vary_W",
                            "Heavy"))
                    .average()
                    .orElseThrow(),
                3),
            "OLS",
            "**");
    assertThat(Files.readString(folder.resolve("out/tables/errors.tex")))
        .contains("{tabular*}{120.0mm}");
    assertThat(Files.readString(folder.resolve("out/plots/boxes.svg")))
        .contains("width='321.3'", "Heavy"); // 85 mm, at 96 pixels an inch.

    assertThat(folder.resolve("out/plots").toFile().list()).hasSize(6);
    assertThat(Results.open(folder.resolve("out")).text()).isEqualTo(results.text());
  }

  @Test
  void aMetricOfTheCoefficientsRefitsNothing() throws IOException {
    String suite =
        "{name: s, replications: 400, estimators: ols, METRICS scenarios: [{design:"
            + " 'inc:d=1,sigma=1', noise: gaussian, n: 200}]}";
    run(suite.replace("METRICS", ""), "out");
    AtomicLong fitted = new AtomicLong();
    Map<String, Estimate> metrics =
        Runner.create()
            .withProgress((task, done, total) -> fitted.addAndGet(task.equals("fitting") ? 1 : 0))
            .run(
                Suite.parse(
                    suite.replace(
                        "METRICS",
                        "coefficients: true, metrics: ['l2-error:summary=median',"
                            + " 'excess-risk:summary=quantile(0.9)',"
                            + " 'squared-error:summary=trimmed', 'variance:summary=median'],"),
                    folder),
                folder.resolve("out"))
            .summaries()
            .get(0)
            .metrics();
    assertThat(fitted).hasValue(0);
    // The median of |N|/√200 is 0.0477, and its standard error over 400 is 1/(2f·20) = 0.0028.
    assertThat(metrics.get("l2-error:summary=median").value()).isCloseTo(0.0477, within(0.009));
    assertThat(metrics.get("l2-error:summary=median").mcError()).isBetween(0.0016, 0.0045);
    assertThat(metrics.get("excess-risk:summary=quantile(0.9)").value())
        .isEqualTo(numbers(table("out/summary.csv"), "q90")[0], within(1e-12));
    double[] sorted =
        Arrays.stream(numbers(table("out/replications.csv"), "excess_risk")).sorted().toArray();
    assertThat(metrics.get("squared-error:summary=trimmed").value())
        .isCloseTo(Arrays.stream(sorted, 40, 360).average().orElseThrow(), within(1e-12));
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("no value for each fit");
  }

  private List<Path> shards(String yaml, String name, int count) {
    List<Path> folders =
        IntStream.rangeClosed(1, count).mapToObj(k -> folder.resolve(name + k)).toList();
    IntStream.range(0, count)
        .forEach(
            k -> Runner.create().runShard(Suite.parse(yaml, folder), k + 1, count, folders.get(k)));
    return folders;
  }

  @ParameterizedTest
  @CsvSource({"11, 3", "2, 5"})
  void shardsMergedInAnyOrderAreTheWholeRunToTheByte(int replications, int count)
      throws IOException {
    String yaml = STUDY.replace("replications: 11", "replications: " + replications);
    run(yaml, "whole");
    List<Path> shards = new ArrayList<>(shards(yaml, "part", count));
    Collections.rotate(shards, 1);
    for (List<Path> order : List.of(shards, Lists.reverse(shards))) {
      Runner.create().merge(order, folder.resolve("merged"));
      for (String file :
          List.of(
              "summary.csv",
              "replications.csv",
              "metrics.csv",
              "metrics-by-replication.csv",
              "coefficients.csv",
              "manifest.json",
              "tables/errors.tex",
              "plots/boxes.pdf")) {
        assertThat(folder.resolve("merged/" + file))
            .hasSameBinaryContentAs(folder.resolve("whole/" + file));
      }
    }
  }

  @Test
  void shardsThatDoNotMakeOneRunAreNamed() {
    String suite =
        "{name: s, replications: 6, estimators: ols, scenarios: [{design: 'inc:d=1', noise:"
            + " gaussian, n: 9}]}";
    List<Path> own = shards(suite, "a", 3);
    Map<List<Path>, String> faults =
        Map.of(
            List.of(own.get(0), own.get(2)),
            "shard 2/3 is missing",
            List.of(own.get(1), folder.resolve("none")),
            "shards 1/3, 3/3 are missing: " + folder.resolve("none"),
            List.of(own.get(0), own.get(0)),
            "both shard 1/3",
            List.of(own.get(0), shards(suite.replace("name: s", "name: t"), "b", 1).get(0)),
            "different suites, 's' and 't'",
            List.of(own.get(0), shards(suite.replace("n: 9", "n: 8"), "c", 1).get(0)),
            "of one name",
            List.of(own.get(0), shards(suite, "d", 1).get(0)),
            "numbers of shards",
            List.of(own.get(0), shards(suite.replace("6", "7"), "e", 1).get(0)),
            "different replications",
            List.of(own.get(0), shards(suite.replace("{name", "{seed: 2, name"), "f", 1).get(0)),
            "different seeds");
    faults.forEach(
        (paths, reason) ->
            assertThatThrownBy(() -> Runner.create().merge(paths, folder.resolve("out")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason));
    assertThatThrownBy(() -> Runner.create().merge(own, own.get(0)))
        .hasMessageContaining("holds shard 1/3");
    assertThatThrownBy(() -> Results.open(own.get(0))).hasMessageContaining("merge");
    assertThatThrownBy(() -> shards(suite.replace("replications: 6", "precision: 0.1"), "g", 2))
        .hasMessageContaining("precision");
    run(suite, "whole");
    assertThatThrownBy(
            () -> Runner.create().merge(List.of(folder.resolve("whole")), folder.resolve("out")))
        .hasMessageContaining("no shard");
  }

  @Test
  void aRiskThatIsNotExactSaysSoAndAQuantileIsScoredAgainstItself() throws IOException {
    Results results =
        run(
            """
            replications: 20
            estimators: ["quantile:level=0.75", ols, "descent:iterations=99,true-gradient=true", on-support]
            metrics: coverage:errors=hc0
            scenarios:
              - {design: "regression:features=inc(d=1),intercept=true,quantile=0.75", noise: gaussian, n: 400}
              - {design: "correlated:d=2,marginal=cauchy,theta=1/0", noise: gaussian, n: 40, estimators: ols}
              - {design: "regression:features=ts(d=2),intercept=true", noise: gaussian, n: 40, estimators: ols}
            """,
            "out");
    List<Summary> rows = results.summaries();
    assertThat(rows.get(0).warnings()).isZero();
    assertThat(rows.get(0).metrics().get("coverage:errors=hc0").value()).isGreaterThan(0.8);
    assertThat(rows.get(1).warningTexts())
        .anyMatch(text -> text.contains("scored against the 0.75 quantile"));
    assertThat(rows.get(1).mean()).isCloseTo(0.6745 * 0.6745, within(0.05));
    assertThat(rows.get(2).mean()).isLessThan(1e-12);
    assertThat(table("out/summary.csv").stream().map(row -> row.getField("risk_is")).distinct())
        .containsExactly("exact", "squared-distance", "estimate");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("have no variance", "its risk is an estimate");
  }

  @Test
  void theOldKeyForThePaperStillSetsItsTablesBesideOurs() throws IOException {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{published: true, estimators: [ols, minmax], scenarios: [{label: table-1-mine, design:"
            + " 'inc:d=2', noise: mixture, n: 200}, {label: table-2, design: inc, noise: gaussian,"
            + " n: 20, estimators: ols}]}");
    assertThat(
            Runner.create()
                .run(Suite.loadQuick(folder.resolve("s.yaml").toString()), folder.resolve("out"))
                .text())
        .contains("10 replications", "Beside the paper: table-1-mine", "1.055 ± 0.112");
    assertThat(folder.resolve("out/plots/heat-map.svg")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "d: 2..3|d: '{d}+1'|circular",
        "d: 2..3|d: 1..9999\\n  e: 1..9999|20000 cells",
        "d: 2..3|d: 3..2|never reaches",
        "d: 2..3|d: 2\\n  metric: 1|cannot be varied",
        "inc(d={d})|inc(d=n/30)|is circular",
        "inc(d={d})|inc|must give d",
        "n: 30*d|n: 30*q|the name 'q'",
        "n: 30*d|n: d/7|whole number",
        "}, 0], [|}], [|one value for each",
        "share+1/n|share+n|the value of",
        "pool: d,|''|share a place",
        "rows: [W],|rows: [V],|unknown axis",
        "W: Heavy}, show|W: Light}, show|no result has",
        "value: l2-error|value: l3-error|unknown measure",
        "show: sd|show: all|must be one of",
        "value: 9.00|value: many|has a value",
        "W: Heavy, estimator|W: Normal, estimator|two rows",
        "estimator: ols, value|estimator: mm, value|no published row",
        "summary=median|summary=mode|summary must be",
        "relative=true|relative=yes|true or false",
        "label=over|label=middle|same label",
        "parameter: starts, values: [1, 2]|values: {starts: 1..99, h: 1..99}|limit is 1,000",
        "x: d, rows: W|x: d, pool: W|only a heat map",
        "width: 85|width: 5|width must be"
      })
  void aFaultIsNamedBeforeAnyWork(String sound, String faulty, String reason) {
    assertThat(STUDY).contains(sound);
    assertThatThrownBy(() -> run(STUDY.replace(sound, faulty.replace("\\n", "\n")), "out"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void publishedValuesComeFromASpreadsheetsCsv() throws IOException {
    String suite =
        "{replications: 50, estimators: ols, scenarios: [{design: 'inc:d=1,sigma=1', noise:"
            + " gaussian, n: [12, 102]}], tables: [{rows: n, published: p.csv}]}";
    Files.writeString(
        folder.resolve("p.csv"),
        "\uFEFFn, value,replications\r\n12.0,0.10,1000\r\n\"102\",0.10,\r\n5,,\r\n");
    assertThat(run(suite, "out").text()).contains("1 of 2 published");
    for (String text :
        List.of("", "n;value\n12;1", "n,value\n12", "n,n,value\n1,1,1", "m,value\n1,1")) {
      Files.writeString(folder.resolve("p.csv"), text);
      assertThatThrownBy(() -> run(suite, "out"))
          .as(text)
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("published");
    }
  }

  @Test
  void aDamagedStudyIsReadOrRefused() throws IOException {
    Mutations.workOrAreRefused(
        3000,
        random -> Mutations.ofText(STUDY, random),
        yaml -> assertThat(Suite.parse(yaml, folder).name()).isNotNull());
  }

  @ParameterizedTest
  @ValueSource(strings = {"r", "python"})
  void scriptsTakeParametersAndAreEstimatorsDesignsAndMetrics(String language) throws IOException {
    assumeTrue(
        language.equals("r")
            ? Fixtures.runs("Rscript", "--version")
            : Fixtures.runs("python3", "-c", "import numpy"));
    Files.writeString(
        folder.resolve("s"),
        language.equals("r")
            ? """
            fit <- function(X, y, ridge_size, word, flag) {
              stopifnot(word == "é t", isTRUE(flag))
              list(coefficients = solve(crossprod(X) + diag(ridge_size, ncol(X)), crossprod(X, y)), standard_errors = c(1, 2), scale = 3, note = "text", diagnostics = list(rows = nrow(X)))
            }
            draw <- function(n, slope) { X <- cbind(1, 2 * rnorm(n)); list(X = X, y = X %*% c(0, slope) + rnorm(n)) }
            truth <- function(slope) list(theta = c(0, slope), gram = diag(c(1, 4)))
            measure <- function(estimate, truth, X, y, j) (estimate[j] - truth[j])^2 * nrow(X) / length(y)
            """
            : """
            import numpy as np
            def fit(X, y, ridge_size, word, flag):
                assert word == "é t" and flag is True
                return {"coefficients": np.linalg.solve(X.T @ X + ridge_size * np.eye(2), X.T @ y), "standard_errors": [1, 2], "scale": 3, "note": "text", "diagnostics": {"rows": len(y)}}
            def draw(n, slope):
                X = np.column_stack([np.ones(n), 2 * np.random.normal(size=n)])
                return {"X": X, "y": slope * X[:, 1] + np.random.normal(size=n)}
            def truth(slope):
                return {"theta": [0, slope], "gram": np.diag([1, 4])}
            def measure(estimate, truth, X, y, j):
                return (estimate[j - 1] - truth[j - 1]) ** 2 * len(X) / len(y)
            """);
    List<Summary> rows =
        run(
                """
                replications: 4
                estimators: ["descent:iterations=0", "L:script=s,ridge-size=n/2,word=é t,flag=true"]
                metrics: ["L:script=s,j=1,label=a", "L:script=s,j=d,label=b", "diagnostic:key=rows,label=rows", "diagnostic:key=scale,label=scale", "interval-width:coefficient=2,label=width"]
                scenarios: [{design: "L:script=s,slope=3", n: 6000}]
                """
                    .replace("L:", language + ":"),
                "out")
            .summaries();
    assertThat(rows.get(0).mean()).isEqualTo(36);
    Map<String, Estimate> metrics = rows.get(1).metrics();
    assertThat(rows.get(1).mean())
        .isCloseTo(metrics.get("a").value() + 4 * metrics.get("b").value(), within(1e-12))
        .isCloseTo(4 * Math.pow(3 / 9.0, 2), withinPercentage(8));
    assertThat(List.of(metrics.get("rows").value(), metrics.get("scale").value()))
        .containsExactly(6000.0, 3.0);
    assertThat(metrics.get("width").value()).isCloseTo(4 * 1.96, within(0.01));
  }

  @Test
  void anAxisThatFollowsAnotherGetsNoPanelsOfItsOwn() throws IOException {
    run(
"""
{replications: 2, estimators: ols, vary: {df: 3..5, delta: "{df}-1", W: {"N(0, 4)": 2, "N(0, 9)": 3}},
 scenarios: [{design: "inc:d=1,sigma={W}", noise: "student-t:df={df}", n: 9}], figures: [{x: delta, title: f}]}
""",
        "out");
    assertThat(Files.readString(folder.resolve("out/plots/f.svg")))
        .contains(">W=N(0, 4)<", ">W=N(0, 9)<")
        .doesNotContain("df=");
  }

  @Test
  void aPublishedValueWithoutAPlaceIsCounted() throws IOException {
    String suite =
        "{replications: 3, estimators: [ols], scenarios: {design: inc, noise: gaussian, n: 30},"
            + " tables: [{rows: estimator, columns: n, published: [{estimator: ols, value: 1}]}]}";
    assertThat(run(suite, "right").text()).doesNotContain("no place");
    assertThat(
            run(suite.replace("value: 1}", "value: 1}, {estimator: osl, value: 2}"), "wrong")
                .text())
        .contains("1 published value matches no place");
    assertThat(folder.resolve("wrong/report.html")).content(UTF_8).contains("matches no place");
  }
}

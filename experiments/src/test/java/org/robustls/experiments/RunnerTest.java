package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.Stats;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Mutations;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.experiments.internal.run.Batch;
import org.robustls.experiments.internal.run.BatchRun;
import org.robustls.experiments.internal.run.Resolver;
import org.robustls.experiments.internal.run.Scorer;
import org.robustls.experiments.internal.run.UnscoredFit;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.noise.spi.NoiseModel;

class RunnerTest {
  private static final String CELL = "{design: 'hcc:d=3', noise: heavy-tailed, n: 40}";

  @TempDir Path folder;

  private static Suite suite(String estimators, String scenarios, int replications) {
    return Suite.parse(
        "{replications: "
            + replications
            + ", estimators: ["
            + estimators
            + "], scenarios: ["
            + scenarios
            + "]}",
        Fixtures.ROOT);
  }

  private int fitsToRun(Suite suite, String out) {
    int before = Unruly.FITS.get();
    Runner.create().run(suite, folder.resolve(out));
    return Unruly.FITS.get() - before;
  }

  private List<NamedCsvRecord> table(String file) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(folder.resolve(file))).stream()
        .toList();
  }

  private double[] risks(String out, String estimator) throws IOException {
    return table(out + "/replications.csv").stream()
        .filter(row -> row.getField("estimator").equals(estimator))
        .mapToDouble(row -> Double.parseDouble(row.getField("excess_risk")))
        .toArray();
  }

  private void assertSameBytes(String one, String other) {
    for (String file : List.of("summary.csv", "replications.csv")) {
      assertThat(folder.resolve(one).resolve(file))
          .hasSameBinaryContentAs(folder.resolve(other).resolve(file));
    }
  }

  @Test
  void threadsDoNotChangeAByte() {
    Suite suite =
        suite(
            "ols, minmax, mom, auto",
            CELL + ", {design: 'ts:d=4', noise: asymmetric, n: [30, 90], lambda: 0.1}",
            70);
    Runner.create().withThreads(1).run(suite, folder.resolve("one"));
    Runner.create().withThreads(3).run(suite, folder.resolve("three"));
    assertSameBytes("one", "three");
  }

  @Test
  void onlyWhatIsNewIsComputedAndNothingElseChanges() throws IOException {
    assertThat(fitsToRun(suite("unruly", CELL, 30), "grown")).isEqualTo(30);
    double[] first = risks("grown", "unruly");
    assertThat(fitsToRun(suite("mom, unruly", CELL, 30), "grown")).isZero();
    Suite whole =
        suite(
            "mom, unruly, 'unruly:above=0.0'",
            "{design: inc, noise: gaussian, n: 20}, " + CELL,
            50);
    assertThat(fitsToRun(whole, "grown")).isEqualTo(20 + 50);
    assertThat(risks("grown", "unruly")).containsSequence(first);
    assertThat(fitsToRun(whole, "fresh")).isEqualTo(100);
    assertSameBytes("grown", "fresh");
  }

  @Test
  void aTornOrDamagedStoreIsMended() throws IOException {
    Suite suite = suite("ols, huber", CELL, 60);
    fitsToRun(suite, "whole");
    fitsToRun(suite, "torn");
    Files.write(
        folder.resolve("torn/store/files.txt"), new byte[] {10, -1, -1}, StandardOpenOption.APPEND);
    File[] files =
        folder.resolve("torn/store").toFile().listFiles(file -> file.getName().endsWith(".bin"));
    try (RandomAccessFile cut = new RandomAccessFile(files[0], "rw");
        RandomAccessFile flipped = new RandomAccessFile(files[1], "rw")) {
      cut.setLength(cut.length() - 3);
      flipped.seek(flipped.length() / 2);
      flipped.writeLong(-1);
    }
    assertThatThrownBy(() -> Results.open(folder.resolve("torn"))).hasMessageContaining("damaged");
    fitsToRun(suite, "torn");
    assertSameBytes("whole", "torn");
  }

  @Test
  void aBadPluginCostsOnlyItsOwnFits() throws IOException {
    Results results =
        Runner.create()
            .run(
                suite(
                        "'unruly:fault=scribble', 'unruly:fault=throw', 'unruly:fault=nan',"
                            + " 'unruly:fault=hang,above=20', 'unruly:fault=hang,above=-1e9', ols",
                        CELL,
                        24)
                    .withTimeLimit(0.8),
                folder.resolve("bad"));
    fitsToRun(suite("ols", CELL, 24), "good");
    assertThat(risks("bad", "ols")).isEqualTo(risks("good", "ols"));
    List<Integer> failures = results.summaries().stream().map(Summary::failures).toList();
    assertThat(failures.get(1)).isBetween(5, 19).isEqualTo(failures.get(2));
    assertThat(failures.get(3)).isBetween(1, failures.get(1));
    assertThat(failures).startsWith(0).endsWith(24, 0);
    assertThat(table("bad/replications.csv"))
        .anyMatch(
            row ->
                row.getField("status").equals("failed")
                    && row.getField("message").endsWith("=broken, \"badly\""));
    assertThat(
            Files.readString(folder.resolve("bad/plots/deviations-hcc-d-3-heavy-tailed-n-40.svg")))
        .contains("(24 failed)");
  }

  @Test
  void summariesAgreeWithTheirDefinitionsAndWithTheory() throws IOException {
    Summary huber =
        Runner.create()
            .run(
                suite("ols, huber", "{design: 'inc:d=3', noise: gaussian, n: 30}", 4001),
                folder.resolve("out"))
            .summaries()
            .get(1);
    double[] ols = risks("out", "ols");
    double[] own = risks("out", "huber");
    Stats differences = Stats.of(Vectors.minus(own, ols));
    assertThat(huber.pairedDifference()).isCloseTo(differences.mean(), within(1e-10));
    assertThat(huber.pairedCi95())
        .isCloseTo(1.96 * differences.sampleStandardDeviation() / Math.sqrt(4001), within(1e-10));
    assertThat(huber.q99()).isCloseTo(Arrays.stream(own).sorted().toArray()[3960], within(1e-9));
    assertThat(table("out/summary.csv").get(1).getField("better"))
        .isEqualTo("" + IntStream.range(0, 4001).filter(i -> own[i] < ols[i] * (1 - 1e-9)).count());
    // With Gaussian features the mean excess risk of OLS is σ²d/(n − d − 1).
    assertThat(Vectors.sum(ols) / ols.length).isCloseTo(300.0 / 26, withinPercentage(5));
  }

  @Test
  void batchScoringAgreesWithTheRiskItself() {
    Plugins plugins = Plugins.load();
    Risk risk =
        Risk.of(
            plugins.create(Design.KIND, "hcc:d=3"),
            plugins.create(NoiseModel.KIND, "gaussian"),
            0.2,
            plugins.create(ConstraintSet.KIND, "simplex"));
    double[] theta = {0.2, 0.3, 0.5};
    assertThat(
            new Scorer(risk)
                .score(
                    List.of(
                        new UnscoredFit(
                            Outcome.Status.CONVERGED, theta, 0, "", List.of(), List.of())),
                    i -> 0)
                .get(0)
                .risk())
        .isCloseTo(risk.excess(theta), withinPercentage(1e-10));
  }

  @Test
  void wideRisksDoNotDependOnTheBatch() {
    Plugins plugins = Plugins.load();
    Risk risk =
        Risk.of(
            plugins.create(Design.KIND, "correlated:d=900,rho=0.3,structure=equal"),
            plugins.create(NoiseModel.KIND, "gaussian"));
    List<UnscoredFit> fits =
        IntStream.range(0, 70)
            .mapToObj(
                i ->
                    new UnscoredFit(
                        Outcome.Status.CONVERGED,
                        RandomStream.of(i).nextGaussians(900),
                        0,
                        "",
                        List.of(),
                        List.of()))
            .toList();
    Scorer scorer = new Scorer(risk);
    List<Outcome> together = scorer.score(fits, i -> 60 + i / 2);
    for (int i : new int[] {0, 1, 9, 69}) {
      assertThat(together.get(i).risk())
          .isEqualTo(scorer.score(List.of(fits.get(i)), unused -> 60 + i / 2).get(0).risk())
          .isCloseTo(risk.excess(fits.get(i).coefficients()), withinPercentage(1e-9));
    }
  }

  @Test
  void otherResultsAreNotOverwritten() {
    Suite suite = suite("ols", CELL, 3);
    fitsToRun(suite, "out");
    assertThatThrownBy(() -> fitsToRun(suite.withSeed(2), "out"))
        .hasMessageContaining("--overwrite");
    assertThatThrownBy(
            () -> fitsToRun(suite("ols", "{design: inc, noise: gaussian, n: 20}", 3), "out"))
        .hasMessageContaining("other scenarios");
    assertThat(
            Runner.create()
                .withOverwrite(true)
                .run(suite.withSeed(2), folder.resolve("out"))
                .summaries())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "3"})
  void aFolderOfEveryFormatOpens(int format) throws IOException {
    Path stored = Path.of("src/test/resources/results-format-" + format);
    assertThat(Results.open(stored).summaries())
        .extracting(summary -> Text.exact(summary.median()))
        .isEqualTo(
            CsvReader.builder()
                .ofNamedCsvRecord(Files.readString(stored.resolve("summary.csv")))
                .stream()
                .map(row -> row.getField("median"))
                .toList());
    assertThat(Results.open(stored).text()).contains("bound ridge-asymptotic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[ols]|[minmux]|line 1|Did you mean 'minmax'",
        "[ols]|['minmax:alfa=1']|line 1|Did you mean 'alpha'",
        "[ols]|['minmax:alpha=NaN']|line 1|must be a number",
        "noise:|nosie:|line 4|Did you mean 'noise'",
        "d=2|d=3|line 3|even",
        "n: 9|n: 0|line 5|whole number",
        "[ols]|[ols|line 2|broken YAML",
        "n: 9|n: [9, x]|line 5|not 'x'",
        "[ols]|[huber]/constraint: ball|line 2|unknown key",
        "n: 9|n: 9/    constraint: ball/    estimators: [huber]|line 7|cannot honour",
        "[ols]|[ols]/baseline: osl|line 2|Did you mean 'ols'",
        "gaussian|{name: mixture, rho: [0.1, 7]}|line 3|rho must be",
        "n: 9|n: 9/    bounds: 'ridge-asymptotic:lambda=1'|line 6|belong to the scenario",
        "gaussian|&a {name: x, y: *a}|line 4|nested"
      })
  void aBadSuiteIsRefusedBeforeAnyWork(String good, String bad, String place, String message) {
    String yaml =
        "estimators: [ols]\nscenarios:\n  - design: ts:d=2\n    noise: gaussian\n    n: 9\n"
            .replace(good, bad.replace('/', '\n'));
    assertThatThrownBy(() -> Runner.create().run(Suite.parse(yaml, folder), folder.resolve("out")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(place, message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void storedFailuresAreRedoneOnRequestAndNothingElse() {
    Suite suite = suite("ols, 'unruly:fault=flaky'", CELL, 300);
    Unruly.BROKEN.set(true);
    int failures =
        Runner.create().run(suite, folder.resolve("retried")).summaries().get(1).failures();
    Unruly.BROKEN.set(false);
    assertThat(failures).isBetween(100, 200);
    assertThat(fitsToRun(suite, "retried")).isZero();
    int before = Unruly.FITS.get();
    Runner.create()
        .withRetryFailed(true)
        .run(suite.withReplications(310), folder.resolve("retried"));
    assertThat(Unruly.FITS.get() - before).isEqualTo(failures + 10);
    fitsToRun(suite.withReplications(310), "sound");
    assertSameBytes("retried", "sound");
  }

  @Test
  void aLongGridDoesNotMakeATableBeReadAgain() {
    int[] reads = {0};
    Resolver resolver =
        new Resolver(
            Plugins.load(),
            name -> {
              reads[0]++;
              return Fixtures.ROOT.resolve(name);
            });
    CellDefinition cell =
        new CellDefinition(
            "",
            "",
            "population:file=examples/stackloss.csv,target=stack.loss",
            "",
            9,
            0,
            "",
            "",
            CellDefinition.Study.of(List.of()));
    List<String> grid = IntStream.rangeClosed(1, 100).mapToObj(k -> "huber:k=" + k).toList();
    for (int batch = 0; batch < 3; batch++) {
      assertThat(
              new BatchRun(new Batch(cell, 1, grid, batch, batch + 1, 60), resolver)
                  .run()
                  .attempts())
          .hasSize(100);
    }
    assertThat(reads[0]).isEqualTo(1);
  }

  @Test
  void twoTablesWithOneTargetKeepTheirOwnPlots() throws IOException {
    Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("a.csv"));
    Files.copy(folder.resolve("a.csv"), folder.resolve("b.csv"));
    Runner.create()
        .run(
            Suite.parse(
                "{replications: 3, estimators: ols, scenarios: {label: same, n: [30, 60], design:"
                    + " {name: population, file: [a.csv, b.csv], target: stack.loss}}}",
                folder),
            folder.resolve("out"));
    List<String> plots = new ArrayList<>();
    for (File plot :
        folder
            .resolve("out/plots")
            .toFile()
            .listFiles((in, name) -> name.matches("risk-against-n.*svg"))) {
      plots.add(Files.readString(plot.toPath()));
    }
    assertThat(plots)
        .satisfiesExactlyInAnyOrder(
            plot -> assertThat(plot).contains("a.csv").doesNotContain("b.csv"),
            plot -> assertThat(plot).contains("b.csv").doesNotContain("a.csv"));
  }

  @Test
  void aDamagedManifestOpensOrIsRefused() throws IOException {
    Runner.create()
        .run(suite("ols, huber", CELL.replace("}", ", bounds: ridge-asymptotic}"), 3), folder);
    Path manifest = folder.resolve("manifest.json");
    String valid = Files.readString(manifest);
    Mutations.workOrAreRefused(
        400,
        random ->
            random.nextInt(4) == 0
                ? Mutations.ofText(valid, random)
                : Mutations.ofJson(valid, random),
        json -> {
          Files.writeString(manifest, json);
          assertThat(Results.open(folder).text()).contains("mean excess risk");
        });
  }
}

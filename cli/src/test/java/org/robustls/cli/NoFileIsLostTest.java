package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.data.ModelDefinition;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;
import org.robustls.reports.FitReport;

/** Each command that writes, aimed at an input or at a file of the user's. */
class NoFileIsLostTest {
  private static final String FIT = "fit ~/t.csv --target stack.loss --estimator ols ";
  private static final String RUN = "run ~/s.yaml --out ~/out ";

  @TempDir Path folder;

  @BeforeEach
  void aTableAndASuite() throws IOException {
    Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("t.csv"));
    suite("");
  }

  private void suite(String more) throws IOException {
    write(
        "s.yaml",
        "{replications: 30, estimators: [ols, huber], "
            + more
            + " scenarios: {design: 'inc:d=2', noise: gaussian, n: 20}}");
  }

  private Product.Finished run(String line) {
    return Console.in(folder, line);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private void assertRefusedAndKept(String line, String name) throws IOException {
    String before = read(name);
    run(line).refused(2, Path.of(name).getFileName().toString());
    assertThat(read(name)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--export ~/e.csv",
        "--export ~/e.md",
        "--export ~/e.tex",
        "--report ~/e.html",
        "--save ~/e.json"
      })
  void anOutputReplacesItsLikeButNotOneThatOnlyBeginsSo(String flag) throws IOException {
    String name = flag.replaceAll(".*/", "");
    for (String more : List.of("--bootstrap 0 ", "--errors hc0 ", "--bootstrap 20 ", "")) {
      run(FIT + more + flag).succeeded();
    }
    run(FIT.replace("ols", "auto") + flag).succeeded();
    run(FIT + flag).succeeded();
    write(name, read(name) + "my own notes\n");
    assertRefusedAndKept(FIT + flag, name);
  }

  /** The first is estimatr's, the second is R's fit of its cars under our columns. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ",outcome\nx,1.5,0.5,3,0.00769,0.4,2.6,18,y\n",
        """

        (Intercept),-17.5790948905109,6.75844016937923,-2.60105800302225,0.0123188161538088,-31.1678496023886,-3.99034017863325,48
        speed,3.93240875912409,0.415512776657122,9.46398999029837,1.48983649629509e-12,3.09696432814032,4.76785319010785,48
        """,
        "\nx,1.50,,,,,,\n",
        "\n"
      })
  void anotherProgramsTidyTableIsKept(String rest) throws IOException {
    write("e.csv", "term,estimate,std.error,statistic,p.value,conf.low,conf.high,df" + rest);
    assertRefusedAndKept(FIT + "--export ~/e.csv", "e.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"e.md", "e.tex"})
  void anEditedTableIsKeptAndOneWithoutASealIsReplaced(String name) throws IOException {
    run(FIT + "--export ~/" + name).succeeded();
    String sealed = read(name);
    write(name, sealed.replace("Air.Flow", "Air flow"));
    assertRefusedAndKept(FIT + "--export ~/" + name, name);
    write(name, sealed.replaceAll("(\n<!--|%) robustls .*\n$", ""));
    assertThat(read(name)).isNotEqualTo(sealed);
    run(FIT + "--export ~/" + name).succeeded();
    assertThat(read(name)).isEqualTo(sealed);
  }

  @Test
  void anExportThatIsBeingFittedIsKept() throws IOException {
    run(FIT + "--export ~/e.csv").succeeded();
    Path export = folder.resolve("e.csv");
    Files.createLink(folder.resolve("same.csv"), export);
    assertRefusedAndKept(
        "fit ~/same.csv --target estimate --features std.error --export ~/e.csv", "e.csv");
    FittedModel fitted =
        Regressor.of("ols").fit(export, ModelDefinition.ofFormula("estimate ~ std.error"));
    assertThatThrownBy(() -> fitted.export(export)).hasMessageContaining("is an input");
    assertThatThrownBy(() -> FitReport.write(fitted, folder.resolve("t.csv")))
        .hasMessageContaining("is not a report");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coefficients.csv",
        "metrics.csv",
        "bounds.csv",
        "plots/mine.svg",
        "tables/summary.tex"
      })
  void aRerunLeavesWhatTheUserHasPutInTheFolder(String name) throws IOException {
    run(RUN).succeeded();
    write("out/" + name, "mine");
    run(RUN).succeeded();
    run(RUN + "--overwrite --seed 2").succeeded();
    run("report ~/out").succeeded();
    assertThat(read("out/" + name)).isEqualTo("mine");
  }

  @Test
  void ourTableGoesBesideAnEditedOne() throws IOException {
    run(RUN).succeeded();
    String ours = read("out/tables/summary.tex");
    write("out/tables/summary.tex", ours + "% mine");
    assertThat(run(RUN).succeeded().err()).contains("summary.new.tex");
    assertThat(read("out/tables/summary.new.tex")).isEqualTo(ours);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"summary.csv", "timings.csv", "metrics.csv", "report.html", "manifest.json"})
  void overwriteReplacesNoFileOfTheUsers(String name) throws IOException {
    suite("metrics: l2-error,");
    write("out/" + name, "{}");
    assertRefusedAndKept(RUN + "--overwrite", "out/" + name);
    Files.delete(folder.resolve("out/" + name));
    run(RUN).succeeded();
    write("out/" + name, "{}");
    assertRefusedAndKept(RUN + "--overwrite", "out/" + name);
  }

  @Test
  void anEarlierResultThatIsNowTheInputIsKept() throws IOException {
    suite("metrics: l2-error,");
    run(RUN).succeeded();
    String compare =
        " --no-intercept --features n --replications 5 --out ~/out --overwrite --target ";
    assertRefusedAndKept("compare ~/out/summary.csv" + compare + "mean", "out/summary.csv");
    assertRefusedAndKept(
        "compare ~/out/../out/replications.csv" + compare + "excess_risk", "out/replications.csv");
    String metrics = read("out/metrics.csv");
    run("compare ~/out/metrics.csv --estimator huber" + compare + "value").succeeded();
    assertThat(read("out/metrics.csv")).isEqualTo(metrics);
  }

  @Test
  void ourOwnTableDoesNotGoStale() throws IOException {
    suite("metrics: l2-error,");
    run(RUN).succeeded();
    suite("");
    run(RUN).succeeded();
    assertThat(read("out/metrics.csv")).hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void aFolderWithoutARecordKnowsItsFilesByItsManifest(String release) throws IOException {
    Path old = Product.resource("release-" + release + "/results");
    try (Stream<Path> files = Files.walk(old)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("out").resolve(old.relativize(file)));
      }
    }
    write("out/metrics.csv", read("out/summary.csv"));
    String mine = read("out/metrics.csv");
    run(RUN + "--overwrite").succeeded();
    assertThat(read("out/metrics.csv")).isEqualTo(mine);
    assertThat(read("out/bounds.csv")).hasLineCount(1);
    assertThat(read("out/summary.csv")).hasLineCount(3);
  }

  @Test
  void aSampleGoesOnlyToANewFile() throws IOException {
    run(RUN).succeeded();
    assertRefusedAndKept("replay ~/out --sample ~/t.csv", "t.csv");
    assertRefusedAndKept("replay ~/out --sample ~/out/summary.csv", "out/summary.csv");
  }
}

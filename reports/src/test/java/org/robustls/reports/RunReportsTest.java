package org.robustls.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.robustls.reports.Runs.around;

import com.google.common.collect.ImmutableMap;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.core.WarningCount;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Illustration;
import org.robustls.findings.Manifest;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;
import org.w3c.dom.NodeList;

class RunReportsTest {
  @TempDir Path folder;

  private static Map<String, double[]> risks(double ols, double huber) {
    return ImmutableMap.of("ols", around(ols), "huber", around(huber));
  }

  private String written(Runs runs, Illustration... figures) throws IOException {
    OutputFolder files = new OutputFolder(folder, List.of(), Stream::empty);
    RunReports.write(
        runs.findings(),
        List.of(figures),
        (name, content) -> files.writeBytes(name, out -> out.write(content)));
    return Files.readString(folder.resolve("report.html"));
  }

  private List<Path> plots(String start) {
    return Arrays.stream(
            folder
                .resolve("plots")
                .toFile()
                .listFiles((in, name) -> name.startsWith(start) && name.endsWith(".svg")))
        .map(File::toPath)
        .sorted()
        .toList();
  }

  /** What an XML parser finds to be drawn, without the titles that show on hovering. */
  private static List<String> texts(Path svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(k -> texts.item(k).getLastChild().getTextContent())
        .toList();
  }

  @Test
  void oneCellIsRankedAgainstItsBest() throws IOException {
    Runs runs = new Runs().cell("", 50, risks(4, 1));
    assertThat(RunReports.text(runs.findings()))
        .containsSubsequence(
            "made up: seed 7, 40 replications",
            "huber",
            "best",
            "ols",
            "worse",
            "huber is best",
            "ratio of huber to ols is 0.25",
            "a rare blow-up");
    assertThat(written(runs)).contains("Ranking", "Plugin p.jar").doesNotContain("../lib");
  }

  @Test
  void standingsAreGeometricMeansOfTheRatiosToTheBest() throws Exception {
    Runs runs =
        new Runs().cell("", 50, risks(4, 1)).cell("", 100, risks(1, 2)).cell("", 200, risks(2, 1));
    assertThat(RunReports.text(runs.findings()))
        .contains(
            "huber does best overall: its mean excess risk is typically 1.26 times",
            "at worst 2.00",
            "2 of 3 cells",
            "Next is ols, typically 2.00");
    written(runs);
    assertThat(texts(folder.resolve("plots/heat-map.svg")))
        .containsSubsequence("n=50", "4.00", "1.00", "n=100", "1.00", "2.00");
    assertThat(folder.resolve("tables/risk-by-cell.md"))
        .content()
        .containsPattern("n=100 *\\| *\\*\\*1.00\\*\\* *\\| *2.00");
    assertThat(plots("risk-against-n")).hasSize(1);
  }

  @Test
  void failuresAreNamedWhereverTheEstimatorIs() throws Exception {
    double[] gappy = around(0.1);
    gappy[0] = Double.NaN;
    Runs runs =
        new Runs()
            .cell("", 50, ImmutableMap.of("ols", around(1), "lts", gappy))
            .cell("", 99, ImmutableMap.of("ols", around(1), "lts", Vectors.filled(40, Double.NaN)));
    assertThat(written(runs))
        .contains(
            "No two estimators can be ranked",
            "lts failed in 41 fits",
            "it broke",
            "with ! leaves out");
    assertThat(texts(folder.resolve("plots/heat-map.svg"))).contains("failed", "0.100 !");
    assertThat(
            RunReports.text(
                new Runs().cell("", 9, Map.of("lts", Vectors.filled(3, Double.NaN))).findings()))
        .contains("Every fit failed");
  }

  @Test
  void warningsOfOneKindAreSummedAndOfOneTextShared() throws IOException {
    Map<String, double[]> three = ImmutableMap.of("ols", around(1), "a", around(2), "b", around(3));
    Runs runs = new Runs().with(new WarningCount("used 5 blocks", 3, false)).cell("", 50, three);
    runs.with(new WarningCount("used 9 blocks", 4, false)).cell("", 90, three);
    assertThat(RunReports.text(runs.findings()))
        .containsOnlyOnce("blocks")
        .contains(
            "Warning from a (7 fits, with varying numbers), b (7 fits, with varying numbers): used"
                + " 5 blocks.");
    runs.with(
            Stream.of("p", "q", "r", "s", "t")
                .map(text -> new WarningCount(text, 1, false))
                .toArray(WarningCount[]::new))
        .cell("", 99, three);
    assertThat(RunReports.text(runs.findings()))
        .contains("a, b: further warnings are in replications.csv");
  }

  private static Manifest.BoundRow bound(String kind, Double confidence, Double value) {
    return new Manifest.BoundRow(
        kind + "-one",
        0.05,
        confidence,
        "ols",
        value,
        2.0,
        0.0,
        value == null ? 0.5 : null,
        confidence != null,
        value == null,
        value == null ? List.of("needs kappa") : List.of(),
        List.of("a moment"),
        kind,
        List.of());
  }

  @Test
  void eachBoundSaysWhatItIsAndItsSlack() throws Exception {
    Runs runs =
        new Runs()
            .with(
                bound("upper bound", 0.95, 30.0),
                bound("lower bound", null, 1.0),
                bound("exact", 0.95, null));
    runs.cell("", 50, risks(1, 2)).cell("", 500, risks(1, 2));
    assertThat(RunReports.text(runs.findings()))
        .contains(
            "30.000 (asymptotic); not verified: a moment; empirical quantile of ols 2.00; slack"
                + " 15.0",
            "(lower bound)",
            "no value; needs kappa",
            "least constant (empirical) 0.500");
    assertThat(written(runs)).contains("one cell can lie below it");
    assertThat(texts(plots("risk-against-n").get(0)))
        .contains("lower bound-one: lower bound, mean", "ols: simulated 95% quantile");
  }

  private Runs sweep(Runs runs) {
    for (String design : List.of("inc:d=2", "hcc:d=2")) {
      for (double share : new double[] {0.1, 0.2, 0.4}) {
        runs.in(design, "gross:share=" + share)
            .with(
                new Manifest.MetricRow("ols", "coverage", 0.99, 0.01, 40, 0.95),
                new Manifest.MetricRow("huber", "coverage", 0.94, 0.01, 39, 0.95))
            .cell("", 50, risks(1000 * share, 1));
      }
    }
    return runs;
  }

  @Test
  void everySweptNumberGetsAPlotAndAMetricsBestIsNearestItsIdeal() throws Exception {
    assertThat(written(sweep(new Runs())))
        .contains("coverage leaves out fits that gave it no value, of huber");
    assertThat(texts(folder.resolve("plots/risk-against-share.svg")))
        .contains("inc", "hcc", "share", "ols", "huber");
    assertThat(folder.resolve("plots/coverage-against-share.pdf")).isNotEmptyFile();
    assertThat(folder.resolve("tables/coverage-by-cell.md"))
        .content()
        .contains("**0.940**")
        .doesNotContain("**0.990**");
  }

  @ParameterizedTest
  @CsvSource({
    "median, median of the excess risk",
    "q90, q90 of the excess risk",
    "q99, q99 of the excess risk",
    "ratio, risk over the baseline's"
  })
  void aRequestedFigureReplacesTheOthers(String y, String label) throws Exception {
    written(
        sweep(
            new Runs()
                .suite(
                    "\"figures\": [{\"y\": \""
                        + y
                        + "\", \"x\": \"share\", \"title\": \"Mine\", \"log\": \"x\","
                        + " \"estimators\": [\"ols\"], \"highlight\": [\"ols\"]}],")));
    assertThat(texts(folder.resolve("plots/mine.svg")))
        .contains("Mine", label, "ols")
        .doesNotContain("huber");
    assertThat(plots("risk-against-share")).isEmpty();
  }

  @Test
  void thePapersFiguresAreDrawn() throws Exception {
    Illustration.Curve line = new Illustration.Curve(new double[] {0, 1}, 0.5);
    Illustration figure =
        new Illustration(
            1,
            "ts",
            new double[] {0, 1},
            new double[] {1, 0},
            List.of(
                new Illustration.Panel(
                    new double[] {0.2, 0.7}, new double[] {0, 90}, new int[] {1}, line, line)));
    Runs runs =
        new Runs()
            .suite("\"published\": true,")
            .cell("table-1", 200, ImmutableMap.of("ols", around(1), "minmax", around(0.542)));

    written(runs, figure);
    assertThat(plots("paper-figure-1")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 600})
  void whatTellsTwoLongTitlesApartStaysInSight(int length) throws Exception {
    Runs runs = new Runs();
    for (String share : List.of("0.1", "0.2")) {
      runs.in("inc:d=2,note=" + "w".repeat(length), "gross:share=" + share)
          .cell("", 50, risks(1, 2))
          .cell("", 70, risks(1, 2));
    }
    written(runs);
    for (String kind : List.of("deviations", "risk-against-n")) {
      List<String> shown = new ArrayList<>();
      for (Path plot : plots(kind)) {
        shown.add(String.join("", texts(plot)));
      }
      assertThat(shown)
          .hasSizeGreaterThan(1)
          .doesNotHaveDuplicates()
          .allMatch(text -> text.contains("share=0."));
    }
  }

  @Test
  void aLabelStaysTextInEveryFormat() throws Exception {
    String label = "<b>&'\uFFFE\uD800\u0007";
    assertThat(written(new Runs().cell(label, 50, risks(1, 2)).cell(label, 60, risks(1, 2))))
        .doesNotContain("<b>&");
    for (Path plot : plots("")) {
      assertThat(texts(plot)).isNotEmpty();
    }
    assertThat(texts(plots("deviations").get(0)).get(0)).startsWith("<b>&'\uFFFD\uFFFD");
    try (PDDocument pdf =
        Loader.loadPDF(new File(plots("deviations").get(0).toString().replace(".svg", ".pdf")))) {
      assertThat(new PDFTextStripper().getText(pdf)).contains("<b>&'", "huber");
    }
  }

  @Test
  void tablesFitTheirPageAndNeedNoFontEncoding() throws Exception {
    assumeTrue(Fixtures.runs("pdflatex", "--version"), "needs LaTeX");
    written(
        new Runs()
            .in("inc:d=2,note=" + "w".repeat(150), "gross:share=0.1")
            .cell("a<b>c|d\"Þ", 50, risks(1, 2)));
    Path tables = folder.resolve("tables");
    Files.writeString(
        tables.resolve("plain.tex"),
        Files.readString(tables.resolve("all.tex")).replaceAll(".*(fontenc|lmodern).*", ""));
    assertThat(
            Fixtures.runs(
                "pdflatex",
                "-halt-on-error",
                "-output-directory",
                tables.toString(),
                tables.resolve("plain.tex").toString()))
        .isTrue();
    assertThat(
            Files.readAllLines(tables.resolve("plain.log"), StandardCharsets.ISO_8859_1).stream()
                .filter(line -> line.startsWith("Overfull \\hbox")))
        .isEmpty();
    try (PDDocument pdf = Loader.loadPDF(tables.resolve("plain.pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\s", "")).contains("a<b>c|d\"");
    }
  }

  @ParameterizedTest
  @CsvSource({"mm, 60, Every row is drawn", "ols, 9000, of 9000 rows are drawn", "lasso, 60, path"})
  void aFitsPageHasItsTableAndItsPlots(String estimator, int n, String words) throws IOException {
    FittedModel fitted = Regressor.of(estimator).fit(Fixtures.heavy(1, n, 3).withIntercept());
    FitReport.write(fitted, folder.resolve("fit.html"));
    assertThat(folder.resolve("fit.html"))
        .content(UTF_8)
        .containsIgnoringCase(words)
        .contains("Leverage", Text.rounded(fitted.fit().coefficients()[2], 7));
  }
}

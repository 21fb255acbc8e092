package org.robustls.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.robustls.core.support.arrays.Vectors;

class FindingsTest {
  private static final double FAILED = Double.NaN;

  private static Findings.CellRows cell(double[]... risks) {
    List<Manifest.Series> series =
        IntStream.range(0, risks.length)
            .mapToObj(k -> new Manifest.Series("e" + k, "" + k, ""))
            .toList();
    List<Row.Tally> tallies =
        Arrays.stream(risks)
            .map(
                own ->
                    new Row.Tally(
                        own.length,
                        (int) Arrays.stream(own).filter(Double::isNaN).count(),
                        1,
                        "",
                        2,
                        0,
                        List.of()))
            .toList();
    return Findings.CellRows.of(
        new Manifest.Cell(
            "",
            "inc",
            "gaussian",
            9,
            1,
            0,
            "",
            "",
            false,
            risks[0].length,
            0,
            series,
            List.of(),
            List.of()),
        tallies,
        risks);
  }

  @Test
  void aRowHoldsItsDefinitions() {
    Row row = cell(new double[] {2, 2, 4, 8}, new double[] {1, 2, 6, 3}).rows().get(1);
    assertThat(new double[] {row.mean(), row.ci95(), row.median(), row.q90(), row.q99(), row.max()})
        .containsExactly(
            new double[] {3, 1.96 * Math.sqrt(14 / 12.0), 2.5, 5.1, 5.91, 6}, within(1e-12));
    assertThat(row.tail()).hasSize(2).first().isEqualTo(2.5);
    Paired paired = row.baseline();
    assertThat(
            new double[] {
              paired.differs(),
              paired.better(),
              row.pairedDifference(),
              row.pairedCi95(),
              paired.whenDiffers().value(),
              paired.otherWhenDiffers().value(),
              paired.ratio().value(),
              paired.ratio().ci95()
            })
        .containsExactly(
            new double[] {
              3,
              2,
              -1,
              1.96 * Math.sqrt(26 / 12.0),
              10 / 3.0,
              14 / 3.0,
              0.75,
              1.96 * Math.sqrt(18.5 / 12) / 4
            },
            within(1e-12));
    assertThat(row.risk().text()).isEqualTo("3.000 ± 2.1");
  }

  @Test
  void oneReplicationDominatesAboveAQuarter() {
    double[] risks = Vectors.filled(61, 1);
    risks[0] = 20;
    assertThat(cell(risks).best().dominated()).isFalse();
    risks[0] = 21;
    assertThat(cell(risks).best().dominated()).isTrue();
  }

  @Test
  void failuresCostTheRankHoweverLowTheRest() {
    Findings.CellRows cell =
        cell(new double[] {FAILED, 0.1, 0.1}, new double[] {3, 3, 3}, new double[] {1, 1, 1});
    assertThat(cell.rows())
        .extracting(Row::verdict)
        .containsExactly(Verdict.LEFT_OUT, Verdict.UNSETTLED, Verdict.BEST);
    assertThat(cell.rows())
        .extracting(Row::flaggedName)
        .containsExactly("e0 (1 failed)", "e1", "e2");
    assertThat(cell(new double[] {FAILED}).best().verdict()).isEqualTo(Verdict.LEFT_OUT);
    List<Standing> standings =
        Standing.of(
            Stream.of(
                    cell,
                    cell(new double[] {2, 2, 2}, new double[] {1, 1, 1}, new double[] {12, 12, 12}))
                .flatMap(each -> each.rows().stream()));
    assertThat(standings)
        .extracting(Standing::flaggedName)
        .containsExactly("e1", "e2", "e0 (1 failed)");
    Standing first = standings.get(0);
    assertThat(
            new double[] {
              first.cells(),
              first.wins(),
              first.unsettled(),
              first.typical(),
              first.worst(),
              first.notConverged(),
              first.millis()
            })
        .containsExactly(new double[] {2, 1, 1, Math.sqrt(3), 3, 2, 2}, within(1e-12));
  }

  private static Findings.CellRows contaminated(String contamination, int n, double risk) {
    Row.Tally tally = new Row.Tally(2, 0, 0, "", 1, 0, List.of());
    Manifest.Cell cell =
        Cells.of("inc", contamination, n, "ols", "mm")
            .finishedWith(
                2,
                List.of(),
                List.of(
                    new Manifest.MetricRow("ols", "bias", 1.0, null, 2, null),
                    new Manifest.MetricRow("mm", "bias", 2.0, null, 2, null),
                    new Manifest.MetricRow("mm", "cover", 3.0, null, 2, null)));
    return Findings.CellRows.of(cell, List.of(tally, tally), new double[][] {{risk, risk}, {1, 1}});
  }

  private static Findings findings(Findings.CellRows... cells) {
    return Findings.of(
        Cells.manifest(
            "{'time-limit': 1}",
            Arrays.stream(cells).map(Findings.CellRows::cell).toArray(Manifest.Cell[]::new)),
        List.of(cells));
  }

  @Test
  void theCleanCellOfSeveralSweepsCountsOnce() {
    Findings.CellRows clean = contaminated("vertical:share=0", 20, 2);
    Findings.CellRows otherSize = contaminated("leverage:share=0", 40, 2);
    Findings.CellRows otherRisk = contaminated("plugin:share=0", 20, 3);
    Findings.CellRows dirty = contaminated("vertical:share=0.01", 20, 2);
    Findings findings =
        findings(
            clean,
            contaminated("leverage:share=0.0,size=3", 20, 2),
            contaminated("", 20, 2),
            otherSize,
            otherRisk,
            dirty);
    assertThat(findings.distinctCells()).containsExactly(clean, otherSize, otherRisk, dirty);
    assertThat(findings.standings()).extracting(Standing::cells).containsExactly(4, 4);
    assertThat(findings(contaminated("", 20, 2), contaminated("", 20, 2), clean).distinctCells())
        .hasSize(2);
  }

  @Test
  void rowsAndMetricsAreFoundByName() {
    Findings.CellRows cell = contaminated("", 20, 2);
    assertThat(findings(cell, cell).estimators()).containsExactly("ols", "mm");
    assertThat(findings(cell, cell).metrics()).containsExactly("bias", "cover");
    assertThat(cell.row("lad")).isEmpty();
    Row mm = cell.row("mm").orElseThrow();
    assertThat(mm.n()).isEqualTo(20);
    assertThat(mm.metric("bias").map(Manifest.MetricRow::value)).contains(2.0);
    assertThat(mm.metric("cover").map(Manifest.MetricRow::value)).contains(3.0);
    assertThat(cell.rows().get(0).metric("cover")).isEmpty();
    assertThat(cell.rows().get(0).best().ratio().value()).isEqualTo(2);
  }

  @Test
  void aMeanNeedsOneValueAndItsIntervalTwo() {
    assertThat(Mean.of(new double[0]).value()).isNaN();
    assertThat(Mean.of(new double[] {3}).text()).isEqualTo("3.000");
    assertThat(Mean.of(new double[] {1e200, 3e200}).ci95()).isCloseTo(1.96e200, within(1e188));
    assertThat(
            Stream.of(0.9, 1.0, 1.1, Double.NaN).map(ci95 -> new Mean(4, ci95).hasPrecision(0.25)))
        .containsExactly(true, true, false, true);
  }

  @Test
  void risksThatDifferByRoundingAreTheSameFit() {
    Paired paired =
        Paired.of(
            new double[] {1e6 + 1e-4, 0, 1e-6 - 1e-14, FAILED}, new double[] {1e6, 0, 1e-6, 1});
    assertThat(paired.differs()).isOne();
    assertThat(paired.better()).isOne();
    assertThat(Paired.of(new double[] {0}, new double[] {0}).ratio().value()).isOne();
    assertThat(Paired.of(new double[] {FAILED}, new double[] {1}).ratio().value()).isNaN();
  }
}

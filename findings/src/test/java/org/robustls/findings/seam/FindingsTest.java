package org.robustls.findings.seam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.robustls.core.internal.linear.Vectors;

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
        .extracting(Row::place)
        .containsExactly(Place.LEFT_OUT, Place.UNSETTLED, Place.BEST);
    assertThat(cell.rows())
        .extracting(Row::flaggedName)
        .containsExactly("e0 (1 failed)", "e1", "e2");
    assertThat(cell(new double[] {FAILED}).best().place()).isEqualTo(Place.LEFT_OUT);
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
}

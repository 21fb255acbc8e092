package org.robustls.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.robustls.core.InvalidInputException;

class ManifestTest {
  private static final String SUITE = "{'time-limit': 60, 'name': 'mine'}";
  private static final Manifest.Cell CELL = Cells.of("inc:d=3", "", 20, "ols", "huber");

  private static Manifest manifest(
      int version, int replications, String suite, List<Manifest.Cell> cells) {
    return new Manifest(
        version,
        true,
        1,
        replications,
        Cells.manifest(SUITE, CELL).environment(),
        "",
        Map.of(),
        List.of(),
        Cells.json(suite),
        cells);
  }

  private static Manifest.Cell cell(int n, int replications, int baseline) {
    return new Manifest.Cell(
        "",
        "inc",
        "",
        n,
        1,
        0,
        "",
        "",
        false,
        replications,
        baseline,
        CELL.series(),
        List.of(),
        List.of());
  }

  private static void assertWrong(String field, Runnable making) {
    assertThatThrownBy(making::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("'" + field + "' is wrong");
  }

  @Test
  void aDamagedFieldIsNamed() {
    int most = Manifest.MOST_REPLICATIONS;
    assertThat(manifest(1, 1, SUITE, List.of(cell(1, 1, 0))).replications()).isOne();
    assertThat(manifest(1, most, SUITE, List.of(cell(1, most, 1))).replications()).isEqualTo(most);
    assertWrong("format_version", () -> manifest(0, 1, SUITE, List.of(CELL)));
    assertWrong("replications", () -> manifest(1, 0, SUITE, List.of(CELL)));
    assertWrong("replications", () -> manifest(1, most + 1, SUITE, List.of(CELL)));
    assertWrong("cells", () -> manifest(1, 1, SUITE, List.of()));
    assertWrong("suite", () -> manifest(1, 1, "{'time-limit': 0}", List.of(CELL)));
    assertWrong("n", () -> cell(0, 1, 0));
    assertWrong("replications", () -> cell(1, 0, 0));
    assertWrong("replications", () -> cell(1, most + 1, 0));
    assertWrong("baseline", () -> cell(1, 1, -1));
    assertWrong("baseline", () -> cell(1, 1, 2));
  }

  @Test
  void aTitleHoldsWhatTellsACellFromOthers() {
    assertThat(Cells.of("inc:d=3", "vertical:share=0.1", 20, "ols").title())
        .isEqualTo("inc:d=3, gaussian, vertical:share=0.1, n=20");
    assertThat(Cells.labelled("A", "inc:d=3", false, 0.5, "ball:radius=2").family())
        .isEqualTo("A: inc:d=3, lambda=0.5, ball:radius=2");
    assertThat(Cells.labelled("A", "population:target=y", true, 0, "").family())
        .isEqualTo("A: target=y");
    assertThat(Cells.labelled("", "population:target=y", true, 0, "").family())
        .isEqualTo("population:target=y");
    assertThat(Cells.labelled("A", "wages", true, 0, "").family()).isEqualTo("A: wages");
  }

  @Test
  void theSuiteIsReadFromItsOwnKeys() {
    Manifest plain = Cells.manifest(SUITE, CELL, Cells.of("hcc", "", 5, "ols", "lad"));
    assertThat(plain.name()).isEqualTo("mine");
    assertThat(plain.keys()).containsExactlyInAnyOrder("key-ols", "key-huber", "key-lad");
    assertThat(plain.published()).isFalse();
    assertThat(plain.precision()).isZero();
    assertThat(plain.figures()).isEmpty();
    Manifest full =
        Cells.manifest(
            "{'time-limit': 1, 'published': true, 'precision': 0.05, 'figures': [{'y': 'q90', 'x':"
                + " 'n'}]}",
            CELL);
    assertThat(full.published()).isTrue();
    assertThat(full.precision()).isEqualTo(0.05);
    assertThat(full.figures()).containsExactly(FigureRequest.of("q90", "n"));
  }

  @Test
  void cellsMayFinishAfterDifferentNumbersOfReplications() {
    Manifest started = Cells.manifest(SUITE, CELL);
    assertThat(started.effort()).isEqualTo("4 replications a cell");
    Manifest finished =
        started.finishedWith(
            List.of(
                CELL.finishedWith(1200, List.of(), List.of()),
                CELL.finishedWith(3000, List.of(), List.of())));
    assertThat(finished.complete()).isTrue();
    assertThat(finished.effort()).isEqualTo("1,200 to 3,000 replications a cell");
  }

  private static Manifest.BoundRow bound(
      Double confidence,
      Double value,
      Double empirical,
      List<String> notVerified,
      List<String> warnings) {
    return new Manifest.BoundRow(
        "erm",
        0.05,
        confidence,
        "ols",
        value,
        empirical,
        null,
        null,
        false,
        false,
        List.of(),
        notVerified,
        Manifest.BoundRow.UPPER,
        warnings);
  }

  @Test
  void aBoundCarriesItsDoubtsAndItsSlack() {
    Manifest.BoundRow sound = bound(0.95, 6.0, 4.0, List.of(), List.of());
    assertThat(sound.caveat()).isEmpty();
    assertThat(sound.statistic()).isEqualTo("quantile");
    assertThat(sound.slack()).isEqualTo(1.5);
    Manifest.BoundRow doubted = bound(null, 6.0, null, List.of("a", "b"), List.of("c"));
    assertThat(doubted.caveat()).isEqualTo("; not verified: a; b; warning: c");
    assertThat(doubted.statistic()).isEqualTo("mean");
    assertThat(doubted.slack()).isNull();
    assertThat(bound(null, null, 4.0, List.of(), List.of()).slack()).isNull();
  }
}

package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.models.spi.Errors;

/** What a reader sees of a fit. The numbers of the small table can be worked out by hand. */
class PresentationTest {
  /** The slope is 0.8, the intercept 0.6, and σ̂² = 3.6/3. */
  private static final DataSet SMALL =
      DataSet.ofColumns(new double[][] {{1, 2, 3, 4, 5}}, new double[] {1, 3, 2, 5, 4})
          .withIntercept();

  private static final DataSet HEAVY = Fixtures.heavy(1, 60, 3).withIntercept();
  @TempDir Path folder;

  private static FittedModel classical(DataSet data) {
    return Regressor.of("ols").withErrors("classical").withLevel(0.9).fit(data);
  }

  private static String squeezed(String text) {
    return text.replaceAll(" +", " ");
  }

  @Test
  void aSummaryHasItsFactsItsTableAndItsTests() {
    FittedModel fitted = classical(SMALL);
    assertThat(fitted.facts())
        .containsExactly(
            "ols fit of y: converged",
            "rows used: 5, missing: 0, trimmed: 0",
            "standard errors: classical, for noise of one variance",
            "The 90% intervals are about the least-squares coefficients.");
    assertThat(fitted.footnotes())
        .containsExactly(
            "R-squared: 0.6400, adjusted: 0.5200, residual scale: 1.0954",
            "test that all slopes are zero: F = 5.333 on 1 and 3 degrees of freedom, p-value 0.10");
    assertThat(fitted.coefficientCells())
        .containsExactly(
            List.of("coefficient", "estimate", "std. error", "90% lower", "90% upper", "p-value"),
            List.of("(intercept)", "0.6000000", "1.149", "-2.1038", "3.3038", "0.64"),
            List.of("x1", "0.8000000", "0.3464", "-0.015229", "1.6152", "0.10"));
    assertThat(fitted.summary(List.of()))
        .isEqualTo(fitted.summary())
        .doesNotContain("least weight");
    assertThat(squeezed(fitted.summary(List.of(fitted.test("2*x1 - 1 = 0.1")))))
        .endsWith("2*x1 - 1 = 0.1 0.5000000 0.6928 -1.1305 2.1305 0.5208 1, 3 0.52\n");
    assertThat(
            Regressor.of("ols")
                .withErrors("classical")
                .withLevel(0.9)
                .coefficients(SMALL, fitted.fit()))
        .isEqualTo(fitted.coefficients());
  }

  @Test
  void aRobustFitListsItsRowsOfLeastWeightAndItsDiagnostics() {
    double[] response = HEAVY.response().clone();
    response[7] += 1000;
    FittedModel fitted = Regressor.of("lts").withBootstrap(0).fit(HEAVY.withResponse(response));
    assertThat(fitted.downWeightedCells())
        .hasSize(11)
        .first()
        .isEqualTo(List.of("line", "weight", "residual"));
    assertThat(fitted.downWeightedCells().get(1)).startsWith("" + fitted.matrix().line(7), "0");
    assertThat(fitted.summary())
        .contains("trimmed: 28", "h: 32, ", "none: not asked for", "Rows of least weight")
        .doesNotContain("intervals are about");
  }

  @Test
  void aSelectingFitListsOnlyWhatItKeeps() {
    FittedModel fitted = Regressor.of("lasso:penalty=1.5").fit(HEAVY);
    assertThat(fitted.coefficientCells())
        .extracting(row -> row.get(0))
        .containsExactly("coefficient, if not zero", "(intercept)", "x2", "x3");
  }

  @Test
  void tooFewRowsAreAWarningUnlessTheEstimatorSelects() {
    DataSet wide = Fixtures.heavy(2, 4, 6).withIntercept();
    assertThat(Regressor.of("ols").fit(wide).warnings())
        .singleElement()
        .asString()
        .contains("fewer rows", "least norm");
    assertThat(Regressor.of("ridge:lambda=1").fit(wide).warnings())
        .singleElement()
        .asString()
        .contains("fewer rows", "no standard errors");
    assertThat(Regressor.of("lasso:penalty=1").fit(wide).warnings()).isEmpty();
  }

  @Test
  void termsThatCancelAreAWarning() {
    double[] noise = RandomStream.of(3).nextGaussians(50);
    for (double offset : new double[] {1e6, 1e14}) {
      DataSet data =
          DataSet.ofColumns(
                  new double[][] {Vectors.generate(50, i -> offset + i)},
                  Vectors.generate(50, i -> i + noise[i]))
              .withIntercept();
      assertThat(Regressor.of("ols").fit(data).warnings().toString().contains("cancel so far"))
          .isEqualTo(offset > 1e6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1; | x1 | 0.80 | 0.35 | -0.02 | 1.62 | 0.104 |",
        "1000; | x1 | 800 | 346 | -15 | 1615 | 0.104 |",
        "1e-12; | x1 | 8.000e-13 | 3.464e-13 | -1.523e-14 | 1.615e-12 | 0.104 |",
        "1e16; | x1 | 8.000e+15 | 3.464e+15 | -1.523e+14 | 1.615e+16 | 0.104 |"
      })
  void anExportShowsTwoDigitsOfItsSmallestError(double unit, String row) throws IOException {
    classical(SMALL.withResponse(Vectors.scaled(unit, SMALL.response())))
        .export(folder.resolve("t.md"));
    assertThat(squeezed(Files.readString(folder.resolve("t.md")))).contains(row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.md", "t.tex"})
  void anExportIsKnownAgainUnlessItWasEdited(String name) throws IOException {
    Path file = folder.resolve(name);
    assertThat(FittedModel.isExport(file)).isFalse();
    classical(HEAVY).export(file);
    assertThat(FittedModel.isExport(file)).isTrue();
    assertThat(Model.isModel(file)).isFalse();
    String text = Files.readString(file);
    assertThat(text.contains("0.001")).isEqualTo(!name.endsWith("csv"));
    for (String edited :
        List.of(
            text + "my note\n", "my note\n" + text, text + text.lines().toList().get(2) + "\n")) {
      Files.writeString(file, edited);
      assertThat(FittedModel.isExport(file)).as(edited).isFalse();
    }
    // As release 1.1.0 wrote it, without a seal.
    Files.writeString(file, text.replaceFirst("(\n<!--|%) robustls \\w+( -->)?\n$", ""));
    assertThat(FittedModel.isExport(file)).isTrue();
  }

  @Test
  void neweyWestTakesItsLagsFromTheRows() {
    FittedModel fitted =
        Regressor.of("ols")
            .withErrors("newey-west")
            .fit(Fixtures.heavy(1, 1000, 1).withIntercept());
    assertThat(fitted.inferenceMethod()).contains("with 6 lags");
    assertThat(fitted.significance().get(0).degreesOfFreedom()).isEqualTo(998);
  }

  @Test
  void aContrastHasWelchsDegreesOfFreedom() {
    Errors errors =
        Errors.of("two samples", new double[][] {{1, 0}, {0, 0.75}}, new double[] {4, 20});
    assertThat(errors.degreesOfFreedom(new double[] {1, -2})).isEqualTo(20);
    assertThat(errors.degreesOfFreedom(new double[] {2, -2}))
        .isCloseTo(49 / (16 / 4.0 + 9 / 20.0), within(1e-12));
    assertThat(errors.standardError(new double[] {1, -2})).isEqualTo(2);
  }
}

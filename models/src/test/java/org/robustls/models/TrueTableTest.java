package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;

/** Each number of a table of coefficients says whose it is, and what it rests on. */
class TrueTableTest {
  private static final DataSet HEAVY = Fixtures.heavy(1, 300, 3).withIntercept();

  @TempDir Path folder;

  /** The first feature marks the last rows, whose responses get these shifts. */
  private static DataSet withRareLevel(double... shifts) {
    RandomStream random = RandomStream.of(4);
    int first = 200 - shifts.length;
    return DataSet.ofColumns(
            new double[][] {
              Vectors.generate(200, i -> i < first ? 0 : 1), random.nextGaussians(200)
            },
            Vectors.generate(200, i -> random.nextGaussian() + (i < first ? 0 : shifts[i - first])))
        .withIntercept();
  }

  @ParameterizedTest
  @CsvSource({
    "auto, false, 4",
    "auto, true, 1",
    "adaptive-huber, false, 4",
    "minmax-saddle, false, 4"
  })
  void anExportedStatisticIsTheNamedEstimateOverItsError(
      String spec, boolean independent, int borrowed) throws IOException {
    FittedModel fitted = Regressor.of(spec).withIndependentNoise(independent).fit(HEAVY);
    Path file = folder.resolve("t.csv");
    fitted.export(file);
    List<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(Files.readString(file)).stream().toList();
    ToDoubleBiFunction<NamedCsvRecord, String> number =
        (row, column) -> Double.parseDouble(row.getField(column));
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(number.applyAsDouble(row, "statistic"))
                    .isEqualTo(
                        number.applyAsDouble(row, row.getField("error.of"))
                            / number.applyAsDouble(row, "std.error")))
        .filteredOn(row -> row.getField("error.of").equals("ols.estimate"))
        .hasSize(borrowed);
    assertThat(
            rows.stream().mapToDouble(row -> number.applyAsDouble(row, "ols.estimate")).toArray())
        .containsExactly(Estimators.leastSquares(HEAVY).coefficients());
    assertThat(fitted.coefficientCells().get(0))
        .contains("OLS estimate", independent ? "error of" : "OLS std. error");
    assertThat(FittedModel.isExport(file)).isTrue();
  }

  @Test
  void onlyAFitThatBorrowsItsErrorsHasLeastSquaresBeside() {
    assertThat(Regressor.of("ols").fit(HEAVY).leastSquares()).isEmpty();
    assertThat(Regressor.of("huber").fit(HEAVY).leastSquares()).isEmpty();
    assertThat(Regressor.of("auto").withBootstrap(0).fit(HEAVY).leastSquares()).isEmpty();
    assertThat(
            Regressor.of("auto")
                .withErrors("hc1")
                .fit(HEAVY)
                .leastSquares()
                .orElseThrow()
                .coefficients())
        .isEqualTo(Regressor.of("ols").withErrors("hc1").fit(HEAVY).coefficients());
  }

  @Test
  void assumingIndependenceChoosesThatFormOfAuto() {
    assertThat(Regressor.of("auto").withIndependentNoise(true).fit(HEAVY).fit().coefficients())
        .isEqualTo(Estimators.of("auto:noise=independent").fit(HEAVY).coefficients());
  }

  @Test
  void theRowsThatSeparateAFitFromLeastSquaresAreNamed() {
    RandomStream random = RandomStream.of(2);
    double[] treated = Vectors.generate(1000, i -> i % 2);
    FittedModel fitted =
        Regressor.of("auto:noise=independent")
            .fit(
                DataSet.ofColumns(
                        new double[][] {treated},
                        Vectors.generate(
                            1000, i -> random.nextGaussian() + (i % 200 == 1 ? 30 : 0)))
                    .withIntercept());
    Disagreement slope =
        fitted.disagreements().stream()
            .filter(one -> one.name().equals("x1"))
            .findFirst()
            .orElseThrow();
    Coefficient theirs = fitted.leastSquares().orElseThrow().coefficients().get(1);
    assertThat(slope.standardErrors())
        .isGreaterThan(1)
        .isCloseTo(
            (theirs.estimate() - fitted.fit().coefficients()[1]) / theirs.standardError(),
            within(1e-12));
    assertThat(slope.lines()).containsExactlyInAnyOrder(2, 202, 402, 602, 802);
    assertThat(slope.share()).isCloseTo(1, within(0.1));
    assertThat(fitted.summary()).containsPattern("'x1' lies .* from its OLS estimate. Lines .*202");
  }

  @Test
  void aLevelWhoseRowsAreAllTrimmedGetsAWarningAndNoError() {
    FittedModel fitted = Regressor.of("tukey").fit(withRareLevel(0, 42));
    assertThat(fitted.warnings()).singleElement().asString().startsWith("'x1' rests on no row");
    assertThat(fitted.coefficients())
        .extracting(row -> Double.isNaN(row.standardError()))
        .containsExactly(false, true, false);
    assertThat(fitted.test("x1 + x2").pValue()).isNaN();
  }

  @Test
  void aCoefficientOfFewRowsGetsAWarningWithTheirCount() {
    assertThat(Regressor.of("mm").fit(withRareLevel(0, 42)).warnings())
        .singleElement()
        .asString()
        .startsWith("'x1' (about 1) rests on few rows");
    assertThat(Regressor.of("auto").fit(withRareLevel(0, 0, 0)).warnings())
        .singleElement()
        .asString()
        .startsWith("'x1' (about 3)");
    assertThat(Regressor.of("auto").fit(withRareLevel(new double[8])).warnings()).isEmpty();
    assertThat(Regressor.of("ridge:lambda=1").fit(withRareLevel(0, 0)).warnings()).isEmpty();
  }

  @Test
  void aFrequencyCountsAsSoManyRowsAndOtherWeightsDoNot() {
    DataSet data = withRareLevel(0, 0);
    Table table =
        Table.of(List.of("g", "w", "y"), data.column(1), Vectors.filled(200, 5), data.response());
    for (RowWeights.Meaning kind : RowWeights.Meaning.values()) {
      assertThat(
              Regressor.of("ols")
                  .fit(
                      ModelMatrix.of(
                          table, ModelDefinition.ofFormula("y ~ g").withWeights("w", kind)))
                  .warnings()
                  .toString()
                  .contains("few rows"))
          .as("%s", kind)
          .isEqualTo(kind != RowWeights.Meaning.FREQUENCY);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.md", "t.tex"})
  void severalFitsStandSideBySide(String name) throws IOException {
    Path table = Fixtures.ROOT.resolve("examples/stackloss.csv");
    SideBySide fits =
        SideBySide.of(
            List.of(
                Regressor.of("ols")
                    .withErrors("classical")
                    .fit(table, ModelDefinition.ofFormula("stack.loss ~ Air.Flow")),
                Regressor.of("auto").withErrors("classical").fit(table, "stack.loss"),
                Regressor.of("mm").withBootstrap(0).fit(table, "stack.loss")));
    assertThat(fits.summary().replaceAll(" +", " "))
        .contains(
            "(1) ols (2) auto (3) mm",
            "Air.Flow 1.020 ",
            " (0.100) OLS 0.716 (0.135)\n",
            "\nR-squared 0.846 0.91",
            "robust R-squared 0.959");
    fits.export(folder.resolve(name));
    fits.export(folder.resolve(name));
    assertThat(Files.readString(folder.resolve(name)))
        .contains("Water.Temp", name.endsWith("csv") ? ",estimate,3,mm" : "OLS 0.716 (0.135)");
    assertThatThrownBy(() -> SideBySide.of(List.of())).hasMessageContaining("at least one");
  }
}

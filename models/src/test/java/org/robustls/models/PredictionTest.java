package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;

class PredictionTest {
  @TempDir Path folder;

  private static Table skewed(long seed, int n) {
    RandomStream random = RandomStream.of(seed);
    double[] x = random.nextGaussians(n);
    return Table.of(
        List.of("x", "y"),
        x,
        Vectors.generate(n, i -> x[i] + Math.exp(1.5 * random.nextGaussian())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber", "quantile:level=0.9"})
  void eachTailOfSkewedNoiseHoldsItsShare(String spec) {
    double below = 0;
    double above = 0;
    for (int seed = 0; seed < 200; seed++) {
      Table fresh = skewed(1000 + seed, 100);
      Intervals ends =
          Regressor.of(spec)
              .fit(ModelMatrix.of(skewed(seed, 199), "y"))
              .model()
              .predictionIntervals(fresh, 0.9);
      below +=
          Arrays.stream(Vectors.minus(fresh.numbers("y"), ends.lower()))
                  .filter(gap -> gap < 0)
                  .count()
              / 20_000.0;
      above +=
          Arrays.stream(Vectors.minus(fresh.numbers("y"), ends.upper()))
                  .filter(gap -> gap > 0)
                  .count()
              / 20_000.0;
    }
    // The folds' fits differ, which blurs a sharp edge of the noise and errs on the safe side.
    assertThat(List.of(below, above)).allSatisfy(share -> assertThat(share).isLessThan(0.06));
    assertThat(below + above).isGreaterThan(0.07);
  }

  @Test
  void tooFewRowsForALevelAreRefused() {
    Model model = Regressor.of("ols").fit(ModelMatrix.of(skewed(1, 20), "y")).model();
    assertThatThrownBy(() -> model.predictionIntervals(skewed(2, 1), 0.95))
        .hasMessageContaining("needs 39");
    assertThatThrownBy(
            () ->
                Model.load(Path.of("src/test/resources/model-format-1.json"))
                    .predictionIntervals(skewed(2, 1), 0.9))
        .hasMessageContaining("save it again");
  }

  @Test
  void aSavedFormulaPredictsItsFittedValuesAndIntervals() {
    FittedModel fitted =
        Regressor.of("huber")
            .fit(
                ReferenceTest.PANEL,
                ModelDefinition.ofFormula(
                    "log(y) ~ arm*center(x) + scale(z):factor(size) + spline(`my age`, 4) + I(x >"
                        + " 0) + offset(z/100)"));
    fitted.model().save(folder.resolve("m"));
    Model model = Model.load(folder.resolve("m"));
    Table table = Table.read(ReferenceTest.PANEL, model.readOptions());
    assertThat(model.predict(table)).isEqualTo(fitted.fittedValues());
    assertThat(model.confidenceIntervals(table, 0.9).lower())
        .isEqualTo(fitted.model().confidenceIntervals(table, 0.9).lower());
    assertThat(model.predictionIntervals(table, 0.9).upper())
        .isEqualTo(fitted.model().predictionIntervals(table, 0.9).upper());
    assertThat(model.recipe().warnings(table)).isEmpty();
  }

  @Test
  void extrapolatingAPolynomialIsWarnedOf() {
    Model model =
        Regressor.of("ols")
            .fit(ModelMatrix.of(skewed(1, 50), ModelDefinition.ofFormula("y ~ poly(x, 3)")))
            .model();
    assertThat(model.recipe().warnings(Table.of(List.of("x"), new double[] {0, 99})))
        .singleElement()
        .asString()
        .contains("line 2", "'x'");
  }

  @Test
  void theTableIsExportedForOtherPrograms() throws IOException {
    FittedModel fitted =
        Regressor.of("ols")
            .fit(
                ModelMatrix.of(
                    Table.of(
                        List.of("a|_%", "y"), new double[] {1, 2, 3, 4}, new double[] {1, 3, 2, 4}),
                    "y"));
    for (String name : List.of("t.csv", "t.md", "t.tex", "t.tex")) {
      fitted.export(folder.resolve(name));
    }
    assertThat(Files.readString(folder.resolve("t.csv")))
        .startsWith("term,estimate,std.error,statistic,p.value,conf.low,conf.high,df\n");
    assertThat(Table.read(folder.resolve("t.csv")).numbers("estimate"))
        .containsExactly(new double[] {0.5, 0.8}, within(1e-12));
    assertThat(Files.readString(folder.resolve("t.md"))).contains("a\\|", "| 0.80 |");
    assertThat(Files.readString(folder.resolve("t.tex"))).contains("\\_\\%", "0.80");
    Path other = Files.writeString(folder.resolve("mine.csv"), "x,y");
    assertThatThrownBy(() -> fitted.export(other)).hasMessageContaining("not an exported table");
  }

  /**
   * From y ~ g*center(x) + offset(z), with x from 1 to 5 and the residuals 1, −2, 0, 2, −1 in each
   * group.
   */
  @Test
  void aStoredFormulaWithIntervalsStillOpens() throws IOException {
    Model model = Model.load(Path.of("src/test/resources/model-format-2-formula.json"));
    Table row =
        Table.read(
            Files.writeString(folder.resolve("new.csv"), "g,x,z\nb,5,10\n"), model.readOptions());
    assertThat(model.predict(row)[0]).isCloseTo(10 + 4 + 3 * 2, within(1e-9));
    // t(0.95; 6) times the root of σ²(1/5 + 4/10), with σ² = 20/6.
    assertThat(model.confidenceIntervals(row, 0.9).upper()[0])
        .isCloseTo(20 + 1.9431803 * Math.sqrt(2), within(1e-6));
    // The largest residual, 2, over one less its leverage of 0.3.
    assertThat(model.predictionIntervals(row, 1 - 2 / 11.0).upper()[0])
        .isCloseTo(20 + 2 / 0.7, within(1e-6));
  }
}

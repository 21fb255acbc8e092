package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;

class GoodnessOfFitTest {
  private static final Path PANEL = Fixtures.ROOT.resolve("examples/panel.csv");

  /** From R's summary.lm; for frequencies, of the repeated rows. */
  @ParameterizedTest
  @CsvSource({
    "x + arm + region, , , 0.241828378702, 0.228923329828, 2.34812895316, 18.7390517524",
    "x + arm + region, w, PRECISION, 0.26537602345, 0.252871785551, 2.51963043124, 21.2228866404",
    "x + arm + region, f, FREQUENCY, 0.273341003925, 0.267469012038, 2.39963590759, 46.5499628002",
    "0 + x + z, , , 0.294305945666, 0.288375743528, 25.3552735439, 49.628316009",
    "0 + x + z, w, PRECISION, 0.312545913399, 0.306768988301, 27.8968671213, 54.1024694148",
    "0 + x + z, f, FREQUENCY, 0.243102026867, 0.240062275971, 26.1534900804, 79.9743252572"
  })
  void leastSquaresHasTheFiguresOfLm(
      String terms,
      String weights,
      RowWeights.Meaning kind,
      double rSquared,
      double adjusted,
      double scale,
      double f) {
    ModelDefinition model = ModelDefinition.ofFormula("y ~ " + terms);
    GoodnessOfFit goodness =
        Regressor.of("ols")
            .withErrors("classical")
            .fit(PANEL, kind == null ? model : model.withWeights(weights, kind))
            .goodness();
    assertThat(
            new double[] {
              goodness.rSquared(),
              goodness.adjustedRSquared(),
              goodness.scale(),
              goodness.slopes().orElseThrow().statistic()
            })
        .containsExactly(new double[] {rSquared, adjusted, scale, f}, within(1e-8));
    assertThat(goodness.robust()).isFalse();
  }

  @Test
  void mmHasTheFiguresOfLmrob() {
    GoodnessOfFit goodness =
        Regressor.of("mm")
            .fit(Fixtures.ROOT.resolve("examples/stackloss.csv"), "stack.loss")
            .goodness();
    assertThat(goodness.robust()).isTrue();
    assertThat(goodness.rSquared()).isCloseTo(0.9592785, within(1e-6));
    assertThat(goodness.adjustedRSquared()).isCloseTo(0.9520924, within(1e-6));
  }

  /** The signal and the noise both have variance 1. */
  @ParameterizedTest
  @ValueSource(strings = {"huber", "tukey", "l1", "lts:starts=20", "mm:starts=20"})
  void aRobustRSquaredIsThatOfTheCleanRows(String spec) {
    RandomStream random = RandomStream.of(1);
    double[] x = random.nextGaussians(4000);
    DataSet data =
        DataSet.ofColumns(
                new double[][] {x},
                Vectors.generate(4000, i -> x[i] + (i < 20 ? 1000 : 1) * random.nextGaussian()))
            .withIntercept();
    assertThat(Regressor.of(spec).withBootstrap(0).fit(data).goodness().rSquared())
        .isCloseTo(0.5, within(0.04));
  }

  @Test
  void whatDoesNotApplyIsLeftOut() {
    DataSet data = Fixtures.heavy(1, 80, 2).withIntercept();
    assertThat(Regressor.of("quantile:level=0.9").fit(data).goodness().rSquared()).isNaN();
    GoodnessOfFit lasso = Regressor.of("lasso:penalty=0.1").fit(data).goodness();
    assertThat(lasso.rSquared())
        .isBetween(0.0, Regressor.of("ols").fit(data).goodness().rSquared());
    assertThat(lasso.adjustedRSquared()).isNaN();
    assertThat(lasso.slopes()).isEmpty();
    assertThat(Regressor.of("ols").fit(data.withResponse(Vectors.filled(80, 0.1))).footnotes())
        .singleElement()
        .asString()
        .startsWith("residual scale: 0");
  }
}

package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.estimators.Influence;

/** A wide factor takes the sparse route, and must give what absorbing it and closed forms give. */
class ManyLevelsTest {
  private static final int ROWS = 1500;
  private static final int LEVELS = 150;

  private static FittedModel fit(String estimator, String formula, String weights) {
    RandomStream random = RandomStream.of(1);
    double[] g = Vectors.generate(ROWS, i -> i % LEVELS);
    double[] x = Vectors.generate(ROWS, i -> 1e5 + random.nextGaussian());
    double[] y =
        Vectors.generate(
            ROWS,
            i ->
                x[i]
                    + Math.sin(g[i])
                    + random.nextGaussian() * Math.pow(random.nextUniform(), -0.3));
    ModelDefinition model = ModelDefinition.ofFormula(formula);
    return Regressor.of(estimator)
        .fit(
            ModelMatrix.of(
                Table.of(
                    List.of("y", "x", "g", "w"),
                    y,
                    x,
                    g,
                    Vectors.generate(ROWS, i -> 1 + random.nextInt(3))),
                weights.isEmpty()
                    ? model
                    : model.withWeights("w", RowWeights.Meaning.of(weights))));
  }

  @ParameterizedTest
  @CsvSource({
    "ols,''",
    "ols,frequency",
    "huber,''",
    "huber,frequency",
    "huber,sampling",
    "tukey,precision",
    "adaptive-huber,''",
    "auto,''",
    "auto,frequency"
  })
  void theSlopeIsThatOfAbsorbing(String estimator, String weights) {
    Coefficient ours = fit(estimator, "y ~ x + factor(g)", weights).coefficients().get(1);
    Coefficient theirs = fit(estimator, "y ~ x | g", weights).coefficients().get(0);
    assertThat(ours.estimate()).isCloseTo(theirs.estimate(), within(1e-7));
    assertThat(ours.standardError()).isCloseTo(theirs.standardError(), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber", "adaptive-huber", "auto:version=2"})
  void theCovarianceIsThatOfTheRowsEffects(String estimator) {
    Influence sparse =
        fit(estimator, "y ~ center(x) + factor(g)", "frequency").fit().influence().orElseThrow();
    Influence dense =
        Influence.of(
            IntStream.range(0, sparse.dimension()).mapToObj(sparse::on).toArray(double[][]::new),
            sparse.leverages());
    assertThat(Doubles.concat(sparse.covariance(2)))
        .containsExactly(Doubles.concat(dense.covariance(2)), within(1e-10));
  }

  @Test
  void aLevelsErrorIsWelchs() {
    FittedModel fitted = fit("ols", "y ~ factor(g)", "");
    double[] residuals = fitted.rows().residuals();
    double squares =
        IntStream.range(0, ROWS)
            .filter(i -> i % LEVELS == 0 || i % LEVELS == 7)
            .mapToDouble(i -> residuals[i] * residuals[i])
            .sum();
    // HC3 divides each residual by 1 − 1/10, and each mean is of ten rows.
    assertThat(fitted.coefficients().get(7).standardError())
        .isCloseTo(Math.sqrt(squares) / 9, within(1e-9));
  }

  /**
   * A long table takes its sandwich in one pass, unless a giant in another level would drown a
   * variance.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9})
  void aLongTablesErrorIsThatOfItsLevel(double giant) {
    int n = 120_000;
    double[] y = RandomStream.of(1).nextGaussians(n);
    y[5] = giant;
    FittedModel fitted =
        Regressor.of("ols")
            .withErrors("hc0")
            .fit(
                ModelMatrix.of(
                    Table.of(List.of("y", "g"), y, Vectors.generate(n, i -> i % 20)),
                    ModelDefinition.ofFormula("y ~ factor(g)")));
    double[] first = Vectors.generate(n / 20, i -> y[20 * i]);
    double mean = Vectors.sum(first) / first.length;
    assertThat(fitted.coefficients().get(0).standardError())
        .isCloseTo(
            Vectors.norm(Vectors.generate(first.length, i -> first[i] - mean)) / first.length,
            withinPercentage(1e-5));
  }

  @Test
  void ridgeShrinksEachMeanByItsCount() {
    double[] means = fit("ols", "y ~ 0 + factor(g) + offset(x)", "").fit().coefficients();
    assertThat(fit("ridge:lambda=0.01", "y ~ 0 + factor(g) + offset(x)", "").fit().coefficients())
        .containsExactly(Vectors.scaled(10 / (10 + 0.01 * ROWS), means), within(1e-9));
    FittedModel free = fit("ridge:lambda=1e-14", "y ~ x + factor(g)", "");
    assertThat(free.fittedValues())
        .containsExactly(fit("ols", "y ~ x | g", "").fittedValues(), within(1e-6));
  }
}

package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.math.Stats;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.Estimator;

/** A row's influence is what repeating it does to the fit; its variance is that over samples. */
class InfluenceTest {
  /** An intercept and one feature, whose coefficients are both 1 in the mean. */
  static DataSet lognormal(long seed, int n, double heteroskedasticity) {
    RandomStream random = RandomStream.of(seed);
    double[] x = random.nextGaussians(n);
    return DataSet.ofColumns(
            new double[][] {x},
            Vectors.generate(
                n,
                i ->
                    1
                        + x[i]
                        + (Math.exp(random.nextGaussian()) - Math.exp(0.5))
                            * Math.exp(heteroskedasticity * x[i])))
        .withIntercept();
  }

  /**
   * Now and then auto falls back on least squares, so its errors are judged sample by sample. Under
   * dependent noise they are those of least squares, and may be too large.
   */
  @ParameterizedTest
  @CsvSource({
    "auto, 0",
    "auto, 0.4",
    "auto:noise=independent, 0",
    "auto:version=2, 0",
    "auto:version=2, 0.4"
  })
  void autosOwnErrorsCoverItsAverage(String spec, double heteroskedasticity) {
    Estimator auto = Estimators.of(spec);
    List<Fit> fits =
        IntStream.range(0, 400)
            .mapToObj(seed -> auto.fit(lognormal(seed, 500, heteroskedasticity)))
            .toList();
    for (int j : new int[] {0, 1}) {
      double centre =
          Toolkit.median(fits.stream().mapToDouble(fit -> fit.coefficients()[j]).toArray());
      assertThat(
              fits.stream()
                  .filter(
                      fit ->
                          Math.abs(fit.coefficients()[j] - centre)
                              < 1.96 * Math.sqrt(fit.sandwich().orElseThrow()[j][j]))
                  .count())
          .as("coefficient " + j)
          .isBetween(360L, heteroskedasticity == 0 ? 394L : 400L);
    }
  }

  /**
   * Taking the scale as known would leave the intercepts of the first three a quarter too small.
   */
  @ParameterizedTest
  @CsvSource({
    "huber, 0",
    "tukey, 0",
    "mm:starts=10, 0",
    "tukey, 0.4",
    "two-step-huber, 0.4",
    "adaptive-huber, 0",
    "score-matching, 0",
    "auto:version=1, 0"
  })
  void theErrorsAreTheSpreadOverSamples(String spec, double heteroskedasticity) {
    Estimator estimator = Estimators.of(spec);
    List<Fit> fits =
        IntStream.range(0, 400)
            .mapToObj(seed -> estimator.fit(lognormal(seed, 500, heteroskedasticity)))
            .toList();
    List<double[][]> covariances = fits.stream().map(fit -> fit.sandwich().orElseThrow()).toList();
    for (int j : new int[] {0, 1}) {
      double spread =
          Stats.of(fits.stream().mapToDouble(fit -> fit.coefficients()[j]))
              .sampleStandardDeviation();
      double claimed =
          Math.sqrt(
              covariances.stream().mapToDouble(matrix -> matrix[j][j]).average().orElseThrow());
      // The spread of 400 is itself uncertain by 4%, and a choice of loss from the data adds to it.
      assertThat(claimed / spread).as("coefficient " + j).isBetween(0.85, 1.15);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "mm"})
  void repeatingARowMovesASmoothFitByItsInfluence(String spec) {
    DataSet data = lognormal(1, 3000, 0.3);
    Fit fit = Estimators.of(spec).fit(data);
    double[] effects = fit.influence().orElseThrow().on(0);
    for (int row = 0; row < 5; row++) {
      Fit more =
          Estimators.of(spec)
              .fit(
                  data.select(
                      IntStream.concat(IntStream.range(0, 3000), IntStream.of(row)).toArray()));
      assertThat(more.coefficients()[0] - fit.coefficients()[0])
          .isCloseTo(effects[row], withinPercentage(2));
    }
  }

  @Test
  void anInfluenceBelongsToItsCoefficients() {
    Fit fit = Estimators.leastSquares(lognormal(1, 20, 0));
    assertThat(fit.withCoefficients(fit.coefficients()).influence()).isPresent();
    assertThat(fit.withCoefficients(new double[2]).influence()).isEmpty();
    assertThatThrownBy(() -> Influence.of(new double[1][2], new double[3]))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Influence.of(new double[1][1], new double[] {1}))
        .isInstanceOf(InvalidInputException.class);
  }
}

package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.spi.Estimator;

class PenalisedTest {
  private static final DataSet TALL = Fixtures.heavy(3, 150, 6).withIntercept();

  private static double deviation(double[] values, double[] weights) {
    double mean = Vectors.dot(values, weights) / Vectors.sum(weights);
    return Math.sqrt(
        Vectors.dot(Vectors.generate(values.length, i -> Math.pow(values[i] - mean, 2)), weights)
            / Vectors.sum(weights));
  }

  private static double slope(String penalty, double size, double lambda) {
    return switch (penalty) {
      case "scad" -> size <= lambda ? lambda : Math.max(0, 3.7 * lambda - size) / 2.7;
      case "mcp" -> Math.max(0, lambda - size / 3);
      default -> lambda;
    };
  }

  private static double score(String loss, double u) {
    return switch (loss) {
      case "huber" -> Math.max(-1.345, Math.min(1.345, u));
      case "cauchy" -> u / (1 + u * u / (2.385 * 2.385));
      default -> u;
    };
  }

  static Stream<Arguments> pairs() {
    return Lists.cartesianProduct(
            List.of("", "huber", "cauchy"),
            List.of("l1", "scad", "mcp"),
            List.of("", "frequency", "precision", "sampling"),
            List.of("tall", "wide"))
        .stream()
        .map(words -> Arguments.of(words.toArray()));
  }

  /** The conditions of a stationary point, from the definitions of the losses and penalties. */
  @ParameterizedTest
  @MethodSource("pairs")
  void everyLossMeetsEveryPenaltyAndWeight(String loss, String penalty, String kind, String shape) {
    DataSet plain = shape.equals("tall") ? TALL : Fixtures.heavy(4, 40, 70).withIntercept();
    int n = plain.rows();
    double[] noise = Fixtures.heavy(5, n, 1).response();
    DataSet data =
        plain.withResponse(
            Vectors.generate(
                n,
                i ->
                    3 * plain.column(1)[i]
                        + 0.8 * plain.column(2)[i]
                        + noise[i]
                        + (i == 0 && !loss.isEmpty() ? 1e4 : 0)));
    double[] w = Vectors.generate(n, i -> kind.isEmpty() ? 1 : 1 + i % 3);
    double lambda = 0.4;
    Fit fit =
        Estimators.of(
                "penalised:strength="
                    + lambda
                    + ",penalty="
                    + penalty
                    + (loss.isEmpty() ? "" : ",loss=" + loss))
            .fit(
                Problem.of(
                    data,
                    kind.isEmpty()
                        ? Optional.empty()
                        : Optional.of(RowWeights.of(RowWeights.Meaning.of(kind), w)),
                    List.of()),
                RandomStream.of(1));
    assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
    double[] r = data.residuals(fit.coefficients());
    double s = fit.scale().orElse(1);
    double[] scores =
        Vectors.generate(
            n,
            i ->
                (kind.equals("precision")
                        ? Math.sqrt(w[i]) * score(loss, Math.sqrt(w[i]) * r[i] / s)
                        : w[i] * score(loss, r[i] / s))
                    * s
                    / Vectors.sum(w));
    assertThat(Vectors.sum(scores)).isCloseTo(0, within(1e-6));
    for (int j = 1; j < data.dimension(); j++) {
      double size = deviation(data.column(j), w);
      double beta = fit.coefficients()[j] * size;
      assertThat(Vectors.dot(data.column(j), scores) / size)
          .isCloseTo(
              Math.signum(beta) * slope(penalty, Math.abs(beta), lambda),
              within(1e-6 + (beta == 0 ? lambda : 0)));
    }
    assertThat(fit.coefficients()[1]).isBetween(1.5, 4.0);
    if (!loss.isEmpty() && kind.isEmpty()) {
      assertThat(s).isCloseTo(Toolkit.robustScale(r), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "penalised:strength=0|ols",
        "penalised:loss=huber,strength=0|huber",
        "penalised:loss=huber(k=1),fixed-scale=0.3,strength=0|huber:threshold=0.3",
        "penalised:penalty=l1(mix=0.5)|lasso:mix=0.5",
        "penalised:loss=huber(k=1),scale=adaptive|huber-lasso",
        "penalised:loss=hampel(a=1,b=1e9,c=2e9),scale=adaptive,strength=0.2|huber-lasso:penalty=0.2",
        "penalised:penalty=scad,reweightings=0,strength=0.5|lasso:penalty=0.5",
        "penalised:penalty=mcp,strength=0.05|ols"
      })
  void itsSpecialCasesAreTheOtherEstimators(String pair, String other) {
    assertThat(Estimators.of(pair).fit(TALL).coefficients())
        .containsExactly(Estimators.of(other).fit(TALL).coefficients(), within(1e-6));
  }

  /** If a cluster's rows were split, its copies would reward the least penalty. */
  @Test
  void foldsKeepClustersWhole() {
    DataSet units =
        Fixtures.heavy(6, 30, 25)
            .withResponse(RandomStream.of(2).nextGaussians(30))
            .withIntercept();
    int[] clusters = IntStream.range(0, 300).map(i -> i / 10).toArray();
    DataSet copies = units.select(clusters);
    Estimator lasso = Estimators.of("lasso:folds=30");
    assertThat(
            lasso
                .fit(Problem.of(copies, Optional.empty(), List.of(clusters)), RandomStream.of(1))
                .coefficients())
        .containsExactly(lasso.fit(units).coefficients(), within(1e-6));
    assertThat(lasso.fit(copies).diagnostics().get("selected"))
        .isGreaterThan(lasso.fit(units).diagnostics().get("selected"));
  }
}

package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.spi.Estimator;

class LassoTest {
  private static final Path MADE_UP =
      Fixtures.ROOT.resolve("estimators/src/test/resources/made-up");

  static JsonNode reference(String peer) throws IOException {
    return new ObjectMapper().readTree(MADE_UP.resolve("wide-reference.json").toFile()).get(peer);
  }

  static DataSet table(JsonNode entry) throws IOException {
    return Fixtures.csv(MADE_UP.resolve(entry.get("table").asText() + ".csv"), "y");
  }

  static double[] numbers(JsonNode node) {
    return node.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @Test
  void penaltiesAndCoefficientsAreThoseOfGlmnet() throws IOException {
    assertThat(reference("glmnet")).hasSize(8);
    for (JsonNode entry : reference("glmnet")) {
      DataSet full = table(entry);
      DataSet data =
          entry.get("intercept").asBoolean()
              ? full
              : DataSet.ofColumns(
                  Arrays.copyOfRange(full.columns(), 1, full.dimension()), full.response());
      double[] penalties = numbers(entry.get("penalties"));
      for (int k = 0; k < penalties.length; k++) {
        Fit fit =
            Estimators.of("lasso:penalty=" + penalties[k] + ",mix=" + entry.get("mix")).fit(data);
        double[] theirs = numbers(entry.get("coefficients").get(k));
        assertThat(fit.coefficients()).containsExactly(theirs, within(1e-6));
        PenaltyPath path = fit.path().orElseThrow();
        int step = entry.get("steps").get(k).asInt();
        assertThat(path.penalties()[step]).isCloseTo(penalties[k], withinPercentage(1e-7));
        // The steps on the way are only about as exact as glmnet's by default.
        assertThat(
                Fixtures.distance(
                    data.residuals(path.coefficients().get(step)), data.residuals(theirs)))
            .isLessThan(2e-3 * Vectors.norm(data.response()));
      }
    }
  }

  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
  }

  /** Correlated features in their own units, one of them twice, and a giant response. */
  private static DataSet awkward(long seed, int n, int d) {
    DataSet plain = Fixtures.heavy(seed, n, d);
    double[][] columns = plain.columns().clone();
    for (int j = 1; j < d; j++) {
      columns[j] = Vectors.step(Vectors.scaled(j, columns[j]), 0.7, columns[j - 1]);
    }
    columns[d - 1] = columns[0];
    double[] response = Vectors.step(Fixtures.heavy(seed + 1, n, 1).response(), 3, columns[0]);
    response[0] += seed % 2 == 0 ? 1e4 : 0;
    return DataSet.ofColumns(columns, response).withIntercept();
  }

  @Property(tries = 80, seed = "1")
  void theOptimalityConditionsHold(
      @ForAll long seed,
      @ForAll @IntRange(min = 30, max = 120) int n,
      @ForAll @IntRange(min = 2, max = 200) int d,
      @ForAll boolean huber,
      @ForAll boolean net) {
    DataSet data = awkward(seed, n, d);
    double mix = net ? 0.4 : 1;
    double penalty = 0.05 + 2 * RandomStream.of(seed).nextUniform();
    Fit fit =
        Estimators.of((huber ? "huber-" : "") + "lasso:penalty=" + penalty + ",mix=" + mix)
            .fit(data);
    assertThat(fit.status()).isNotEqualTo(Fit.Status.NOT_CONVERGED);
    double[] residuals = data.residuals(fit.coefficients());
    double tau = huber ? fit.diagnostics().get("tau") : Double.POSITIVE_INFINITY;
    double[] scores = Arrays.stream(residuals).map(r -> Math.max(-tau, Math.min(tau, r))).toArray();
    assertThat(Vectors.sum(scores) / n).isCloseTo(0, within(1e-6));
    for (int j = 1; j <= d; j++) {
      double size = deviation(data.column(j));
      double slope = fit.coefficients()[j] * size;
      double pull =
          Vectors.dot(data.column(j), scores) / n / size
              - penalty * (1 - mix) * slope / deviation(data.response());
      assertThat(pull)
          .isCloseTo(
              Math.signum(slope) * penalty * mix, within(1e-6 + (slope == 0 ? penalty * mix : 0)));
    }
    if (huber) {
      assertThat(Vectors.dot(scores, scores) / (tau * tau))
          .isCloseTo(Math.log((double) n * d), within(1e-5));
    }
  }

  @Test
  void crossValidationIsThatOfSeparateFitsOnAnyNumberOfThreads() {
    DataSet data = Fixtures.heavy(3, 12, 4).withIntercept();
    Estimator lasso = Estimators.of("lasso:folds=12");
    PenaltyPath path = lasso.fit(data).path().orElseThrow();
    for (int k : new int[] {0, 20, 50}) {
      Estimator fixed = Estimators.of("lasso:penalty=" + path.penalties()[k]);
      double error = 0;
      for (int i = 0; i < 12; i++) {
        int out = i;
        error +=
            Math.pow(
                    data.residuals(
                            fixed
                                .fit(data.select(Vectors.where(12, row -> row != out)))
                                .coefficients())[i],
                    2)
                / 12;
      }
      assertThat(path.heldOutErrors()[k]).isCloseTo(error, withinPercentage(0.2));
    }
    assertThat(path.chosen())
        .isEqualTo(
            path.penalties()[
                Doubles.indexOf(path.heldOutErrors(), Doubles.min(path.heldOutErrors()))]);
    assertThat(Cores.useAll(() -> lasso.fit(data)).path().orElseThrow().heldOutErrors())
        .isEqualTo(path.heldOutErrors());
    assertThat(Estimators.of("lasso:folds=12,rule=sparse").fit(data).path().orElseThrow().chosen())
        .isGreaterThan(path.chosen());
  }

  @Test
  void hubersLossFindsTheSupportWhereAGiantRowHidesIt() {
    DataSet data = Fixtures.heavy(1, 100, 300);
    double[] response = Vectors.step(Fixtures.heavy(2, 100, 1).response(), 8, data.column(7));
    response[0] = 1e9;
    double[] fitted =
        Estimators.of("huber-lasso")
            .fit(DataSet.ofColumns(data.columns(), response))
            .coefficients();
    assertThat(Fixtures.distance(fitted, Vectors.generate(300, j -> j == 7 ? 8 : 0))).isLessThan(2);
  }
}

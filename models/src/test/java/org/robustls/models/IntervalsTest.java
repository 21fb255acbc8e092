package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.models.spi.Errors;

class IntervalsTest {
  private static final Path STACKLOSS = Fixtures.ROOT.resolve("examples/stackloss.csv");

  /** From R's sandwich package, for Water.Temp. */
  @ParameterizedTest
  @CsvSource({
    "hc0, 0.446527688635, 0.00994576162197, 0.518503553861",
    "hc1, 0.496287778889, 0.0182993995612, 0.431940566165",
    "hc2, 0.511843327722, 0.021551099747, 0.404880028787",
    "hc3, 0.588753796732, 0.0419207662164, 0.271086059591"
  })
  void errorsPValuesAndLevelsAreRs(String errors, double error, double p, double lower) {
    FittedModel fitted =
        Regressor.of("ols").withErrors(errors).withLevel(0.9).fit(STACKLOSS, "stack.loss");
    Coefficient row = fitted.coefficients().get(2);
    Significance test = fitted.significance().get(2);
    assertThat(
            new double[] {row.standardError(), test.pValue(), row.lower(), test.degreesOfFreedom()})
        .containsExactly(new double[] {error, p, lower, 17}, within(1e-10));
    assertThat(fitted.summary())
        .contains(
            "90% lower",
            "(" + errors.toUpperCase(Locale.ROOT) + ")", "about the least-squares coefficients.");
  }

  /**
   * Two groups whose claims have the same mean: small ones are frequent in one, and rare large ones
   * in the other.
   */
  private static DataSet claims(long seed) {
    RandomStream random = RandomStream.of(seed);
    double[] group = Vectors.generate(1000, i -> i % 2);
    return DataSet.ofColumns(
            new double[][] {group},
            Vectors.generate(
                1000,
                i -> Math.exp((0.3 + group[i]) * (random.nextGaussian() - (0.3 + group[i]) / 2))))
        .withIntercept();
  }

  private static long falseDifferences(Regressor regressor) {
    return IntStream.range(0, 200)
        .filter(seed -> regressor.fit(claims(seed)).significance().get(1).pValue() < 0.05)
        .count();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "auto:version=1",
        "adaptive-huber",
        "minmax",
        "two-step-huber",
        "score-matching"
      })
  void equalMeansAreSeldomCalledDifferent(String spec) {
    assertThat(falseDifferences(Regressor.of(spec))).isLessThanOrEqualTo(20);
  }

  @Test
  void assumingIndependenceWronglyIsWhatTheDefaultGuardsAgainst() {
    Regressor trusting = Regressor.of("two-step-huber").withIndependentNoise(true);
    assertThat(falseDifferences(trusting)).isGreaterThan(150);
    assertThat(trusting.fit(claims(1)).intervalsAbout())
        .contains("only if the noise is independent");
  }

  @Test
  void independenceNarrowsTheSlopesAndNotTheLevel() {
    DataSet features = Fixtures.heavy(1, 2000, 2);
    for (DataSet data :
        List.of(
            features.withIntercept(),
            DataSet.ofColumns(features.withIntercept().columns(), features.response()))) {
      List<Coefficient> usual = Regressor.of("auto:noise=independent").fit(data).coefficients();
      List<Coefficient> narrow =
          Regressor.of("auto").withIndependentNoise(true).fit(data).coefficients();
      assertThat(narrow.get(0)).isEqualTo(usual.get(0));
      assertThat(narrow.get(1).standardError()).isLessThan(0.8 * usual.get(1).standardError());
    }
  }

  @Property(tries = 40, seed = "1")
  void aPValueIsTheLevelAtWhichItsIntervalReachesZero(@ForAll long seed) {
    DataSet data = claims(seed).select(IntStream.range(0, 60).toArray());
    double p = Regressor.of("auto").fit(data).significance().get(1).pValue();
    for (double alpha : new double[] {0.999 * p, Math.min(0.9999, 1.001 * p)}) {
      FittedModel fitted = Regressor.of("auto").withLevel(1 - alpha).fit(data);
      Coefficient row = fitted.coefficients().get(1);
      Coefficient theirs = fitted.leastSquares().orElseThrow().coefficients().get(1);
      assertThat(theirs.lower() > 0 || theirs.upper() < 0).isEqualTo(p < alpha);
      assertThat(row.lower() > 0 || row.upper() < 0)
          .isEqualTo(p < alpha && row.estimate() * theirs.estimate() > 0);
      assertThat(row.estimate()).isBetween(row.lower(), row.upper());
    }
  }

  @Test
  void oneGiantRowLeavesFewDegreesOfFreedom() {
    DataSet data =
        DataSet.ofColumns(
            new double[][] {Vectors.filled(1000, 1)}, RandomStream.of(1).nextGaussians(1000));
    Regressor regressor = Regressor.of("ols").withErrors("satterthwaite");
    assertThat(regressor.fit(data).significance().get(0).degreesOfFreedom()).isEqualTo(999);
    data.response()[0] = 1e6;
    assertThat(regressor.fit(data).significance().get(0).degreesOfFreedom()).isBetween(2.0, 7.0);
  }

  @Test
  void errorsThatDoNotApplyAreRefusedAndAPluginsOwnAreUsed() {
    assertThatThrownBy(
            () -> Regressor.of("l1").withErrors("hc1").fit(STACKLOSS, "stack.loss").coefficients())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("l1", "--errors bootstrap");
    assertThatThrownBy(() -> Regressor.of("ols").withLevel(95))
        .hasMessageContaining("between 0 and 1");
    FittedModel fitted =
        Regressor.of("l1")
            .withErrors(
                subject ->
                    Errors.of(
                            "mine",
                            Vectors.diagonal(Vectors.filled(4, 4)),
                            Double.POSITIVE_INFINITY)
                        .withWarning("made up"))
            .fit(STACKLOSS, "stack.loss");
    Coefficient row = fitted.coefficients().get(0);
    assertThat(row.upper() - row.estimate()).isCloseTo(2 * 1.959964, within(1e-6));
    assertThat(fitted.summary()).contains("standard errors: mine", "what l1 tends to");
    assertThat(fitted.warnings()).contains("made up");
  }
}

package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;

class SaddleTest {
  private static Fit fit(String options, DataSet data) {
    return Estimators.of("minmax-saddle" + options).fit(data);
  }

  /** A few rows with a large error and a high leverage, so that least squares has challengers. */
  private static DataSet spiked(long seed, int n, int d) {
    DataSet data = Fixtures.heavy(seed, n, d);
    RandomStream random = RandomStream.of(seed, "spikes", 0);
    for (int i = 0; i < 3; i++) {
      data.column(i % d)[i] *= 3;
      data.response()[i] += 40 * random.nextGaussian();
    }
    return data;
  }

  /** With one constant feature and no residual beyond the threshold, Λ is the variance. */
  @Test
  void alphaIsAQuarterOverTheLargestWeightedError() {
    double[] signs = Vectors.generate(400, i -> 2 * (i % 2) - 1);
    assertThat(
            fit("", DataSet.ofColumns(new double[0][], Vectors.scaled(3, signs)).withIntercept())
                .diagnostics()
                .get("alpha"))
        .isCloseTo(1 / 36.0, within(1e-12));
    // Two groups, with the variances 1 and 25.
    double[] group = Vectors.generate(400, i -> i < 200 ? 0 : 1);
    DataSet uneven =
        DataSet.ofColumns(
                new double[][] {group}, Vectors.generate(400, i -> signs[i] * (1 + 4 * group[i])))
            .withIntercept();
    assertThat(fit("", uneven).diagnostics().get("alpha")).isCloseTo(1 / 100.0, within(1e-12));
    assertThat(fit(":select=variance,starts=1", uneven).diagnostics().get("alpha"))
        .isCloseTo(1 / 13.0, within(1e-12));
    assertThat(Estimators.of("minmax:select=theory").fit(uneven).diagnostics().get("alpha"))
        .isCloseTo(1 / 100.0, within(1e-12));
  }

  @Test
  void aGiantResponseMovesNeitherAlphaNorTheFit() {
    DataSet data = Fixtures.heavy(1, 2000, 3);
    Fit clean = fit("", data);
    data.response()[5] = 1e12;
    assertThat(fit("", data).diagnostics().get("alpha"))
        .isCloseTo(clean.diagnostics().get("alpha"), withinPercentage(25));
    assertThat(fit("", data).coefficients()).containsExactly(clean.coefficients(), within(0.15));
  }

  @Test
  void withASplitSampleEachRowMovesAlphaOrTheFitAlone() {
    DataSet data = Fixtures.heavy(2, 60, 2);
    Fit before = fit(":select=split", data);
    int forAlpha = 0;
    for (int i = 0; i < data.rows(); i++) {
      DataSet changed = data.copy();
      changed.response()[i] += 0.01;
      forAlpha +=
          fit(":select=split", changed)
                  .diagnostics()
                  .get("alpha")
                  .equals(before.diagnostics().get("alpha"))
              ? 0
              : 1;
    }
    assertThat(forAlpha).isEqualTo(12);
    assertThat(before.diagnostics()).containsEntry("rows_for_alpha", 12.0);
  }

  /** The largest 𝒟 against the fit on a grid in polar coordinates, from the definition. */
  private static double bruteForce(DataSet data, Fit fit) {
    double[] own = data.residuals(fit.coefficients());
    int turns = data.dimension() == 1 ? 2 : 240;
    double largest = 0;
    for (int turn = 0; turn < turns; turn++) {
      double angle = 2 * Math.PI * turn / turns;
      double[] direction =
          Arrays.copyOf(new double[] {Math.cos(angle), Math.sin(angle)}, data.dimension());
      for (double distance = 0.01; distance < 100; distance *= 1.03) {
        largest =
            Math.max(
                largest,
                Definitions.contrast(
                    fit.diagnostics().get("alpha"),
                    own,
                    data.residuals(Vectors.step(fit.coefficients(), distance, direction))));
      }
    }
    return largest;
  }

  @ParameterizedTest
  @CsvSource({"1, 30", "2, 8"})
  @Tag("slow")
  void theCertificateHoldsTheBruteForceMaximumTightly(int d, int samples) {
    requireCertificates(d, samples);
  }

  @Test
  void theCertificateHoldsOnAFewSamples() {
    requireCertificates(1, 8);
  }

  private static void requireCertificates(int d, int samples) {
    int contested = 0;
    for (int seed = 0; seed < samples; seed++) {
      DataSet data = spiked(seed, 50, d);
      Fit fit = fit(":solver=certified", data);
      double upper = fit.diagnostics().get("max_d_upper_bound");
      assertThat(bruteForce(data, fit)).isBetween(upper - 0.03, upper);
      assertThat(fit.diagnostics().get("gap")).isLessThan(0.005);
      assertThat(fit.notes()).anyMatch(note -> note.contains("is certified"));
      contested += upper > 0.01 ? 1 : 0;
    }
    assertThat(contested).isGreaterThan(samples / 8);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 200", "2, 20"})
  void theFastSolverIsAsGoodAsTheCertifiedOne(int d, int samples) {
    assertThat(
            IntStream.range(0, samples)
                .mapToObj(seed -> spiked(seed, 50, d))
                .filter(
                    data ->
                        bruteForce(data, fit("", data))
                            < fit(":solver=certified", data).diagnostics().get("max_d_upper_bound")
                                + 0.05)
                .count())
        .isGreaterThanOrEqualTo(95L * samples / 100);
  }

  @Test
  void itSaysWhatIsAHeuristicAndWhatIsNotCertified() {
    Fit fit = fit(":lambda=0.1", spiked(1, 80, 4));
    assertThat(fit.diagnostics()).containsEntry("gap_certified", 0.0).containsKey("gap");
    assertThat(String.join(" ", fit.notes()))
        .contains("heuristic", "only a lower bound", "bounded coefficients");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ":solver=certified|at most 3",
        ":solver=certified,lambda=1|lambda=0",
        ":solver=certified,psi=widest|psi=paper",
        ":solver=leave-out,starts=3|multistart",
        ":select=split|a fifth"
      })
  void whatItCannotDoIsRefused(String options, String reason) {
    assertThatThrownBy(() -> fit(options, Fixtures.heavy(1, 18, 4)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"skewed, 0.9, 1", "uneven, 0.9, 1", "symmetric, 0, 0.06"})
  void theHeuristicAdvisesAgainstItselfOnSkewedOrUnevenNoise(
      String noise, double least, double most) {
    double advised = 0;
    int trimmed = 0;
    for (int seed = 0; seed < 50; seed++) {
      RandomStream random = RandomStream.of(seed);
      double[] x = random.nextGaussians(500);
      double[] y =
          Vectors.generate(
              500,
              i ->
                  Math.exp(1.5 * random.nextGaussian())
                      * (noise.equals("skewed") ? 1 : 2 * random.nextInt(2) - 1)
                      * (noise.equals("uneven") ? Math.abs(x[i]) : 1));
      Fit fit =
          Estimators.of("minmax").fit(DataSet.ofColumns(new double[][] {x}, y).withIntercept());
      assertThat(fit.warnings()).isEmpty();
      assertThat(fit.advice()).allMatch(line -> line.contains("minmax-saddle"));
      advised += fit.advice().size();
      trimmed += Math.min(1, fit.rowsTrimmed());
    }
    assertThat(advised / trimmed).isBetween(least, most);
  }
}

package org.robustls.estimators.internal.subsample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.WorkingProblem;

class ConcentrationTest {
  private static int[] smallest(double[] residuals, int count) {
    return IntStream.range(0, residuals.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(residuals[i])))
        .limit(count)
        .mapToInt(i -> i)
        .sorted()
        .toArray();
  }

  private static double squares(double[] residuals, int[] rows) {
    return Arrays.stream(rows).mapToDouble(i -> residuals[i] * residuals[i]).sum();
  }

  private static double[] leastSquares(DataSet data, int[] rows) {
    DataSet part = data.select(rows);
    return new SimpleMatrix(part.columns())
        .transpose()
        .solve(new SimpleMatrix(part.response()))
        .getDDRM()
        .getData();
  }

  @Property(tries = 200, seed = "1")
  void theMarkedRowsAreThoseThatSortingGives(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @IntRange(min = 0, max = 20) int digits) {
    RandomStream random = RandomStream.of(seed);
    int size = 1 + random.nextInt(n);
    SmallestResiduals marker = new SmallestResiduals(size);
    double[] marks = new double[n];
    for (int round = 0; round < 5; round++) {
      double unit = Math.exp(3 * random.nextGaussian());
      double[] residuals =
          Vectors.generate(n, i -> unit * Math.rint(Math.scalb(random.nextGaussian(), digits)));
      int[] expected = smallest(residuals, size);
      assertThat(marker.mark(residuals, marks))
          .isCloseTo(squares(residuals, expected), withinPercentage(1e-10));
      assertThat(Vectors.where(n, i -> marks[i] == 1)).isEqualTo(expected);
    }
  }

  @Property(tries = 20, seed = "2")
  void updatedMomentsGiveTheFitOfTheRowsThemselves(@ForAll long seed) {
    DataSet data = Fixtures.heavy(seed, 900, 12);
    data.column(3)[5] = 1e6;
    data.response()[20] = 1e9;
    RandomStream random = RandomStream.of(seed);
    KeptMoments moments = new KeptMoments(new WorkingProblem(data), 450);
    for (int first = 0; first < 60; first += 3) {
      int[] rows = IntStream.range(first, first + 450).toArray();
      double[] kept = new double[900];
      Arrays.fill(kept, first, first + 450, 1);
      double[] at = random.nextGaussians(12);
      assertThat(moments.fit(kept, moments.changes(kept), at, data.residuals(at)))
          .containsExactly(leastSquares(data, rows), within(first > 20 ? 1e-10 : 1e-4));
    }
  }

  /** The sizes reach momentum, the growing samples and the steps among borderline rows. */
  @ParameterizedTest
  @CsvSource({"2000, false", "50000, false", "260000, false", "260000, true"})
  void aLargeFitEndsWhereAnotherStepGainsNothing(int n, boolean tied) {
    DataSet data = Fixtures.heavy(n, n, 3);
    for (int i = 0; i < n; i++) {
      // Two humps make the long valley, and bad leverage points a rival minimum.
      data.response()[i] += i % 2 == 0 ? 2 : -2;
      if (i % 5 == 0) {
        data.column(0)[i] += 30;
      }
      for (double[] column : Vectors.append(data.columns(), data.response())) {
        column[i] = tied ? Math.rint(column[i]) : column[i];
      }
    }
    Fit fit = Estimators.of("lts").fit(data);
    double[] residuals = data.residuals(fit.coefficients());
    int[] kept = smallest(residuals, (n + 4) / 2);
    double objective = squares(residuals, kept);
    assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
    assertThat(fit.diagnostics().get("objective")).isCloseTo(objective, withinPercentage(1e-8));
    assertThat(squares(data.residuals(leastSquares(data, kept)), kept))
        .isGreaterThan(objective * (1 - 1e-5));
    double[] atTruth = data.residuals(new double[] {1, 2, 3});
    assertThat(objective).isLessThan(squares(atTruth, smallest(atTruth, kept.length)));
  }
}

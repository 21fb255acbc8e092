package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;

class UniquenessTest {
  /** The optima form a polytope whose corners are fits through d rows, so count those. */
  private static int optimalCorners(DataSet data, double level) {
    int d = data.dimension();
    Map<List<Long>, Double> losses = new HashMap<>();
    for (Set<Integer> rows :
        Sets.combinations(IntStream.range(0, data.rows()).boxed().collect(Collectors.toSet()), d)) {
      DataSet few = data.select(Ints.toArray(rows));
      SimpleMatrix square = new SimpleMatrix(few.columns()).transpose();
      if (Math.abs(square.determinant()) > 1e-9) {
        double[] corner = square.solve(new SimpleMatrix(few.response())).getDDRM().getData();
        losses.put(
            Arrays.stream(corner).mapToObj(value -> Math.round(value * 1e7)).toList(),
            Arrays.stream(data.residuals(corner)).map(r -> r * (r < 0 ? level - 1 : level)).sum());
      }
    }
    double least = losses.values().stream().min(Double::compare).orElse(0.0);
    return (int) losses.values().stream().filter(loss -> loss < least + 1e-9).count();
  }

  @Test
  void theWarningComesExactlyWhenBruteForceFindsASecondOptimum() {
    int[] seen = new int[2];
    for (int seed = 0; seed < 1500; seed++) {
      RandomStream random = RandomStream.of(seed);
      int n = 6 + random.nextInt(7);
      double[][] columns = new double[random.nextInt(3)][];
      Arrays.setAll(columns, j -> Vectors.generate(n, i -> random.nextInt(4)));
      double[] response =
          seed % 2 == 0 ? random.nextGaussians(n) : Vectors.generate(n, i -> random.nextInt(5));
      DataSet data = DataSet.ofColumns(columns, response).withIntercept();
      double level = List.of(0.5, 0.25, 0.8).get(seed % 3);
      int corners = optimalCorners(data, level);
      Fit fit = Estimators.of("quantile:level=" + level).fit(data);
      if (corners > 0) {
        assertThat(fit.warnings().toString().contains("not unique"))
            .as("seed %d", seed)
            .isEqualTo(corners > 1);
        seen[corners > 1 ? 1 : 0]++;
      }
    }
    assertThat(Ints.min(seen)).isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource({"20000, true", "20001, false"})
  void theMedianOfManyRowsIsUniqueIfTheirNumberIsOdd(int n, boolean many) {
    DataSet data =
        DataSet.ofColumns(new double[0][], RandomStream.of(1).nextGaussians(n)).withIntercept();
    assertThat(Estimators.of("l1").fit(data).warnings()).hasSize(many ? 1 : 0);
  }

  @Test
  void continuousFeaturesGiveOneSolution() {
    for (int seed = 0; seed < 200; seed++) {
      assertThat(
              Estimators.of("l1")
                  .fit(Fixtures.heavy(seed, 30 + 10 * seed, 1 + seed % 9).withIntercept())
                  .warnings())
          .isEmpty();
    }
  }
}

package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.data.ModelDefinition;

class RowDiagnosticsTest {
  private static final Path PANEL = Fixtures.ROOT.resolve("examples/panel.csv");
  @TempDir Path folder;

  private static int[] flagged(RowDiagnostics rows) {
    double[] distances = rows.robustDistances();
    return Arrays.stream(Vectors.where(distances.length, i -> distances[i] > rows.distanceCutoff()))
        .map(i -> i + 1)
        .toArray();
  }

  private static RowDiagnostics of(double[]... features) {
    return Regressor.of("ols")
        .fit(
            DataSet.ofColumns(features, RandomStream.of(9).nextGaussians(features[0].length))
                .withIntercept())
        .rows();
  }

  @Test
  void theStackLossDataHaveTheOutliersOfCovMcd() {
    assertThat(
            flagged(
                Regressor.of("ols")
                    .fit(Fixtures.ROOT.resolve("examples/stackloss.csv"), "stack.loss")
                    .rows()))
        .containsExactly(1, 2, 3, 15, 16, 17, 18, 19, 21);
  }

  /** Where lmrob stops short of its S minimum, R² differs in the fifth decimal. */
  @Tag("slow")
  @Test
  void theClassicTablesHaveRobustbasesOutliersAndRSquared() throws IOException {
    assumeTrue(Fixtures.runs("Rscript", "-e", "library(robustbase)"));
    Process r =
        new ProcessBuilder("Rscript", "src/test/R/classics.R", folder.toString())
            .redirectErrorStream(true)
            .start();
    List<String> lines = new String(r.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(lines).hasSize(17);
    for (String line : lines) {
      List<String> said = Splitter.on(' ').omitEmptyStrings().splitToList(line);
      FittedModel fitted = Regressor.of("mm").fit(folder.resolve(said.get(0) + ".csv"), "y");
      assertThat(fitted.goodness().rSquared())
          .as(line)
          .isCloseTo(Double.parseDouble(said.get(1)), within(1e-4));
      assertThat(fitted.goodness().adjustedRSquared())
          .as(line)
          .isCloseTo(Double.parseDouble(said.get(2)), within(1e-4));
      assertThat(flagged(fitted.rows()))
          .as(line)
          .containsExactly(said.stream().skip(3).mapToInt(Integer::parseInt).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void oneNormalRowInFortyIsFlaggedAndAllOfAFarCluster(int p) {
    RandomStream random = RandomStream.of(p);
    double[][] features =
        Stream.generate(() -> random.nextGaussians(4000)).limit(p).toArray(double[][]::new);
    assertThat(flagged(of(features)).length).isBetween(65, 135);
    Arrays.setAll(features[0], i -> features[0][i] + (i < 1200 ? 30 : 0));
    features[0][0] = 1e20;
    assertThat(flagged(of(features))).startsWith(IntStream.rangeClosed(1, 1200).toArray());
  }

  @Test
  void distancesAreAffineInvariantAndIgnoreACollinearFeature() {
    double[] x = RandomStream.of(1).nextGaussians(40);
    double[] z = RandomStream.of(2).nextGaussians(40);
    RowDiagnostics mixed =
        of(
            Vectors.generate(40, i -> 1e6 + 3 * x[i] - z[i]),
            Vectors.scaled(1e-5, z),
            Vectors.scaled(2, z));
    assertThat(mixed.robustDistances()).containsExactly(of(x, z).robustDistances(), within(1e-6));
    assertThat(mixed.distanceFeatures()).containsExactly("x1", "x2");
  }

  @Test
  void indicatorsTakeNoPartAndLeveragesAreThoseOfR() {
    RowDiagnostics rows =
        Regressor.of("huber")
            .fit(
                PANEL,
                ModelDefinition.ofFormula("y ~ x + arm + region")
                    .withWeights("w", RowWeights.Meaning.PRECISION))
            .rows();
    assertThat(rows.distanceFeatures()).containsExactly("x");
    assertThat(Arrays.copyOf(rows.leverages(), 2))
        .containsExactly(new double[] {0.0061998523097, 0.0450030880947}, within(1e-11));
    assertThat(
            Regressor.of("ols")
                .fit(PANEL, ModelDefinition.ofFormula("y ~ arm * x + z"))
                .rows()
                .distanceFeatures())
        .containsExactly("x", "z");
    assertThat(
            Regressor.of("ols")
                .fit(PANEL, ModelDefinition.ofFormula("y ~ arm"))
                .rows()
                .robustDistances()[0])
        .isNaN();
    assertThat(Regressor.of("ols").fit(Fixtures.heavy(2, 4, 6)).rows().leverages()[0]).isNaN();
  }

  @Test
  void aFrequencyIsARepeatedRow() {
    FittedModel weighted =
        Regressor.of("huber")
            .fit(
                PANEL,
                ModelDefinition.ofFormula("y ~ x + z")
                    .withWeights("f", RowWeights.Meaning.FREQUENCY));
    Problem problem = weighted.matrix().problem();
    int[] copies = Resampling.systematic(problem.copies(), (int) problem.sampleSize());
    FittedModel repeated = Regressor.of("huber").fit(problem.data().select(copies));
    assertThat(Vectors.gather(weighted.rows().robustDistances(), copies))
        .containsExactly(repeated.rows().robustDistances(), within(1e-9));
    assertThat(weighted.goodness().rSquared())
        .isCloseTo(repeated.goodness().rSquared(), within(1e-6));
  }

  @Test
  void theFileHasEachRowAndIsKnownAgainUnlessItWasEdited() throws IOException {
    Path file = folder.resolve("rows.csv");
    FittedModel fitted =
        Regressor.of("tukey").fit(PANEL, ModelDefinition.ofFormula("y ~ x + offset(z)"));
    assertThat(RowDiagnostics.wrote(file)).isFalse();
    fitted.rows().write(file);
    fitted.rows().write(file);
    List<String> lines = Files.readAllLines(file);
    assertThat(lines)
        .hasSize(241)
        .startsWith("line,fitted,residual,weight,leverage,robust_distance");
    double[] first =
        Splitter.on(',').splitToStream(lines.get(1)).mapToDouble(Double::parseDouble).toArray();
    assertThat(first[0]).isEqualTo(2);
    assertThat(first[1] + first[2]).isCloseTo(32.60823, within(1e-12));
    String text = Files.readString(file);
    for (String edited :
        List.of(
            text + "my note\n",
            "my note\n" + text,
            text + lines.get(1) + "\n",
            text + "999,1,2\n",
            text + "999,1.50,1,1,1,1\n")) {
      Files.writeString(file, edited);
      assertThatThrownBy(() -> fitted.rows().write(file)).hasMessageContaining("so it is kept");
    }
  }
}

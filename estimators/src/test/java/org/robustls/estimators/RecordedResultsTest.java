package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.spi.Estimator;

/**
 * Users publish our numbers, so a fit must not move unless it was wrong. This holds no truth of its
 * own: the other tests show that the fits are right, and this one that they stay. Its main method
 * prints the record.
 */
class RecordedResultsTest {
  private static final Path RECORD =
      Fixtures.ROOT.resolve("estimators/src/test/resources/recorded-results.txt");
  private static final String ANY_DATA =
      "ols ridge ridge:lambda=0.1 huber huber:threshold=0.5 tukey m:loss=hampel l1"
          + " quantile:level=0.8 adaptive-huber auto:version=1 auto:version=2 mm:starts=20";
  private static final String UNWEIGHTED =
      "two-step-huber catoni-erm smoothed-quantile:level=0.7 score-matching lts:starts=30"
          + " lts:starts=30,reweight=true s:starts=20 minmax minmax:select=cv"
          + " minmax:lambda=0.1,psi=clip mom trimmed-minmax block-median"
          + " block-median:combine=nearest block-median:combine=blockwise robust-gradient"
          + " robust-gradient:mean=trimmed robust-gradient:mean=catoni filtered sever winsorised"
          + " lasso:folds=3,rule=sparse huber-lasso:folds=3 lasso:penalty=0.1,mix=0.5";

  private static Stream<String> cases(String specs, String tables) {
    return Splitter.on(' ')
        .splitToStream(specs)
        .flatMap(spec -> Splitter.on(' ').splitToStream(tables).map(table -> spec + " " + table));
  }

  static Stream<String> cases() {
    return Stream.of(
            cases(ANY_DATA + " " + UNWEIGHTED, "small heavy uneven"),
            cases(ANY_DATA, "frequency precision sampling"),
            cases(
                "auto:version=1 auto:version=2 adaptive-huber score-matching two-step-huber",
                "no-intercept mild rare"),
            cases("lts:starts=30 mm:starts=20 huber l1 minmax mom", "rare tall"),
            cases("ols ridge lasso:folds=3 huber-lasso:penalty=0.3", "wide"),
            cases(
                "minmax-saddle:alpha=0.2,starts=4"
                    + " minmax-saddle:alpha=0.2,starts=4,lambda=0.1,constraint=ball(radius=2)",
                "small"))
        .flatMap(some -> some);
  }

  private static DataSet table(String name) {
    return switch (name) {
      case "small" -> Fixtures.heavy(1, 30, 2).withIntercept();
      case "heavy" -> Fixtures.heavy(2, 700, 4).withIntercept();
      case "tall" -> Fixtures.heavy(3, 12_000, 3).withIntercept();
      case "wide" -> Fixtures.heavy(4, 30, 120).withIntercept();
      case "no-intercept" -> Fixtures.heavy(5, 200, 3);
      case "rare" -> withCategories(Fixtures.heavy(6, 400, 1), 30);
      default -> skewed(Fixtures.heavy(7, 250, 3), name.equals("mild") ? 0.15 : 0.7);
    };
  }

  private static DataSet withCategories(DataSet data, int count) {
    double[][] columns = Arrays.copyOf(data.columns(), count);
    for (int j = 1; j < count; j++) {
      int level = j;
      columns[j] = Vectors.generate(data.rows(), i -> i % count == level ? 1 : 0);
    }
    return DataSet.ofColumns(columns, data.response()).withIntercept();
  }

  /** Lognormal noise whose size grows with the first feature. */
  private static DataSet skewed(DataSet data, double growth) {
    double[] normal = RandomStream.of(8).nextGaussians(data.rows());
    return data.withResponse(
            Vectors.generate(
                data.rows(),
                i -> 2 * data.column(1)[i] + Math.exp(normal[i] + growth * data.column(0)[i])))
        .withIntercept();
  }

  /** One number for an array, to which every entry contributes. */
  private static double probe(double[] values) {
    return Vectors.dot(values, Vectors.generate(values.length, i -> 1 + i % 7));
  }

  private static Map<String, Double> numbers(String name) {
    List<String> words = Splitter.on(' ').splitToList(name);
    Estimator estimator = Estimators.of(words.get(0));
    DataSet data = table(words.get(1));
    Fit fit =
        words.get(1).matches("frequency|precision|sampling")
            ? estimator.fit(
                data,
                RowWeights.of(
                    RowWeights.Meaning.of(words.get(1)),
                    Vectors.generate(data.rows(), i -> 1 + i % 3)),
                RandomStream.of(1))
            : estimator.fit(data);
    Map<String, Double> numbers = new TreeMap<>(fit.diagnostics());
    numbers.put("coefficients", probe(fit.coefficients()));
    numbers.put("iterations", (double) fit.iterations());
    numbers.put("status", (double) fit.status().toString().length());
    fit.scale().ifPresent(scale -> numbers.put("scale", scale));
    fit.weights().ifPresent(weights -> numbers.put("weights", probe(weights)));
    fit.sandwich().ifPresent(rows -> numbers.put("sandwich", probe(Doubles.concat(rows))));
    return numbers;
  }

  static Stream<Arguments> recorded() throws IOException {
    return Files.readAllLines(RECORD).stream()
        .map(line -> Arguments.of(Splitter.on('\t').splitToList(line).toArray()));
  }

  @Test
  void everyCaseIsRecorded() throws IOException {
    assertThat(recorded().map(line -> line.get()[0])).containsExactlyElementsOf(cases().toList());
  }

  @ParameterizedTest
  @MethodSource("recorded")
  void aFitIsAsItWasRecorded(String name, String numbers) {
    Map<String, Double> now = numbers(name);
    Splitter.on(' ')
        .withKeyValueSeparator('=')
        .split(numbers)
        .forEach(
            (key, text) -> {
              double recorded = Double.parseDouble(text);
              assertThat(now.get(key))
                  .as(key)
                  .isCloseTo(recorded, within(1e-9 * Math.abs(recorded) + 1e-12));
            });
  }

  public static void main(String[] args) {
    cases()
        .forEach(
            name ->
                System.out.println(
                    name
                        + "\t"
                        + numbers(name).entrySet().stream()
                            .map(
                                entry ->
                                    entry.getKey() + "=" + Text.format("%.12g", entry.getValue()))
                            .collect(Collectors.joining(" "))));
  }
}

package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

class FixedEffectsTest {
  @TempDir Path folder;

  private static byte[] panel() {
    try (InputStream stream = FixedEffectsTest.class.getResourceAsStream("/r/panel.csv")) {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Table table(String text, ReadOptions options) {
    return Table.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "t", options);
  }

  private static FittedModel fit(Regressor regressor, ModelDefinition model, String text) {
    return regressor.fit(ModelMatrix.of(table(text, model.readOptions()), model));
  }

  private static FittedModel fit(String estimator, String formula) {
    return fit(
        Regressor.of(estimator), ModelDefinition.ofFormula(formula), new String(panel(), UTF_8));
  }

  private static Coefficient row(FittedModel fitted, String name) {
    return fitted.coefficients().stream()
        .filter(row -> row.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/r/fixest.csv")
  void leastSquaresEqualsFixest(
      String effects,
      boolean weighted,
      String errors,
      double x,
      double z,
      double errorOfX,
      double errorOfZ,
      double pOfZ,
      double rSquared,
      double within,
      int rows) {
    ModelDefinition model = ModelDefinition.ofFormula("y ~ x + size + z | " + effects);
    model = weighted ? model.withWeights("w", RowWeights.Meaning.PRECISION) : model;
    boolean clustered = !Set.of("classical", "hc1").contains(errors);
    FittedModel fitted =
        fit(
            clustered ? Regressor.of("ols") : Regressor.of("ols").withErrors(errors),
            clustered ? model.withClusters(List.of(errors.split(" "))) : model,
            new String(panel(), UTF_8));
    assertThat(
            new double[] {
              row(fitted, "x").estimate(),
              row(fitted, "z").estimate(),
              row(fitted, "x").standardError(),
              row(fitted, "z").standardError(),
              fitted.significance().get(2).pValue(),
              fitted.goodness().rSquared(),
              fitted.goodness().withinRSquared()
            })
        .containsExactly(
            new double[] {x, z, errorOfX, errorOfZ, pOfZ, rSquared, within}, within(1e-8));
    assertThat(fitted.matrix().data().rows()).isEqualTo(rows);
    assertThat(row(fitted, "size").estimate()).isNaN();
    assertThat(String.join("\n", fitted.warnings())).contains("3 singletons", "'size' is aliased");
  }

  static Stream<Arguments> crossings() {
    AtomicInteger turn = new AtomicInteger();
    return Lists.cartesianProduct(
            List.of("ols", "huber", "tukey", "adaptive-huber", "auto", "m:loss=cauchy"),
            List.of(
                "firm",
                "firm + year",
                "year + industry + firm",
                "firm + plant",
                "firm + year + age"),
            List.of("", "frequency", "precision", "sampling"))
        .stream()
        .filter(
            choice -> Boolean.getBoolean("robustls.thorough") || turn.getAndIncrement() % 3 == 0)
        .map(choice -> Arguments.of(choice.toArray()));
  }

  @Tag("thorough")
  @ParameterizedTest
  @MethodSource("crossings")
  void absorbingEqualsIndicators(String estimator, String effects, String weights) {
    String text = new String(panel(), UTF_8).lines().limit(398).collect(Collectors.joining("\n"));
    for (String errors : List.of("", "hc1", "newey-west", "cr1")) {
      if (errors.equals("newey-west") && weights.equals("frequency")) {
        continue;
      }
      List<FittedModel> fits =
          Stream.of("| " + effects, "+ " + effects.replaceAll("\\w+", "factor($0)"))
              .map(rest -> ModelDefinition.ofFormula("y ~ x * z + offset(w) " + rest))
              .map(
                  model ->
                      weights.isEmpty()
                          ? model
                          : model.withWeights("w", RowWeights.Meaning.of(weights)))
              .map(model -> model.withClusters(errors.equals("cr1") ? List.of("state") : List.of()))
              .map(
                  model ->
                      fit(
                          errors.isEmpty()
                              ? Regressor.of(estimator)
                              : Regressor.of(estimator).withErrors(errors),
                          model,
                          text))
              .toList();
      for (String name : List.of("x", "z", "x:z")) {
        Coefficient ours = row(fits.get(0), name);
        Coefficient theirs = row(fits.get(1), name);
        assertThat(new double[] {ours.estimate(), ours.standardError(), ours.lower()})
            .as(errors)
            .doesNotContain(Double.NaN)
            .containsExactly(
                new double[] {theirs.estimate(), theirs.standardError(), theirs.lower()},
                within(1e-6));
      }
      if (errors.isEmpty()) {
        assertThat(fits.get(0).fittedValues())
            .containsExactly(fits.get(1).fittedValues(), within(1e-6));
        assertThat(fits.get(0).rows().leverages())
            .containsExactly(fits.get(1).rows().leverages(), within(1e-9));
        assertThat(fits.get(0).goodness().adjustedRSquared())
            .isCloseTo(fits.get(1).goodness().adjustedRSquared(), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber", "auto"})
  void aSavedModelPredictsTheFittedValues(String estimator) {
    FittedModel fitted = fit(estimator, "y ~ . - state - plant - age - w | firm + industry^year");
    fitted.model().save(folder.resolve("m.json"));
    Model loaded = Model.load(folder.resolve("m.json"));
    Table table = table(new String(panel(), UTF_8), loaded.readOptions());
    double[] predicted = loaded.predict(table);
    assertThat(Arrays.stream(predicted).filter(Double::isFinite).toArray())
        .containsExactly(fitted.fittedValues());
    assertThat(loaded.fixedEffects())
        .isEqualTo(fitted.model().fixedEffects())
        .containsOnlyKeys("firm", "industry^year");
    assertThat(loaded.fixedEffects().get("industry^year")).containsKey("0^8");
    assertThat(loaded.predictionIntervals(table, 0.9).lower()[0]).isLessThan(predicted[0]);
    assertThatThrownBy(() -> loaded.confidenceIntervals(table, 0.9))
        .hasMessageContaining("fixed effects");
    assertThat(fitted.summary()).contains("fixed effects: firm (30 levels), industry^year (");
  }

  @Test
  void whatTheFitCannotTellIsNotPredicted() {
    fit("ols", "y ~ x + size | firm + plant").model().save(folder.resolve("m.json"));
    Model model = Model.load(folder.resolve("m.json"));
    // A known pair; then a plant of another set, another size, a singleton, and a new firm.
    Table table =
        table(
            "x,size,firm,plant\n1,1.5,f1,4.0\n1,1.5,f1,1\n1,2.5,f1,4\n1,3.5,f31,4\n1,1.5,new,4\n",
            model.readOptions());
    assertThat(Arrays.stream(model.predict(table)).mapToObj(Double::isFinite))
        .containsExactly(true, false, false, false, false);
    assertThat(model.recipe().warnings(table))
        .anyMatch(text -> text.startsWith("4 rows without a prediction"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"effects\" : [", "\"null_vector\" : [", "\"levels\" : ["})
  void aDamagedModelIsRefused(String list) throws IOException {
    Path file = folder.resolve("m.json");
    fit("ols", "y ~ x | firm + plant").model().save(file);
    Files.writeString(file, Files.readString(file).replace(list, list + "1, "));
    assertThatThrownBy(() -> Model.load(file)).hasMessageContaining("damaged");
  }

  @Test
  void everyOtherEstimatorRefuses() {
    Set<String> absorbing = new TreeSet<>();
    Plugins plugins = Plugins.load();
    for (String spec :
        plugins.providers(Estimator.KIND).stream()
            .flatMap(provider -> provider.examples().stream())
            .toList()) {
      if (Estimators.of(spec).absorbsFixedEffects()) {
        assertThat(row(fit(spec, "y ~ x | firm"), "x").estimate()).isBetween(0.8, 1.2);
        absorbing.add(spec);
      } else {
        assertThatThrownBy(() -> fit(spec, "y ~ x | firm"))
            .as(spec)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("cannot absorb");
      }
    }
    assertThat(absorbing).contains("ols", "huber", "tukey", "adaptive-huber", "auto");
  }

  @Test
  void whatCannotWorkIsRefused() {
    assertThatThrownBy(() -> fit("ols", "y ~ 1 | firm")).hasMessageContaining("needs a feature");
    assertThatThrownBy(() -> fit("ols", "y ~ size | firm"))
        .hasMessageContaining("no feature varies");
    assertThatThrownBy(() -> fit("ols", "y ~ z | x^firm^year"))
        .hasMessageContaining("every row is alone");
    assertThatThrownBy(() -> fit("ols", "y ~ I(x > 1) | firm").lift("I(x>1)"))
        .hasMessageContaining("absorbed");
    for (String errors : List.of("bootstrap", "cr2")) {
      assertThatThrownBy(
              () ->
                  fit(
                          Regressor.of("ols").withErrors(errors),
                          ModelDefinition.ofFormula("y ~ x | firm").withClusters(List.of("firm")),
                          new String(panel(), UTF_8))
                      .coefficients())
          .hasMessageContaining("use --errors cr1");
    }
    assertThatThrownBy(
            () ->
                Problem.of(DataSet.ofColumns(new double[][] {{1, 2}}, new double[2]))
                    .withFixedEffects(List.of(new int[] {1, 1})))
        .hasMessageContaining("without a gap");
  }

  @Test
  void singletonsGoInTurnUnlessTheyAreRepeated() {
    String text = "y,x,a,b,w\n1,1,p,u,1\n2,3,p,u,1\n4,2,p,u,1\n3,5,p,v,1\n7,1,q,v,1\n2,2,q,t,2\n";
    ModelDefinition model = ModelDefinition.ofFormula("y ~ x | a + b");
    assertThat(fit(Regressor.of("ols"), model, text).matrix().data().rows()).isEqualTo(3);
    assertThat(
            fit(Regressor.of("ols"), model.withWeights("w", RowWeights.Meaning.FREQUENCY), text)
                .matrix()
                .data()
                .rows())
        .isEqualTo(6);
  }

  @Test
  void aCoefficientOrLevelWhoseRowsAreAllTrimmedIsNamed() {
    String text =
        new String(panel(), UTF_8)
            + "30,1,9,f1,1,1,1,1,1,1,1\n"
            + "-30,1,9,f2,1,1,1,1,1,1,1\n"
            + "500,1,0,g,1,1,1,1,1,1,1\n"
            + "-500,1,0,g,1,1,1,1,1,1,1\n";
    FittedModel fitted =
        fit(Regressor.of("tukey"), ModelDefinition.ofFormula("y ~ x + I(z > 5) | firm"), text);
    assertThat(fitted.coefficients().get(1).standardError()).isNaN();
    assertThat(String.join("\n", fitted.warnings()))
        .contains("rests on no row", "every row of 1 level");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber", "adaptive-huber", "auto"})
  void anExactFitGivesEachLevelItsEffectInItsPlace(String estimator) {
    int[] levels = IntStream.range(0, 60).map(i -> 2 - i % 3).toArray();
    double[] x = RandomStream.of(1).nextGaussians(60);
    DataSet data =
        DataSet.ofColumns(new double[][] {x}, Vectors.generate(60, i -> 2 * x[i] + 10 * levels[i]));
    Fit fit =
        Estimators.of(estimator)
            .fit(
                Problem.of(
                        data,
                        Optional.of(
                            RowWeights.of(RowWeights.Meaning.FREQUENCY, Vectors.filled(60, 2))),
                        List.of())
                    .withFixedEffects(List.of(levels)),
                RandomStream.of(1));
    assertThat(fit.coefficients()).containsExactly(new double[] {2, 0, 10, 20}, within(1e-10));
    assertThat(fit.status()).isEqualTo(Fit.Status.EXACT_FIT);
  }

  @Test
  void smallLevelsAreWarnedOf() {
    for (Map.Entry<String, String> expected :
        Map.of("auto", "HC3 is too large", "huber", "errors are unreliable").entrySet()) {
      for (String effects : List.of("firm^year", "firm")) {
        FittedModel fitted = fit(expected.getKey(), "y ~ x | " + effects);
        fitted.coefficients();
        assertThat(String.join("\n", fitted.warnings()).contains(expected.getValue()))
            .isEqualTo(!effects.equals("firm"));
      }
    }
  }

  /** With two large factors no indicators can be had, so the fit is held to its own equations. */
  @ParameterizedTest
  @ValueSource(strings = {"ols", "huber"})
  void twoLargeFactorsAreSolvedByIteration(String estimator) {
    int n = 30_000;
    RandomStream random = RandomStream.of(1);
    double[] worker = Vectors.generate(n, i -> i % 3000);
    // Odd and even workers share no firm.
    double[] firm =
        Vectors.generate(n, i -> i % 2 + 2 * (i < 10_000 ? i / 2 % 1100 : random.nextInt(1100)));
    double[] x = Vectors.generate(n, i -> 1e6 + Math.cos(firm[i]) + random.nextGaussian());
    double[] y =
        Vectors.generate(n, i -> 2 * x[i] + Math.sin(worker[i]) + firm[i] + random.nextGaussian());
    FittedModel fitted =
        Regressor.of(estimator)
            .withErrors("hc1")
            .fit(
                ModelMatrix.of(
                    Table.of(List.of("y", "x", "worker", "firm"), y, x, worker, firm),
                    ModelDefinition.ofFormula("y ~ x | worker + firm")));
    double[] scores =
        ScaledRows.times(
            Vectors.minus(y, fitted.fittedValues()),
            fitted.fit().weights().orElse(Vectors.filled(n, 1)));
    double[] sums = new double[5200];
    for (int i = 0; i < n; i++) {
      sums[(int) worker[i]] += scores[i];
      sums[3000 + (int) firm[i]] += scores[i];
    }
    assertThat(sums).containsExactly(new double[5200], within(1e-4));
    assertThat(Vectors.dot(scores, Vectors.generate(n, i -> x[i] - 1e6)))
        .isCloseTo(0, within(1e-3));
    assertThat(fitted.absorbedDegreesOfFreedom()).isEqualTo(5198);
    assertThat(row(fitted, "x").standardError())
        .isCloseTo(1 / Math.sqrt(n - 5198.0), withinPercentage(20));
    assertThat(fitted.warnings()).anyMatch(text -> text.contains("leverages are approximate"));
  }
}

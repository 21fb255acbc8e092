package org.robustls.models.crossings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.robustls.models.crossings.Catalogue.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.FittedModel;
import org.robustls.models.Model;
import org.robustls.models.Regressor;

/** One table, written or arranged in another way, gives one fit. */
@Tag("thorough")
class SameTableTest {
  private static final String ESTIMATORS = "org.robustls.models.crossings.Catalogue#estimators";
  private static final double ITERATED = 1e-4;

  @Test
  void everyFormatGivesTheSameFitAndPredictsTheOthers() throws IOException {
    List<String> estimators = List.of("ols", "huber", "auto");
    for (int seed = 0; seed < 10 * Sheet.TERMS.size(); seed++) {
      Sheet plain = Sheet.of(seed).mapped("x", x -> (float) x);
      Sheet coded = plain.with("x", i -> plain.cell("x", i) == null ? -999.9 : plain.cell("x", i));
      Sheet sheet = seed % 2 == 0 ? coded : withTotals(plain);
      String estimator = estimators.get(seed % 3);
      ModelDefinition model = Catalogue.model(estimator, seed);
      ReadOptions options = model.readOptions().withMissing(List.of("-999.9"));
      Regressor regressor = Regressor.of(estimator);
      FittedModel expected = plain.fit(regressor, model);
      for (byte[] bytes : List.of(sheet.csv(), sheet.xlsx(), sheet.parquet())) {
        FittedModel fitted = regressor.fit(ModelMatrix.of(Sheet.read(bytes, options), model));
        String what = "seed " + seed + " as " + (char) bytes[1];
        assertThat(fitted.matrix().names()).as(what).isEqualTo(expected.matrix().names());
        assertClose(fitted.fit().coefficients(), expected.fit().coefficients(), 1e-6, what);
        assertClose(
            fitted.model().predict(Sheet.read(sheet.parquet(), fitted.model().readOptions())),
            plain.predicted(expected.model()),
            1e-6,
            what);
      }
    }
  }

  /** A subtotal after the first 20 rows, and another at the end. */
  private static Sheet withTotals(Sheet plain) {
    int n = plain.rows();
    Sheet longer =
        plain.select(
            IntStream.range(0, n + 2).map(i -> Math.min(n - 1, i > 20 ? i - 1 : i)).toArray());
    Sheet sheet = longer;
    for (String name : plain.columns().keySet()) {
      sheet =
          sheet.with(
              name,
              i -> {
                if (i != 20 && i != n + 1) {
                  return longer.cell(name, i);
                }
                return "xyz".contains(name)
                    ? (Object)
                        plain
                            .columns()
                            .get(name)
                            .subList(i == 20 ? 0 : 20, i == 20 ? 20 : n)
                            .stream()
                            .filter(Objects::nonNull)
                            .mapToDouble(Double.class::cast)
                            .sum()
                    : name.equals("g") ? "Subtotal" : null;
              });
    }
    return sheet;
  }

  /** Codes are told apart by their text, so words in their place change nothing. */
  @Test
  void codesAreAsGoodAsWords() {
    for (int seed = 0; seed < 20; seed++) {
      Sheet sheet = Sheet.of(seed);
      Sheet worded = sheet.with("k", i -> "code " + sheet.cell("k", i));
      ModelDefinition model = ModelDefinition.ofFormula("y ~ factor(k) * x");
      assertClose(
          sheet.predicted(sheet.fit(Regressor.of("ols"), model).model()),
          worded.predicted(worded.fit(Regressor.of("ols"), model).model()),
          1e-9,
          "seed " + seed);
    }
  }

  /**
   * Rows are dealt to blocks, folds and starts by their place, so only a fit without chance can.
   */
  private static boolean drawsNothing(Estimator estimator, DataSet data) {
    RandomStream random = RandomStream.of(1);
    estimator.fit(data, random);
    return random.nextUniform() == RandomStream.of(1).nextUniform();
  }

  @ParameterizedTest
  @MethodSource(ESTIMATORS)
  void anotherOrderReferenceUnitOrOriginGivesTheSameFitAsFarAsIsClaimed(String spec) {
    Estimator estimator = Catalogue.estimator(spec);
    Set<Trait> traits = estimator.traits();
    Regressor regressor = Catalogue.regressor(spec, "");
    int fitted = 0;
    for (int kind : Catalogue.cases(spec, Sheet.TERMS.size())) {
      Sheet sheet = Sheet.of(kind + 100L * Math.abs(spec.hashCode() % 1000));
      String formula = Catalogue.formula(spec, kind);
      ModelDefinition model = ModelDefinition.ofFormula(formula);
      Optional<FittedModel> first = Catalogue.unlessRefused(() -> sheet.fit(regressor, model));
      fitted += first.isPresent() ? 1 : 0;
      if (first.isEmpty() || first.get().fit().warnings().toString().contains("not unique")) {
        continue;
      }
      double[] expected = sheet.predicted(first.get().model());
      Function<Sheet, double[]> refitted =
          other -> other.predicted(other.fit(regressor, model).model());
      String what = spec + ", " + formula + ": ";
      assertClose(refitted.apply(sheet.reversedColumns()), expected, 0, what + "order of columns");
      if (drawsNothing(estimator, first.get().matrix().data())) {
        int[] order = RandomStream.of(kind).nextPermutation(sheet.rows());
        assertClose(
            refitted.apply(sheet.select(order)),
            Vectors.gather(expected, order),
            ITERATED,
            what + "order of rows");
      }
      if (traits.contains(Trait.AFFINE_EQUIVARIANT)) {
        Sheet renamed =
            sheet.with("g", i -> "a".equals(sheet.cell("g", i)) ? "last" : sheet.cell("g", i));
        assertClose(refitted.apply(renamed), expected, ITERATED, what + "reference level");
        if (!formula.contains("x >")) {
          assertClose(
              refitted.apply(sheet.mapped("x", x -> 1000 * x)),
              expected,
              ITERATED,
              what + "unit of x");
        }
      }
      if (traits.contains(Trait.SCALE_EQUIVARIANT) && !formula.contains("offset")) {
        assertClose(
            Vectors.scaled(1e-3, refitted.apply(sheet.mapped("y", y -> 1000 * y))),
            expected,
            ITERATED,
            what + "unit of y");
      }
      if (traits.contains(Trait.REGRESSION_EQUIVARIANT)) {
        assertClose(
            Arrays.stream(refitted.apply(sheet.mapped("y", y -> y + 273)))
                .map(y -> y - 273)
                .toArray(),
            expected,
            ITERATED,
            what + "origin of y");
      }
    }
    assertThat(fitted).isPositive();
  }

  @ParameterizedTest
  @MethodSource(ESTIMATORS)
  void aSavedModelPredictsItsFittedValuesToTheBit(String spec, @TempDir Path folder) {
    for (int kind : Catalogue.cases(spec, Sheet.TERMS.size())) {
      Sheet sheet = Sheet.of(kind);
      ModelDefinition model = Catalogue.model(spec, kind);
      Optional<FittedModel> fitted =
          Catalogue.unlessRefused(
              () -> sheet.fit(Catalogue.regressor(spec, "").withBootstrap(0), model));
      if (fitted.isPresent()) {
        fitted.get().model().save(folder.resolve("m.json"));
        double[] all = sheet.predicted(Model.load(folder.resolve("m.json")));
        ModelMatrix matrix = fitted.get().matrix();
        assertThat(Vectors.generate(matrix.data().rows(), i -> all[matrix.line(i) - 2]))
            .isEqualTo(fitted.get().fittedValues());
      }
    }
    assertThat(folder.resolve("m.json")).exists();
  }
}

package org.robustls.models.crossings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.robustls.models.crossings.Catalogue.assertClose;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.data.ModelDefinition;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;

/**
 * Weights against the plain table that they stand for, with every kind of term and with clusters.
 */
@Tag("thorough")
class WeightedTableTest {
  private static final double ITERATED = 1e-5;

  static Stream<String> estimators() {
    DataSet data = Fixtures.heavy(1, 40, 1).withIntercept();
    RowWeights ones = RowWeights.of(RowWeights.Meaning.PRECISION, Vectors.filled(40, 1));
    return Catalogue.estimators().stream()
        .filter(
            spec ->
                Catalogue.unlessRefused(
                        () -> Catalogue.estimator(spec).fit(data, ones, RandomStream.of(1)))
                    .isPresent());
  }

  private record Case(
      String spec, Sheet sheet, ModelDefinition model, Regressor regressor, String name) {
    FittedModel weighted(Sheet table, RowWeights.Meaning meaning, IntToDoubleFunction weight) {
      return table.with("w", weight::applyAsDouble).fit(regressor, model.withWeights("w", meaning));
    }

    /** Resamples are drawn by place, so only errors that are computed can agree. */
    void assertSame(FittedModel actual, FittedModel expected, boolean errorsToo, String what) {
      if ((actual.fit().warnings().toString() + expected.fit().warnings()).contains("not unique")) {
        return;
      }
      Map<String, Coefficient> rows = Maps.uniqueIndex(actual.coefficients(), Coefficient::name);
      List<Coefficient> wanted =
          expected.coefficients().stream().filter(row -> Math.abs(row.estimate()) > 1e-12).toList();
      assertThat(
              actual.coefficients().stream()
                  .filter(row -> Math.abs(row.estimate()) > 1e-12)
                  .map(Coefficient::name))
          .as(name + what)
          .isEqualTo(wanted.stream().map(Coefficient::name).toList());
      for (Coefficient row : wanted) {
        Coefficient own = rows.get(row.name());
        assertClose(
            new double[] {own.estimate()},
            new double[] {row.estimate()},
            ITERATED,
            name + what + ", " + row.name());
        if (errorsToo && !expected.inferenceMethod().startsWith("bootstrap")) {
          assertClose(
              new double[] {own.standardError(), own.upper()},
              new double[] {row.standardError(), row.upper()},
              ITERATED,
              name + what + ", error of " + row.name());
        }
      }
    }
  }

  private static List<Case> cases(String spec) {
    List<Case> cases = new ArrayList<>();
    for (int k : Catalogue.cases(spec, 2 * Sheet.TERMS.size())) {
      ModelDefinition model =
          Catalogue.model(spec, k)
              .withClusters(k < Sheet.TERMS.size() ? List.of() : List.of("firm"));
      Sheet sheet = Sheet.of(k);
      Regressor regressor = Catalogue.regressor(spec, "");
      boolean computed = sheet.fit(regressor, model).fit().sandwichMethod().isPresent();
      String errors =
          k >= Sheet.TERMS.size()
                  && !Catalogue.estimator(spec).traits().contains(Trait.AIMS_AT_MEAN)
                  && !spec.equals("ols")
              ? "cr1"
              : "";
      cases.add(
          new Case(
              spec,
              sheet,
              model,
              computed ? Catalogue.regressor(spec, errors) : regressor.withBootstrap(0),
              spec + ", " + Catalogue.formula(spec, k) + ", seed " + k + ": "));
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void weightsOfOneChangeNothing(String spec) {
    for (Case one : cases(spec)) {
      for (RowWeights.Meaning meaning : RowWeights.Meaning.values()) {
        one.assertSame(
            one.weighted(one.sheet, meaning, i -> 1),
            one.sheet.fit(one.regressor, one.model),
            meaning != RowWeights.Meaning.SAMPLING,
            meaning + " of 1");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aFrequencyOfTwoIsARepeatedRow(String spec) {
    for (Case one : cases(spec)) {
      double[] counts = Vectors.generate(one.sheet.rows(), i -> i % 4 == 1 ? 2 : 1);
      Sheet repeated = one.sheet.select(Resampling.systematic(counts, (int) Vectors.sum(counts)));
      one.assertSame(
          one.weighted(one.sheet, RowWeights.Meaning.FREQUENCY, i -> counts[i]),
          repeated.fit(one.regressor, one.model),
          true,
          "frequency of 2");
    }
  }

  /** Among them are the whole reference level of g, and a whole cluster. */
  @ParameterizedTest
  @MethodSource("estimators")
  void aWeightOfZeroIsADroppedRow(String spec) {
    for (Case one : cases(spec)) {
      double[] weights =
          Vectors.generate(
              one.sheet.rows(),
              i ->
                  "a".equals(one.sheet.cell("g", i)) || "f0".equals(one.sheet.cell("firm", i))
                      ? 0
                      : 1 + i % 2);
      int[] kept = Vectors.where(weights.length, i -> weights[i] > 0);
      for (RowWeights.Meaning meaning : RowWeights.Meaning.values()) {
        one.assertSame(
            one.weighted(one.sheet, meaning, i -> weights[i]),
            one.weighted(one.sheet.select(kept), meaning, i -> weights[kept[i]]),
            true,
            meaning + " of 0");
      }
    }
  }
}

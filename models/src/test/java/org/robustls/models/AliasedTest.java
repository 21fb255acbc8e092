package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;

class AliasedTest {
  /** No row has both g = b and h = v. */
  private static final String TABLE =
      "g,h,x,y/a,u,1,2/a,u,2,5/a,v,3,4/a,v,5,9/b,u,4,6/b,u,7,7/b,u,6,11/a,u,9,10";

  private static Table table(String text, ReadOptions options) {
    return Table.read(
        new ByteArrayInputStream(text.replace('/', '\n').getBytes(UTF_8)), "t", options);
  }

  private static FittedModel fit(String estimator, String formula, String text) {
    ModelDefinition model = ModelDefinition.ofFormula(formula);
    return Regressor.of(estimator).fit(ModelMatrix.of(table(text, model.readOptions()), model));
  }

  @Test
  void anEmptyCellHasADashNoTestAndNoPrediction(@TempDir Path folder) throws IOException {
    FittedModel fitted = fit("ols", "y ~ g * h + x", TABLE);
    assertThat(fitted.summary()).containsPattern("g=b:h=v( +-){5}");
    assertThat(fitted.warnings()).singleElement().asString().contains("'g=b:h=v' is aliased");
    fitted.export(folder.resolve("e.csv"));
    fitted.export(folder.resolve("e.csv"));
    assertThat(folder.resolve("e.csv")).content().endsWith("g=b:h=v,,,,,,,\n");
    assertThatThrownBy(() -> fitted.test("g=b:h=v")).isInstanceOf(InvalidInputException.class);
    fitted.model().save(folder.resolve("m.json"));
    Model model = Model.load(folder.resolve("m.json"));
    Table others = table("g,h,x/a,v,0/b,v,0", model.readOptions());
    assertThat(model.predict(others)[0]).isFinite();
    assertThat(model.predict(others)[1]).isNaN();
    assertThat(model.confidenceIntervals(others, 0.9).upper()[1]).isNaN();
    assertThat(model.recipe().warnings(others))
        .singleElement()
        .asString()
        .contains("line 3", "not estimable");
  }

  @Test
  void collinearNumbersShareTheirEffectAndAPenaltyKeepsEveryCategory() {
    Map<String, Double> shared =
        fit("ols", "y ~ x + I(x + 0) + g * h", TABLE).model().coefficients();
    assertThat(shared.get("x")).isCloseTo(shared.get("I(x+0)"), within(1e-9));
    assertThat(shared).doesNotContainKey("g=b:h=v");
    assertThat(fit("ridge:lambda=1", "y ~ g:h", TABLE).model().coefficients()).hasSize(5);
    assertThat(fit("ols", "y ~ g:h", TABLE).model().coefficients()).hasSize(3);
  }

  @Test
  void nestedCategoriesInALongTableLoseOneLevelEach() {
    RandomStream random = RandomStream.of(1);
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(i -> "/r" + i % 6 / 2 + ",t" + i % 6 + "," + random.nextGaussian())
            .collect(Collectors.joining());
    FittedModel fitted = fit("huber", "y ~ region + town", "region,town,y" + rows);
    assertThat(fitted.matrix().names())
        .containsExactly("(intercept)", "region=r1", "region=r2", "town=t1", "town=t2", "town=t4");
    assertThat(fitted.test("town").restrictions()).isEqualTo(3);
    Model model = fitted.model();
    double[] values = model.predict(table("region,town/r2,t5/r0,t5", model.readOptions()));
    assertThat(values[0]).isEqualTo(fitted.fittedValues()[5]);
    assertThat(values[1]).isNaN();
  }

  @Test
  void withFewerRowsThanCoefficientsOnlyEmptyCellsGo() {
    String few = "g,x,z,u,y/a,1,5,2,2/b,2,3,7,5/a,4,4,1,4";
    assertThat(fit("ols", "y ~ x + z + u + g", few).matrix().names()).hasSize(5);
  }

  @Test
  void aLevelWithoutWeightHasNoEstimateEvenUnderAPenalty() {
    ModelDefinition model =
        ModelDefinition.ofFormula("y ~ g").withWeights("w", RowWeights.Meaning.PRECISION);
    Table rows = table("g,w,y/a,1,2/a,1,5/b,1,4/b,2,9/c,0,6/c,0,7", model.readOptions());
    FittedModel fitted = Regressor.of("ridge:lambda=1").fit(ModelMatrix.of(rows, model));
    assertThat(fitted.coefficients())
        .extracting(row -> Double.isNaN(row.estimate()))
        .containsExactly(false, false, true);
    assertThat(fitted.model().predict(rows)[4]).isNaN();
  }
}

package org.robustls.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;

/** What a model keeps of its table, after a trip through its saved form. */
class RecipeTest {
  private static final String ROWS =
      "y,x,g,h,w/1,1,a,u,1/3,2,a,v,2/2,4,b,u,0/5,8,b,u,1/4,16,b,v,1/7,3,c,u,2/6,5,c,u,1/9,6,a,u,1/8,7,b,v,1";

  private static ModelMatrix matrix(String formula) {
    return ModelMatrix.of(table(ROWS), ModelDefinition.ofFormula(formula));
  }

  private static Table table(String text) {
    return Tables.table(text, ReadOptions.DETECT);
  }

  private static Recipe saved(ModelMatrix matrix) {
    return Recipe.fromJson(matrix.recipe().toJson());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x",
        "g",
        "g*x",
        "x:g:h",
        "poly(x, 3)",
        "spline(x, 4)",
        "fourier(x, 2)",
        "fourier(x, 1, 12):h",
        "center(x)",
        "scale(x)",
        "I(x > 3)",
        "factor(g, ref='b')",
        "log(x) + offset(w)"
      })
  void everyTermGivesItsFeaturesAgain(String terms) {
    ModelMatrix matrix = matrix("y ~ " + terms);
    Recipe recipe = saved(matrix);
    assertThat(recipe.names()).isEqualTo(matrix.names());
    assertThat(recipe.features(table(ROWS)))
        .isDeepEqualTo(Arrays.copyOfRange(matrix.data().columns(), 1, matrix.data().dimension()));
    assertThat(recipe.warnings(table(ROWS))).isEmpty();
  }

  /** At x = 8. The values have the mean 52/9 and the variance 359/18. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "log2(x)|3",
        "log10(x)|0.903089987",
        "log1p(x)|2.197224577",
        "sqrt(x)|2.828427125",
        "exp(-x / 8)|0.367879441",
        "abs(1 - x)|7",
        "scale(x)|0.497595580",
        "scale(x, scale=FALSE)|2.222222222",
        "I(-x^2 + 2 * x)|-48"
      })
  void aFunctionHasRsValue(String term, double value) {
    assertThat(matrix("y ~ " + term).data().column(1)[3]).isCloseTo(value, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "log(x - 1)|line 2|where x",
        "sqrt(x - 3)|line 2|more",
        "scale(x, 2)|scale=FALSE|scale",
        "fourier(x, 1, 2, 3)|fourier|fourier",
        "poly(x, 2, 3)|poly|poly"
      })
  void aMistakeIsPointedAt(String term, String words, String more) {
    assertThatThrownBy(() -> matrix("y ~ " + term)).hasMessageContainingAll(words, more);
  }

  @Test
  void aCurveBeyondItsFittedRangeIsAWarning() {
    Recipe recipe = saved(matrix("y ~ poly(x, 2)"));
    assertThat(recipe.warnings(table("x/1/16"))).isEmpty();
    assertThat(recipe.warnings(table("x/0.5/3/17/20")))
        .singleElement()
        .asString()
        .contains("3 rows");
  }

  @Test
  void anEmptyCellIsAliasedAndGetsNoPrediction() {
    ModelMatrix matrix = matrix("y ~ g*h").withoutAliased();
    assertThat(matrix.namesWithAliased()).hasSize(6).last().isEqualTo("g=c:h=v");
    assertThat(matrix.names()).hasSize(5).doesNotContain("g=c:h=v");
    Table rows = table("g,h/c,u/c,v");
    assertThat(
            Arrays.stream(Vectors.transpose(saved(matrix).features(rows))).map(Vectors::allFinite))
        .containsExactly(true, false);
    assertThat(saved(matrix).warnings(rows)).singleElement().asString().contains("1 row");
  }

  @Test
  void aCategoryWithinAnotherLosesTheLaterColumn() {
    ModelMatrix matrix =
        ModelMatrix.of(
                table("y,region,town/1,n,a/2,n,b/3,s,c/4,s,d/5,n,a/7,s,d/6,n,b/9,s,c"),
                ModelDefinition.ofFormula("y ~ region + town"))
            .withoutAliased();
    assertThat(matrix.names()).containsExactly("(intercept)", "region=s", "town=b", "town=c");
    assertThat(
            Arrays.stream(
                    Vectors.transpose(saved(matrix).features(table("region,town/s,d/n,d/s,a"))))
                .map(Vectors::allFinite))
        .containsExactly(true, false, false);
  }

  @Test
  void rowsOfWeightZeroAreCounted() {
    ModelMatrix matrix =
        ModelMatrix.of(
            table(ROWS),
            ModelDefinition.ofFormula("y ~ x")
                .withWeights("w", RowWeights.Meaning.FREQUENCY)
                .withClusters(List.of("g")));
    assertThat(matrix.warnings()).anyMatch(warning -> warning.contains("1 row of weight zero"));
    assertThat(matrix.problem().sampleSize()).isEqualTo(10);
    assertThat(matrix.problem().clusters().get(0)).containsExactly(0, 0, 1, 1, 2, 2, 0, 1);
  }

  @Test
  void arraysAreATableToo() {
    DataSet plain = Fixtures.heavy(1, 5, 2);
    assertThat(ModelMatrix.of(plain).names()).containsExactly("x1", "x2");
    ModelMatrix matrix = ModelMatrix.of(plain.withIntercept());
    assertThat(matrix.names()).containsExactly("(intercept)", "x1", "x2");
    assertThat(matrix.data().columns()).isDeepEqualTo(plain.withIntercept().columns());
    assertThat(Table.of(List.of("a", "b"), plain.columns()).numbers("b"))
        .isEqualTo(plain.column(1));
    assertThatThrownBy(() -> Table.of(List.of("a", "b"), new double[][] {{1}, {1, 2}}))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void theFirstNumberThatIsTooLargeIsNamed() {
    assertThat(Tables.matrix("y,x/1,1e100/2,3/4,5").data().rows()).isEqualTo(3);
    assertThatThrownBy(() -> Tables.matrix("y,x/1,2/2,3e100/4,5e100"))
        .hasMessageContaining("line 3");
  }
}

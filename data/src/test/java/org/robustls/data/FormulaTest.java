package org.robustls.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Mutations;
import org.robustls.core.RowWeights;

/** What R's model.matrix cannot tell; the models' tests compare with that. */
class FormulaTest {
  private static final String TABLE =
      "y,x,g,my age,w/1,2,b,30,1/2,0,a,40,0/4,3,c,50,2/3,5,a,20,1/9,7,b,35,3/8,1,c,45,1";

  private static ModelMatrix matrix(ModelDefinition definition) {
    return ModelMatrix.of(Tables.table(TABLE, definition.readOptions()), definition);
  }

  private static ModelMatrix matrix(String formula) {
    return matrix(ModelDefinition.ofFormula(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
"""
y ~ g*x | (intercept), g=b, g=c, x, g=b:x, g=c:x
y ~ x + poly(x, 2) | (intercept), x, x^2
y ~ 0 + g:x | g=a:x, g=b:x, g=c:x
y ~ factor(g, ref="c") | (intercept), g=a, g=b
y ~ . - g - w + I(x^2) | (intercept), x, my age, I(x^2)
y ~ `my age` + offset(x) | (intercept), my age
""")
  void coefficientsAreNamed(String formula, String names) {
    assertThat(String.join(", ", matrix(formula).names())).isEqualTo(names);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
"""
y ~ x + + | ^
y ~ x + agee | agee
y ~ (x + g | never closed
y ~ system("ls") | system
y ~ log(g) | 'g'
y ~ log(x) | line 3
y ~ sqrt(x - 1) | line 3
y ~ factor(g, ref="z") | 'z'
y ~ x + y | response
x + g | ~
""")
  void aMistakeIsPointedAt(String formula, String words) {
    assertThatThrownBy(() -> matrix(formula))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aPowerThatDoesNothingIsWarnedOf() {
    assertThat(matrix("y ~ x^2").warnings()).anyMatch(warning -> warning.contains("I(x^2)"));
  }

  @Test
  void nestingAndSizeAreLimited() {
    for (String formula :
        List.of(
            "y ~ " + "(".repeat(5000) + "x" + ")".repeat(5000),
            "y ~ " + "-".repeat(5000) + "x",
            "y ~ x" + " + x".repeat(50_000),
            IntStream.range(1, 40)
                .mapToObj(k -> "I(x+" + k + ")")
                .collect(Collectors.joining("*", "y ~ ", "")))) {
      assertThatThrownBy(() -> matrix(formula))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageFindingMatch("limit|more than");
    }
  }

  @Test
  void aDamagedFormulaWorksOrIsRefused() throws IOException {
    Mutations.workOrAreRefused(
        4000,
        random ->
            Mutations.ofText(
                "log(y) ~ (factor(g, ref='b') + x)^2 - 1 + poly(`my age`, 2) + I(x/2 > 1) +"
                    + " offset(center(w))",
                random),
        formula -> assertThat(matrix(formula).data().rows()).isEqualTo(6));
  }

  @Test
  void rowsOfWeightZeroAreSetAsideAndCentringIsWeighted() {
    ModelMatrix matrix =
        matrix(
            ModelDefinition.ofFormula("y ~ center(x)")
                .withWeights("w", RowWeights.Meaning.FREQUENCY));
    assertThat(matrix.line(1)).isEqualTo(4);
    assertThat(matrix.rowsMissing()).isZero();
    assertThat(matrix.data().column(1)[0]).isEqualTo(2 - (2 + 6 + 5 + 21 + 1) / 8.0);
  }

  @ParameterizedTest
  @CsvSource({"-1, precision", "1.5, frequency", "1e40, sampling"})
  void aWrongWeightIsRefusedWithItsLine(String weight, String kind) {
    ModelDefinition definition =
        ModelDefinition.ofFormula("y ~ x").withWeights("w", RowWeights.Meaning.of(kind));
    assertThatThrownBy(
            () ->
                ModelMatrix.of(
                    Tables.table("y,x,w/1,2,1/2,3," + weight, definition.readOptions()),
                    definition))
        .hasMessageContaining("line 3");
  }

  @Test
  void aTableWithoutAHeaderKeepsItsFirstRow() {
    assertThat(Tables.table("1,a/2,b/3,a", ReadOptions.DETECT.withoutHeader()).numbers("V1"))
        .containsExactly(1, 2, 3);
  }

  @Test
  void clustersMayBeAnyNumberAndLongCodesStayApart() {
    ModelDefinition definition = ModelDefinition.ofFormula("y ~ 1").withClusters(List.of("id"));
    String rows =
        IntStream.range(0, 9000)
            .mapToObj(i -> i + "," + (4_000_000_000_000_000_000L + i / 3))
            .collect(Collectors.joining("/", "y,id/", ""));
    assertThat(
            ModelMatrix.of(Tables.table(rows, definition.readOptions()), definition)
                .clusters()
                .get(0))
        .isEqualTo(IntStream.range(0, 9000).map(i -> i / 3).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      textBlock =
"""
g == "a" ; 010100
'a' != g ; 101011
g %in% c("a", 'c') ; 011101
!g %in% c("a") & x > 1 ; 101010
x > 4 | g == "c" & w > 1 ; 001110
!(x > 4 | x < 1) ; 101001
x %in% c(0, 2:3, -1) ; 111000
x == "2" ; 100000
(x > 2) == F ; 110001
(x + 1) %in% 1:2 ; 010001
""")
  void aConditionIsTrueWhereRFindsItSoAtPredictionToo(String condition, String rows) {
    ModelMatrix matrix = matrix("y ~ I(" + condition + ")");
    double[] expected = rows.chars().mapToDouble(digit -> digit - '0').toArray();
    assertThat(matrix.data().column(1)).isEqualTo(expected);
    Recipe recipe = Recipe.fromJson(matrix.recipe().toJson());
    assertThat(recipe.features(Tables.table(TABLE, recipe.readOptions()))[0]).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      textBlock =
"""
y ~ x | g | w ; one '|'
y ~ x + (1 | g) ; no random effects
y ~ x | g - w ; come fixed effects
y ~ x > 1 | w > 1 ; inside I()
y ~ x | y ; cannot also be a fixed effect
y ~ I(x > 1 && w > 1) ; single '&'
y ~ I(g > "a") ; goes after ==
y ~ g %in% c("a") ; inside I()
y ~ !x ; inside I()
y ~ I(x %in% c(w)) ; numbers or quoted words
y ~ x + I(x == "a") ; holds numbers
""")
  void aWrongConditionIsExplained(String formula, String words) {
    assertThatThrownBy(() -> matrix(formula)).hasMessageContaining(words);
  }

  @Test
  void aComparedWordKeepsItsQuotesAndItsMeaning() {
    ModelDefinition model =
        ModelDefinition.ofFormula("y ~ I(g == 'say \"a\"') + I(g != 'none') + I(g == 'nome')");
    String text = "g,y/\"say \"\"a\"\"\",1/none,2/b,3/b,4/none,5";
    ModelMatrix matrix = ModelMatrix.of(Tables.table(text, model.readOptions()), model);
    assertThat(matrix.warnings())
        .anyMatch(warning -> warning.contains("no row of 'g' is 'nome'. Did you mean 'none'"));
    Recipe recipe = Recipe.fromJson(matrix.recipe().toJson());
    assertThat(recipe.features(Tables.table(text, recipe.readOptions())))
        .isDeepEqualTo(new double[][] {{1, 0, 0, 0, 0}, {1, 0, 1, 1, 0}});
  }

  @Test
  void aColumnCalledTIsThatColumnAndOneCalledTInLowerCaseIsNot() {
    ModelDefinition model = ModelDefinition.ofFormula("y ~ I(a == T)");
    for (String name : List.of("T", "t")) {
      Table table = Tables.table("a," + name + ",y/1,0,1/0,0,2/1,1,3", model.readOptions());
      assertThat(ModelMatrix.of(table, model).data().column(1))
          .isEqualTo(name.equals("T") ? new double[] {0, 1, 1} : new double[] {1, 0, 1});
    }
  }
}

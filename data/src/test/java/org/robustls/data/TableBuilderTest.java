package org.robustls.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.InvalidInputException;

class TableBuilderTest {
  private static final double[] Y = {1, 2, 3, 4, 5, 6};

  private static ModelMatrix matrix(Table.Builder table, String formula) {
    return ModelMatrix.of(table.numbers("y", Y).build(), ModelDefinition.ofFormula(formula));
  }

  @Test
  void wordsGiveTheFeaturesOfTheSameFile() {
    ModelMatrix read = Tables.matrix("g,y/b,1/A,2/,3/b,4/c,5/A,6");
    ModelMatrix built =
        matrix(
            Table.builder().categories("g", Arrays.asList("b", "A", null, "b", "c", "A")), "y ~ .");
    assertThat(built.names()).isEqualTo(read.names()).containsExactly("(intercept)", "g=b", "g=c");
    assertThat(built.data().columns()).isDeepEqualTo(read.data().columns());
    assertThat(built.rowsMissing()).isOne();
  }

  @Test
  void onlyNullIsMissing() {
    assertThat(
            matrix(
                    Table.builder().categories("g", List.of("NA", "ZA", "", "NA", "ZA", "")),
                    "y ~ g")
                .names())
        .containsExactly("(intercept)", "g=NA", "g=ZA");
  }

  @Test
  void levelsKeepTheirOwnOrderAndAnUnusedOneIsNoReference() {
    Table.Builder table =
        Table.builder()
            .categories("g", List.of("none", "low", "mid", "high"), new int[] {3, 1, 2, -1, 1, 3});
    ModelMatrix matrix = matrix(table, "y ~ g");
    assertThat(matrix.names()).containsExactly("(intercept)", "g=mid", "g=high");
    assertThat(matrix.data().column(2)).containsExactly(1, 0, 0, 0, 1);
    assertThat(
            ModelMatrix.of(table.build(), ModelDefinition.ofFormula("y ~ factor(g, ref=\"high\")"))
                .names())
        .containsExactly("(intercept)", "g=low", "g=mid");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b c d e f",
        "2020-01-01 2020-01-01 2020-01-01 2020-02-01 2020-02-01 2020-02-01"
      })
  void aDotLeavesOutIdentifiersAndDatesUnlessTheyAreFactors(String cells) {
    List<String> words = Splitter.on(' ').splitToList(cells);
    ModelMatrix dotted = matrix(Table.builder().categories("g", words), "y ~ .");
    assertThat(dotted.names()).containsExactly("(intercept)");
    assertThat(dotted.warnings()).singleElement().asString().startsWith("left out: column 'g'");
    assertThatThrownBy(() -> matrix(Table.builder().categories("g", words), "y ~ g"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("factor()");
    for (String formula : List.of("y ~ factor(g)", "y ~ C(g)")) {
      assertThat(matrix(Table.builder().categories("g", words), formula).names())
          .hasSize(Set.copyOf(words).size());
    }
  }

  @Test
  void anInfinityIsRefusedOnceItIsUsed() {
    Supplier<Table.Builder> table =
        () -> Table.builder().numbers("x", 1, Double.NaN, 3, Double.NEGATIVE_INFINITY, 5, 7);
    assertThat(matrix(table.get(), "y ~ 1").data().rows()).isEqualTo(6);
    assertThatThrownBy(() -> matrix(table.get(), "y ~ x"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'x' holds -Infinity in row 4");
  }

  @Test
  void rowsGoByTheirGivenLines() {
    ModelMatrix matrix =
        matrix(
            Table.builder().lines(2, 4, 6, 8, 10, 12).numbers("x", 1, Double.NaN, 2, 4, 3, 9),
            "y ~ x");
    assertThat(matrix.line(1)).isEqualTo(6);
  }

  @Test
  void columnsThatDoNotMatchAreRefused() {
    assertThatThrownBy(() -> matrix(Table.builder().numbers("x", 1, 2), "y ~ x"))
        .hasMessage("column 'y' has 6 rows, but the table has 2");
    for (int code : new int[] {-2, 1}) {
      assertThatThrownBy(() -> Table.builder().categories("g", List.of("a"), new int[] {0, code}))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("in row 2");
    }
    assertThatThrownBy(
            () -> matrix(Table.builder().categories("g", Collections.nCopies(6, null)), "y ~ g"))
        .hasMessageContaining("every row has a missing value");
  }
}

package org.robustls.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.RandomStream;

/** Totals, footnotes and the second line of a header, in other spellings than the field cases'. */
class RowsThatAreNoDataTest {
  private static final String NORTH = "a,1.5,10/b,2.25,12/c,4,17/";
  private static final String SOUTH = "d,3,21/e,7.5,30/f,6,26/";
  private static final String HEADER = "name,x,y/";
  private static final double[] RESPONSES = {10, 12, 17, 21, 30, 26};

  private static ModelMatrix fitted(String text) {
    ModelDefinition model = ModelDefinition.ofFormula("y ~ x");
    return ModelMatrix.of(Tables.table(text, model.readOptions()), model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        NORTH + "Subtotal,7.75,39/" + SOUTH + "Subtotal,16.5,77/Grand total,24.25,116",
        NORTH + "North total,7.75,39/" + SOUTH + "TOTAL (south),16.5,77",
        "Zwischensumme,7.75,39/" + NORTH + "Zwischensumme,16.5,77/" + SOUTH,
        "All,24.25,116/" + NORTH + SOUTH,
        "World,24.25,116/" + NORTH + SOUTH,
        NORTH + SOUTH + ",24.25,116",
        NORTH + SOUTH + "合計,24.3,116/Source: a survey, 2020",
        NORTH + SOUTH + "Sum,4.04,116//* provisional",
        NORTH + SOUTH + "Total,24.25,116/Mean,4.04,19.33",
        NORTH + SOUTH + "Total north,7.75,39/Total south,16.5,77/Total,24.25,116",
        NORTH + SOUTH + "Total,,120",
        NORTH + "Sub-total,7.75,39/d,3,21/Sub-total d,3,21/e,7.5,30/f,6,26/Sub-total,13.5,56"
      })
  void totalsAreLeftOutAndNamed(String rows) {
    ModelMatrix matrix = fitted(HEADER + rows);
    assertThat(matrix.data().response()).containsExactly(RESPONSES);
    assertThat(matrix.rowsMissing()).isZero();
    assertThat(matrix.warnings()).anyMatch(warning -> warning.matches("line \\d+ .*totals.*"));
  }

  @Test
  void aTotalLeavesNoTraceInItsColumns() {
    String text =
        "year;g;y/2001;a;1.250/2002;b;2.500,5/2003;a;3.000/2004;b;10/Total;all;6.760,5/2005;a;7";
    Table table = Tables.table(text, Tables.options().withText(List.of("year")));
    ModelMatrix matrix = ModelMatrix.of(table, "y");
    assertThat(matrix.names()).containsExactly("(intercept)", "year", "g=b");
    assertThat(matrix.data().response()).containsExactly(1250, 2500.5, 3000, 10, 7);
    assertThat(table.text("year")).endsWith("2004", "2005");
    assertThat(matrix.line(4)).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,3,14/" + NORTH + SOUTH,
        NORTH + SOUTH + "Total,3,14",
        "a,1,10/b,2,12/Total,3,17/" + SOUTH + "Sum 41,5,20",
        "Total,1,5/a,1,1/b,2,2/Total,3,3/c,5,8/Total,2,9/d,4,4"
      })
  void aRowCalledTotalThatSumsNothingIsData(String rows) {
    assertThat(fitted(HEADER + rows).data().rows()).isEqualTo(7);
  }

  @Test
  void aTotalThatDoesNotAddUpIsPointedOut() {
    assertThat(fitted(HEADER + NORTH + "Total,50,900/" + SOUTH).warnings())
        .singleElement()
        .asString()
        .contains("'Total' on line 5", "kept as data");
  }

  @Test
  void smallCountsAndDoublingSeriesAreNoTotals() {
    for (int seed = 0; seed < 3000; seed++) {
      RandomStream random = RandomStream.of(seed);
      StringBuilder text = new StringBuilder("x,y");
      for (int i = 0; i < 30; i++) {
        text.append(
            "/"
                + (int) Math.pow(random.nextUniform(), -0.7)
                + ","
                + (int) Math.pow(random.nextUniform(), -0.7));
      }
      assertThat(fitted(text.toString()).data().rows()).as("seed %d", seed).isEqualTo(30);
    }
    String doubling =
        IntStream.range(0, 40)
            .mapToObj(k -> "/" + (1L << k) + "," + (3L << k))
            .collect(Collectors.joining());
    assertThat(fitted("x,y" + doubling).data().rows()).isEqualTo(40);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "* provisional figures",
        "/provisional",
        "Source: Eurostat, 2020",
        "Notes: none,,/(a) estimated,,",
        "Figures are rounded, so, they, may not add",
        "† revised,",
        "Quelle: Destatis"
      })
  void aFootnoteIsLeftOutAndNamed(String note) {
    for (String rows :
        List.of(HEADER + NORTH + SOUTH, (HEADER + NORTH + SOUTH).replaceAll("(name|[a-f]),", ""))) {
      ModelMatrix matrix = fitted(rows + note);
      assertThat(matrix.data().response()).containsExactly(RESPONSES);
      assertThat(matrix.warnings()).singleElement().asString().contains("footnote");
    }
  }

  @Test
  void aLastRowThatLacksItsNumbersOrIsTornIsNoFootnote() {
    assertThat(fitted(HEADER + NORTH + "New York,,").rowsMissing()).isEqualTo(1);
    assertThatThrownBy(() -> fitted(HEADER + NORTH + "south"))
        .hasMessageContaining("line 5 has 1 cell");
    assertThatThrownBy(() -> fitted("x,y/1,2/2,3/3,5/oops,4"))
        .hasMessageContainingAll("'oops' on line 5", "footnote");
    assertThatThrownBy(() -> fitted(HEADER + NORTH + "* a note/" + SOUTH))
        .hasMessageContaining("line 5");
  }

  @Test
  void aLargeTextEndsInTotalsAndNotesToo() {
    int rows = 300_000;
    String text =
        "x,y/"
            + "1.5,2/2.5,7/".repeat(rows / 2)
            + "Total,"
            + 9 * rows / 2
            + "/* one note,/** and another,";
    assertThat(fitted(text).data().rows()).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,x,y/,cm,kg|name x y|units",
        "name,x,y/text,(m²),[%]|name x y|units",
        "name,x,y/,,kg|name x y|units",
        "name,Size,/,x,y|name x y|header",
        "name,Size,Size/name,x,y|name x y|header",
        "y,Size,/,x,z|y x z|header",
        "A title/name,x,y/-,°C,USD|name x y|units"
      })
  void aHeaderMayHaveASecondLine(String header, String names, String word) {
    String rows = header.startsWith("y") ? (NORTH + SOUTH).replaceAll("[a-f]", "1") : NORTH + SOUTH;
    ModelMatrix matrix = fitted(header + "/" + rows);
    assertThat(String.join(" ", Tables.table(header + "/" + rows, Tables.options()).names()))
        .isEqualTo(names);
    assertThat(matrix.data().rows()).isEqualTo(6);
    assertThat(matrix.warnings()).anyMatch(warning -> warning.contains(word));
  }

  @Test
  void aGroupTellsEqualNamesApartAtPredictionToo() {
    String text = "y,Before,,After,/,min,max,min,max/1,2,3,4,5/2,4,3,1,7/4,1,9,2,6";
    ModelMatrix matrix = Tables.matrix(text);
    assertThat(matrix.names()).endsWith("Before min", "Before max", "After min", "After max");
    Recipe recipe = matrix.recipe();
    assertThat(recipe.features(Tables.table(text, recipe.readOptions()))[3])
        .containsExactly(5, 7, 6);
  }

  @Test
  void aSlipInTheFirstRowIsNoRowOfUnits() {
    assertThatThrownBy(() -> fitted(HEADER + "g,oops,3/" + NORTH))
        .hasMessageContainingAll("'oops' on line 2", "units");
    assertThatThrownBy(() -> fitted(HEADER + "g,<1,<5/" + NORTH)).hasMessageContaining("on line 2");
  }
}

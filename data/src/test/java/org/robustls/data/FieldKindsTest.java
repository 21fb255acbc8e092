package org.robustls.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.robustls.data.Tables.matrix;
import static org.robustls.data.Tables.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of the field cases, in other spellings than their files have. */
class FieldKindsTest {
  private static double[][] predicted(ModelMatrix fitted, String text) {
    Recipe recipe = Recipe.fromJson(fitted.recipe().toJson());
    return recipe.features(table(text, recipe.readOptions()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x;y/850;2,5/920;1|x/1.250|1250",
        "x;y/850;2,5/920;1|x;id/1,250;a|1.25",
        "x;y/850;2,5/920;1|x,id/1.250,a|1250",
        "x;y/850;2,5/920;1|x,z/1.250,2.5|1.25",
        "x;y/850;2,5/920;1|x/1.25|1.25",
        "x,y/\"1,200\",2/3,1|X;id/1,250;a|1250",
        "x;y/1.5;2,5/3;1|x;y/1.250;1,250|1.25"
      })
  void anotherTableIsReadAsTheFittedOneUnlessItShowsOtherwise(
      String fitted, String other, double value) {
    assertThat(predicted(matrix(fitted), other)[0]).containsExactly(value);
  }

  @Test
  void aRecipeKeepsTheFlagsOfItsFit() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] bytes = "цена~y\n1,500~2\n2,500~3\n".getBytes(cyrillic);
    Recipe recipe =
        Recipe.fromJson(
            matrix(bytes, "encoding", "windows-1251", "delimiter", "~", "decimal", "point")
                .recipe()
                .toJson());
    for (Charset charset : List.of(cyrillic, UTF_8)) {
      assertThat(
              recipe
                  .features(table("id~цена\na~7,250\n".getBytes(charset), recipe.readOptions()))[0])
          .containsExactly(7250);
    }
    assertThatThrownBy(() -> predicted(matrix("x,y/1,2/3,4"), "x;id/1.250;a"))
        .hasMessageContaining("--decimal");
    Recipe percent = matrix("x,y/10%,2/30%,4").recipe();
    assertThat(percent.warnings(table("x/0.1", percent.readOptions())))
        .singleElement()
        .asString()
        .contains("had the unit %");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "-999|x,y/-999.00,1/2,2/3,3", "-999.0|x;y/-999,0;1/2,5;2/3;3",
            "-999|x,y/-9.99e2,1/2%,2/3%,3",
        "9999|x,y/\"9,999\",1/9.999,2/3,3", "1e300|x,y/1.0E+300,1/2,2/3,3",
            "9999|x;y/9.999;1/2,5;2/3;3"
      })
  void aMissingValueCodeIsANumber(String code, String text) {
    assertThat(matrix(text, "missing", code).data().response()).containsExactly(2, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "none, a, b, 6",
    "NONE, yes, yes, 6",
    "nil, a, b, 6",
    "Na, K, Ca, 6",
    "-, +, +, 6",
    "None, True, False, 4",
    "NA, a, b, 4",
    "-, a, b, 4",
    "#DIV/0!, a, b, 4",
    "#WERT!, a, b, 4",
    "None, 1, 2, 4"
  })
  void aWordIsMissingOrACategoryByItsNeighbours(String word, String one, String other, int rows) {
    ModelMatrix matrix =
        matrix("g,y" + ("/" + word + ",1/" + one + ",2/" + other + ",3").repeat(2));
    assertThat(matrix.data().rows()).isEqualTo(rows);
    assertThat(predicted(matrix, "g,id/" + word + ",a")[0][0])
        .matches(value -> Double.isNaN(value) == (rows == 4));
  }

  @Test
  void theColumnsThatCostRowsAreNamedWithAMendThatWorks() {
    String text = "Title/x,\"a,b\",c,y/1,1,,1/2,,1,2/3,,2,3/4,,3,4/5,5,4,5/6,,5,6";
    assertThat(matrix(text).warnings().get(0))
        .contains(
            "most of the table", "5 of 6 rows", "'a,b' (4), 'c' (1)", "--features '.,\"-a,b\"'");
    ModelMatrix mended =
        ModelMatrix.of(table(text, ReadOptions.DETECT), "y", List.of(".,\"-a,b\""), true);
    assertThat(mended.names()).containsExactly("(intercept)", "x", "c");
    assertThat(mended.warnings())
        .last()
        .asString()
        .startsWith("1 of 6 rows is left out for missing values in 'c'");
    assertThat(matrix("g,y/NA,1/NA,2/NA,2/EU,3/AS,4").warnings().get(0))
        .contains("'NA' counts as missing", "--missing");
    assertThatThrownBy(() -> matrix("a,b,y/1,,1/,2,2"))
        .hasMessageContainingAll("every row", "'a' (1)", "--features");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2.0, 3",
    "2.50, 2.5, 3",
    "007, 7, 3",
    "100000, 1e+05, 3",
    "10, 1e1, 3",
    "True, TRUE, 2",
    "yes, Yes, 2",
    "true, 1, 3"
  })
  void twoCodesDifferInOneTableAndMatchByValueBetweenTwo(String one, String other, int levels) {
    ModelMatrix both = matrix("g,y/-1,1/" + one + ",2/" + other + ",3", "categorical", "g");
    assertThat(both.data().dimension()).isEqualTo(levels);
    assertThat(both.warnings())
        .anyMatch(warning -> warning.contains(levels == 2 ? "one category" : "kept apart"));
    ModelMatrix fitted = matrix("g,y/-1,1/" + one + ",2", "categorical", "g");
    assertThat(fitted.names()).endsWith("g=" + one);
    assertThat(predicted(fitted, "g/" + other)[0]).containsExactly(1);
  }

  @Test
  void longCodesStayApart() {
    assertThat(
            matrix("g,y/12345678901234567890,1/12345678901234567891,2", "categorical", "g").names())
        .hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"TRUE, false", "T, F", "yes, No"})
  void aTruthIsOneOrZeroAsATarget(String yes, String no) {
    assertThat(matrix("x,y/1," + yes + "/2," + no + "/3," + yes).data().response())
        .containsExactly(1, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,2,a/2.5,4,b/0.5,3,a",
        "Al;1,5;7/Bo;2,5;9/Cy;0,5;8",
        "5.1\t3.5/4.9\t3.0/4.7\t3.2",
        "a,NA,3/b,1,4/a,2,5"
      })
  void aTableWithoutAHeaderIsRefused(String text) {
    assertThatThrownBy(() -> table(text, ReadOptions.DETECT))
        .hasMessageContainingAll("no header", "--header-line");
    assertThat(table(text, ReadOptions.DETECT.withHeaderLine(1)).rows()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "land,2019,2020/a,2001,2030/b,2040,1990",
        "0,1,2/0.5,1.5,2/1,0,3",
        "y,400,450/1,410,420/2,390,460",
        "land,2019/a,3/b,4"
      })
  void numbersCanBeNames(String text) {
    assertThat(table(text, ReadOptions.DETECT).rows()).isEqualTo(2);
  }

  @Test
  void mixedCodesAreAnIdentifierButSlipsAreNot() {
    assertThat(
            matrix(
                    "id,x,y/536365,1,1/C536379,2,2/536366,3,3/A5/1,4,4/536367,5,5/C536383,6,6/536368,7,7"
                        .replace("A5/1", "A5-1"))
                .names())
        .containsExactly("(intercept)", "x");
    assertThatThrownBy(() -> matrix("x,y/10,1/<5,2/12,3/7 kg,4/20,5/>90,6/30,7"))
        .hasMessageContaining("'<5' on line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'g','y'/'a, b',1/'it''s',2/'a, b',3",
        "g;y/'a, b';'1'/'it''s';'2'/'a, b';'3'",
        "g\ty/a, b\t'1/it's\t'2/a, b\t'3"
      })
  void singleQuotesAreQuotesOnlyIfTheyClose(String text) {
    assertThat(matrix(text).names()).containsExactly("(intercept)", "g=it's");
    assertThat(matrix(text).data().response()).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,x,note/1,2,a/2,3,\"b/3,4,c",
        "y,x,note/1,2,a/2,3,\"b/3,4,c/4,5,5\"/5,6,d",
        "y;note;x/1;a;2/2;\"b;3/3;c\";4/4;d;5",
        "y,x/1,2/2,\"3"
      })
  void aStrayQuoteIsNamed(String text) {
    assertThatThrownBy(() -> matrix(text)).hasMessageContaining("a quote opened on line 3");
  }

  @Test
  void limitsAreNamedAndCanBeReached() {
    IntFunction<String> wide =
        width ->
            IntStream.range(1, width)
                    .mapToObj(j -> ",x" + j)
                    .collect(Collectors.joining("", "y", ""))
                + ("/1" + ",2".repeat(width - 1)).repeat(3);
    assertThat(table(wide.apply(65_536), ReadOptions.DETECT).names()).hasSize(65_536);
    assertThatThrownBy(() -> matrix(wide.apply(65_537)))
        .hasMessageContaining("65,536 columns, which is the limit");
    assertThat(matrix("x,y/1,2/3,4" + "/,".repeat(1 << 20)).data().rows()).isEqualTo(2);
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '\n';
          }

          @Override
          public int read(byte[] buffer, int from, int length) {
            Arrays.fill(buffer, from, from + length, (byte) '\n');
            return length;
          }
        };
    assertThatThrownBy(() -> Table.read(endless, "t", ReadOptions.DETECT))
        .hasMessageContaining("blank lines, which is the limit");
  }

  @Test
  void aFillValueIsPointedOut() {
    assertThat(matrix("x,y/1,1/2,2/-9.97e36,3/0,4/3,5").warnings())
        .singleElement()
        .asString()
        .contains("line 4", "--missing=-9.97e36");
    assertThat(matrix("x,y/1e-17,1/1,2/10,3/100,4/1000,5/1e4,6/1e5,7").warnings()).isEmpty();
  }

  @Test
  void aGuessedEncodingIsSaid() throws IOException {
    String text = "g,y\né,1\né,2\nb,3\nb,5\n";
    assertThat(Tables.matrix(text.getBytes(StandardCharsets.ISO_8859_1)).warnings())
        .singleElement()
        .asString()
        .contains("'é'", "--encoding");
    assertThat(Tables.matrix(text.getBytes(StandardCharsets.UTF_8)).warnings()).isEmpty();
  }

  @Test
  void aCodeWithTheValueOfTwoLevelsMatchesOnlyByItsText() {
    ModelMatrix fitted = matrix("g,y/0,1/1.1,2/1.10,3", "categorical", "g");
    assertThat(predicted(fitted, "g/1.10/1.1")).isDeepEqualTo(new double[][] {{0, 1}, {1, 0}});
    assertThatThrownBy(() -> predicted(fitted, "g/1.100"))
        .hasMessageContainingAll("line 2", "several");
  }

  @ParameterizedTest
  @ValueSource(strings = {"12²", "12¹", "³12", "1½", "10⁻", "12₂", "①2"})
  void aRaisedSignIsNoDigit(String cell) {
    assertThatThrownBy(() -> matrix("x,y/1,2/" + cell + ",3/4,5/6,7"))
        .hasMessageContaining("'" + cell + "' on line 3");
    assertThat(matrix("x,y/１２,2/3,4").data().column(1)).containsExactly(12, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x \t\"air flow\" y/1 2 3/4\t5 6",
        "x\t \"air flow\"\ty/1\t2\t3/4\t5\t6",
        "x, \t\"air flow\",y/1,2,3/4,5,6",
        " \"x\";\t\"air flow\" ;y/1;2;3/4;5;6"
      })
  void whiteSpaceMayComeBeforeAQuote(String text) {
    assertThat(matrix(text).names()).containsExactly("(intercept)", "x", "air flow");
  }

  @Test
  void aClusterOfOneIsNoSpellingMistake() {
    ModelDefinition model = ModelDefinition.ofFormula("y ~ h").withClusters(List.of("g"));
    Table table = table("g,h,y/a,u,1/a,u,2/b,v,3/b,v,4/c,w,5", model.readOptions());
    assertThat(ModelMatrix.of(table, model).warnings())
        .singleElement()
        .asString()
        .contains("'h'", "spelling");
  }
}

package org.robustls.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.robustls.data.Tables.matrix;
import static org.robustls.data.Tables.parts;
import static org.robustls.data.Tables.zip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Mutations;

class WorkbookTest {
  private static byte[] column(String format, String... cells) throws IOException {
    return zip(
        parts(
            Arrays.stream(cells)
                .map(cell -> "<row>" + cell + "<c><v>1</v></c></row>")
                .collect(Collectors.joining()),
            format));
  }

  /** Each file was written by the program that it is named after. */
  @ParameterizedTest
  @ValueSource(strings = {"openpyxl", "xlsxwriter", "openxlsx", "libreoffice"})
  void otherProgramsWorkbooksGiveTheSameTable(String program) throws IOException {
    ModelMatrix matrix =
        matrix(
            Files.readAllBytes(Path.of("src/test/resources/workbooks", program + ".xlsx")),
            "categorical",
            "day");
    assertThat(matrix.names())
        .containsExactly("(intercept)", "größe", "group=b & c", "day=2024-01-02", "paid=TRUE");
    assertThat(matrix.data().columns())
        .isDeepEqualTo(
            new double[][] {
              {1, 1, 1, 1}, {1.234, -2.25, 3, 4}, {0, 1, 0, 1}, {0, 1, 0, 1}, {1, 0, 0, 1}
            });
    assertThat(matrix.data().response()).containsExactly(1200, 30, 4500000, 7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "General|45292.75",
        "0.0 m|45292.75",
        "#,##0\\ \"days\"|45292.75",
        "_-* #,##0_h_-|45292.75",
        "[Red]0.00E+00|45292.75",
        "[$-409]mmm|2024-01-01",
        "dd/mm/yyyy|2024-01-01",
        "14|2024-01-01",
        "yyyy-mm-dd hh:mm|2024-01-01 18:00:00",
        "55|2024-01-01 18:00:00",
        "h:mm AM/PM|18:00:00",
        "mm:ss.0|18:00:00",
        "45|18:00:00",
        "[h]:mm|1087026:00:00",
        "46|1087026:00:00"
      })
  void aFormatTellsDatesFromNumbers(String format, String shown) throws IOException {
    Table table =
        Tables.table(
            column(format, "<c s='1'><v>45292.75</v></c>"), Tables.options("categorical", "x"));
    assertThat(ModelMatrix.of(table, "y", List.of("x"), false).names())
        .containsExactly("x=" + shown);
  }

  @Test
  void daysBeforeMarch1900AllowForTheLeapDayThatNeverWas() throws IOException {
    byte[] bytes =
        column("14", "<c s='1'><v>1</v></c>", "<c s='1'><v>59</v></c>", "<c s='1'><v>61</v></c>");
    assertThat(matrix(bytes, "categorical", "x").names()).endsWith("x=1900-02-28", "x=1900-03-01");
  }

  @Test
  void storedNumbersAreBeyondDoubtAndErrorsAreMissing() throws IOException {
    byte[] bytes =
        column(
            "0",
            "<c><v>1.234</v></c>",
            "<c t='str'><v>2,5</v></c>",
            "<c t='e'><v>#NEW</v></c>",
            "<c><f>A1</f></c>",
            "<c><v>1E3</v></c>");
    ModelMatrix matrix = matrix(bytes, "decimal", "comma", "missing", "x");
    assertThat(matrix.data().column(1)).containsExactly(1.234, 2.5, 1000);
    assertThat(matrix.warnings())
        .anyMatch(warning -> warning.contains("formulas have no stored result"));
  }

  @Test
  void anEntityIsNeverExpanded() throws IOException {
    Map<String, String> parts = parts("<row><c><v>&a;</v></c><c><v>1</v></c></row>", "0");
    parts.merge("xl/sheet.xml", "<!DOCTYPE x [<!ENTITY a '7'>]>", (sheet, type) -> type + sheet);
    assertThatThrownBy(() -> matrix(zip(parts))).hasMessageContaining("not a readable xlsx");
  }

  @Test
  void aDamagedPartIsReadOrRefused() throws IOException {
    String rows =
        "<row r='2'><c r='A2' s='1' t='n'><v>3</v></c><c r='B2'><v>1</v></c></row>".repeat(2);
    Mutations.workOrAreRefused(
        1500,
        random -> {
          Map<String, String> parts = parts(rows, "yy");
          String name = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
          parts.put(name, Mutations.ofText(parts.get(name), random));
          return parts;
        },
        parts -> matrix(zip(parts)));
  }

  @Test
  void aDamagedFileIsRightOrRefused() throws IOException {
    byte[] valid = Files.readAllBytes(Path.of("src/test/resources/workbooks/libreoffice.xlsx"));
    double[][] expected = matrix(valid).data().columns();
    Mutations.workOrAreRefused(
        1500,
        random -> Mutations.ofBytes(valid, random),
        bytes -> assertThat(matrix(bytes).data().columns()).isDeepEqualTo(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"09|0.125", "10|12.5", "0.0%|12.5", "0.0\"%\"|0.125", "0\\%|0.125"})
  void aPercentageIsReadAsItIsShown(String format, double value) throws IOException {
    assertThat(matrix(column(format, "<c s='1'><v>0.125</v></c>")).data().column(1))
        .containsExactly(value);
  }

  @Test
  void aModelOfAnOlderFormatStillGetsItsFractions() throws IOException {
    byte[] shares = column("0%", "<c s='1'><v>0.07</v></c>");
    String json = matrix(column("0", "<c><v>0.3</v></c>")).recipe().toJson();
    Recipe old = Recipe.fromJson(json.replace(",\"stored_units\":false", ""));
    for (Recipe recipe : List.of(old, Recipe.fromJson(old.toJson()))) {
      assertThat(recipe.features(Tables.table(shares, recipe.readOptions()))[0])
          .containsExactly(0.07);
    }
    Recipe recent = Recipe.fromJson(json);
    assertThat(recent.warnings(Tables.table(shares, recent.readOptions())))
        .anyMatch(warning -> warning.contains("has the unit %"));
  }

  @Test
  void aMergedCellHoldsForEachOfItsRowsThatHasAnythingElse() throws IOException {
    Map<String, String> parts =
        parts(
            "<row><c><v>5</v></c><c><v>1</v></c></row><row><c r='B3'><v>2</v></c></row>"
                + "<row><c r='B4'><v>3</v></c></row>"
                + "<row><c><v>7</v></c><c><v>4</v></c></row><row/>",
            "0");
    parts.compute(
        "xl/sheet.xml",
        (name, sheet) ->
            sheet.replace(
                "</x:sheetData>",
                "</x:sheetData><x:mergeCells><x:mergeCell ref='A2:A3'/><x:mergeCell"
                    + " ref='A5:A6'/><x:mergeCell ref='B5:B6'/></x:mergeCells>"));
    Table table = Tables.table(zip(parts), Tables.options());
    assertThat(table.numbers("x")).containsExactly(5, 5, Double.NaN, 7);
    assertThat(table.numbers("y")).containsExactly(1, 2, 3, 4);
  }

  @Test
  void aRaisedRunIsNoFurtherDigit() throws IOException {
    String raised =
        "<c t='inlineStr'><is><r><t>12</t></r><r><rPr><vertAlign"
            + " val='superscript'/></rPr><t>2</t></r></is></c>";
    assertThatThrownBy(() -> matrix(column("0", "<c><v>1</v></c>", raised, "<c><v>3</v></c>")))
        .hasMessageContaining("'12^2' on line 3");
  }

  @Test
  void formulasWithoutResultsAreNamedInTheError() throws IOException {
    Table table = Tables.table(column("0", "<c><f>B2*2</f></c>"), Tables.options());
    assertThatThrownBy(() -> ModelMatrix.of(table, "x"))
        .hasMessageContainingAll("no values", "formulas");
  }
}

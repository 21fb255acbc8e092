package org.robustls.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;

class TableTest {
  private static final String CLEAN = "größe,group,y\n1.5,a,1200\n-2.25,b,30\n3,a,4500000\n4,b,7\n";

  private static ModelMatrix read(byte[] bytes, ReadOptions options, String features) {
    return ModelMatrix.of(
        Table.read(
            new ByteArrayInputStream(bytes), "t.csv", options.withExpectedColumns(List.of("y"))),
        "y",
        List.of(features),
        true);
  }

  private static ModelMatrix read(String text) {
    return read(text.getBytes(UTF_8), ReadOptions.DETECT, ".");
  }

  private static void assertClean(byte[] bytes) {
    ModelMatrix matrix = read(bytes, ReadOptions.DETECT, ".");
    assertThat(matrix.names()).containsExactly("(intercept)", "größe", "group=b");
    assertThat(matrix.data().columns())
        .isDeepEqualTo(new double[][] {{1, 1, 1, 1}, {1.5, -2.25, 3, 4}, {0, 1, 0, 1}});
    assertThat(matrix.data().response()).containsExactly(1200, 30, 4500000, 7);
  }

  @SuppressWarnings("StringConcatToTextBlock") // One table a literal is easier to scan.
  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", "  "),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",,\n,,,,\n\n"),
        "Wages, 2024\n\n" + CLEAN,
        "y\n" + CLEAN,
        CLEAN.replace(",y", ",Y"),
        CLEAN + "Total,,4501237\n",
        "sep=;\ngröße;group;y\n1,5;a;1.200\n\u22122,25;b;30\n3;a;4.500.000\n4;b;7\n",
        "größe,group,y\n1.5%,a,\"$1,200\"\n(2.25%),b,$30\n3%,a,\"$4,500,000.00\"\n4%,b,$7\n",
        "größe;group;y\n1,5;a;1\u00A0200 €\n-2,25;b;30 €\n3;a;4 500 000 €\n4;b;7 €\n",
        "\"\",größe,group,y\n1,1.5,a,1200\n2,-2.25,b,30\n3,3,a,45e5\n4,4,b,7\n",
        "größe,group,y\nr1,1.5,a,1200\nr2,-2.25,b,30\nr3,3,a,45e5\nr4,4,b,7\n",
        "name,day,größe,group,y\n"
            + "Al,2024-01-01,1.5,a,1200\n"
            + "Bo,2024-01-01,-2.25,b,30\n"
            + "Cy,2024-01-02,3,a,45e5\n"
            + "Di,2024-01-02,4,b,7\n",
        CLEAN + "NA,a,1\n2,,1\n2,b,#N/A\nnull,b,.\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanTable(String text) {
    assertClean(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void everyEncodingGivesTheCleanTable(String charset) throws IOException {
    byte[] bytes = CLEAN.getBytes(Charset.forName(charset));
    assertClean(bytes);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    assertClean(packed.toByteArray());
  }

  @Test
  void aWorkbookGivesTheCleanTable() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("notes").value(0, 0, "about");
      Worksheet sheet = workbook.newWorksheet("data");
      sheet.value(0, 0, "A title");
      List<String> lines = CLEAN.lines().toList();
      sheet.value(2, 4, "day");
      for (int i = 0; i < lines.size(); i++) {
        String[] cells = lines.get(i).split(",", -1);
        for (int j = 0; j < 3; j++) {
          if (i > 0 && j != 1) {
            sheet.value(i + 2, j + 1, Double.valueOf(cells[j]));
          } else {
            sheet.value(i + 2, j + 1, cells[j]);
          }
        }
        if (i > 0) {
          sheet.value(i + 2, 4, LocalDate.of(2024, 1, i));
          sheet.style(i + 2, 4).format("yyyy-mm-dd").set();
        }
      }
    }
    assertClean(bytes.toByteArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,y/1,2/oops,3/4,5|'oops' on line 3",
        "x;y/1,234;2/2,500;3|--decimal",
        "x;y/1.5;2/2,5;3|another decimal mark",
        "x,y/1,2/3/4,5|line 3 has 1 cell",
        "x,y/1,2/3,4,5/4,5|line 3 has 3 cells",
        "x,y|no rows",
        "1,2/3,4|column names",
        "x,x,y/1,2,3|called 'x'",
        "x,y/$1,2/€2,3|different units",
        "x,y/1e200,2|1e100",
        "x,y/1,Inf/2,3|'Inf' on line 2",
        "x,y/1,a/2,a|must hold numbers",
        "abc,yy/1,2|Did you mean 'yy'",
        "y,g/1,\"a/2,b/3,a/4,b|quote"
      })
  void aFaultIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("t.csv", message);
  }

  @Test
  void accentsAreOneSpellingAndALoneCategoryIsPointedOut() {
    ModelMatrix matrix = read("g,y\n\u00e9,1\ne\u0301,2\nb,3\nb,4\nb.,5\n");
    assertThat(matrix.names()).containsExactly("(intercept)", "g=b.", "g=\u00e9");
    assertThat(matrix.warnings()).singleElement().asString().contains("'b.' occurs in one row");
  }

  @Test
  void flagsSettleWhatIsAmbiguous() {
    byte[] bytes = "x;y\n1,234;2\n2,500;-99\n".getBytes(UTF_8);
    assertThat(read(bytes, ReadOptions.DETECT.withDecimal(','), ".").data().column(1))
        .containsExactly(1.234, 2.5);
    assertThat(
            read(bytes, ReadOptions.DETECT.withDecimal('.').withMissing(List.of("-99")), ".")
                .data()
                .column(1))
        .containsExactly(1234);
    assertThat(read(bytes, ReadOptions.DETECT.withCategorical(List.of("x")), ".").names())
        .contains("x=2,500");
  }

  /** The spline row is that of R's bs(0:10, df = 4) at x = 3. */
  @Test
  void expansionsHaveTheirTextbookValues() {
    byte[] bytes =
        IntStream.rangeClosed(0, 10)
            .mapToObj(x -> x + ",1\n")
            .collect(Collectors.joining("", "x,y\n", ""))
            .getBytes(UTF_8);
    DataSet data = read(bytes, ReadOptions.DETECT, "poly(x,2),fourier(x,1,12),spline(x,4)").data();
    assertThat(Vectors.row(data.columns(), 3, new double[9]))
        .containsExactly(new double[] {1, 3, 9, 0, 1, 0.558, 0.324, 0.054, 0}, within(1e-12));
  }
}

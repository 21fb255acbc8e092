package org.robustls.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.robustls.core.Mutations;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;

/** Random tables, written by other code in random dialects, come back as they were. */
class DialectPropertyTest {
  private static final List<String> WORDS =
      List.of("None", "größer", "a, b", "x;y", "O'Neil", "say \"hi\"", "two\nlines");

  /** One table and one way of writing it. */
  private static final class Sample {
    final RandomStream random;
    final int rows;
    final double[] amounts;
    final double[] response;
    final String[] groups;
    final DecimalFormat format;
    final char delimiter;

    Sample(long seed) {
      random = RandomStream.of(seed);
      rows = 30 + random.nextInt(150);
      double unit = Math.pow(10, random.nextInt(7));
      amounts =
          Vectors.generate(
              rows,
              i -> random.nextInt(9) == 0 ? Double.NaN : Math.rint(random.nextGaussian() * unit));
      response =
          Vectors.generate(rows, i -> (Math.rint(random.nextGaussian() * 1e5) * 2 + 1) / 100);
      groups = IntStream.range(0, rows).mapToObj(i -> any(WORDS)).toArray(String[]::new);
      Locale locale =
          any(
              List.of(
                  Locale.US,
                  Locale.GERMANY,
                  Locale.FRANCE,
                  Locale.forLanguageTag("de-CH"),
                  Locale.forLanguageTag("sv")));
      format =
          new DecimalFormat(
              any(List.of("0.##", "#,##0.##", "#,##0.00", "#,##0.00;(#)", "#,##0.## €")),
              DecimalFormatSymbols.getInstance(locale));
      delimiter = any(List.of(',', ';', '\t', '|'));
    }

    <T> T any(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    String text(int from, int to, boolean withResponse) throws IOException {
      StringWriter text = new StringWriter();
      CsvWriter.CsvWriterBuilder builder =
          CsvWriter.builder()
              .fieldSeparator(delimiter)
              .lineDelimiter(any(List.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR)));
      try (CsvWriter csv =
          (random.nextInt(3) == 0 ? builder.quoteStrategy(QuoteStrategies.ALWAYS) : builder)
              .build(text)) {
        if (random.nextInt(4) == 0) {
          csv.writeRecord("Export of 2024");
        }
        csv.writeRecord(List.of("amount", "group", "y").subList(0, withResponse ? 3 : 2));
        for (int i = from; i < to; i++) {
          String amount =
              Double.isNaN(amounts[i])
                  ? any(List.of("", "NA", "None", "#DIV/0!", "-"))
                  : format.format(amounts[i]);
          csv.writeRecord(
              List.of(amount, groups[i], format.format(response[i]))
                  .subList(0, withResponse ? 3 : 2));
        }
      }
      return text.toString();
    }

    byte[] bytes(String text) throws IOException {
      Charset charset =
          Charset.forName(any(List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
      byte[] bytes = text.getBytes(charset.newEncoder().canEncode(text) ? charset : UTF_8);
      return random.nextInt(4) == 0 ? Tables.gzip(bytes) : bytes;
    }
  }

  @Property(tries = 400, seed = "1")
  void aTableComesBackAndAnyOneRowOfItIsReadAlike(@ForAll long seed) throws IOException {
    Sample sample = new Sample(seed);
    ModelMatrix matrix = Tables.matrix(sample.bytes(sample.text(0, sample.rows, true)));
    int[] complete = Vectors.where(sample.rows, i -> !Double.isNaN(sample.amounts[i]));
    assertThat(matrix.data().response())
        .containsExactly(Vectors.gather(sample.response, complete), within(0.0));
    assertThat(matrix.data().column(1))
        .containsExactly(Vectors.gather(sample.amounts, complete), within(0.0));
    for (int j = 2; j < matrix.names().size(); j++) {
      String name = matrix.names().get(j);
      assertThat(matrix.data().column(j))
          .containsExactly(
              Vectors.generate(
                  complete.length,
                  i -> name.equals("group=" + sample.groups[complete[i]]) ? 1 : 0));
    }

    // One row shows almost nothing of its dialect, so the recipe must remember it.
    Recipe recipe = Recipe.fromJson(matrix.recipe().toJson());
    Table one =
        Tables.table(
            sample.bytes(sample.text(complete[0], complete[0] + 1, false)), recipe.readOptions());
    double[][] features = recipe.features(one);
    for (int j = 0; j < features.length; j++) {
      assertThat(features[j]).containsExactly(matrix.data().column(j + 1)[0]);
    }
  }

  @Test
  @Timeout(120)
  void aDamagedTableIsReadOrRefused() throws IOException {
    Mutations.workOrAreRefused(
        4000,
        random -> Mutations.ofText(new Sample(random.nextInt(50)).text(0, 8, true), random),
        text -> Tables.matrix(text.getBytes(UTF_8)));
  }

  @Test
  void aDamagedGzipFileIsRightOrRefused() throws IOException {
    Sample sample = new Sample(1);
    String text = sample.text(0, 30, true);
    int half = text.length() / 2;
    byte[] valid =
        com.google.common.primitives.Bytes.concat(
            Tables.gzip(text.substring(0, half).getBytes(UTF_8)),
            Tables.gzip(text.substring(half).getBytes(UTF_8)),
            new byte[3]);
    double[] expected = Tables.matrix(text.getBytes(UTF_8)).data().response();
    Mutations.workOrAreRefused(
        1000,
        random -> Mutations.ofBytes(valid, random),
        bytes -> assertThat(Tables.matrix(bytes).data().response()).isEqualTo(expected));
  }
}

package org.robustls.models;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Streams;
import com.google.common.io.MoreFiles;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.io.Digests;
import org.robustls.models.internal.WaldInference;

/** The formats of an exported table. Each tells its own files, whole, from any that look alike. */
enum ExportFormat {
  /**
   * Other programs read every line of it, so it has no seal. Its numbers serve as one: each is
   * spelt as we spell it, and each p-value is ours for its statistic, to the last bit.
   */
  CSV {
    @Override
    boolean wrote(String text) {
      try {
        List<List<String>> rows =
            CsvReader.builder().ofCsvRecord(text).stream().map(CsvRecord::getFields).toList();
        if (rows.size() < 2 || !List.of(BROOM, BESIDE_OLS, OF_SEVERAL).contains(rows.get(0))) {
          return false;
        }
        List<List<String>> body = rows.subList(1, rows.size());
        StringWriter again = new StringWriter();
        List<String> header = rows.get(0);
        if (body.stream().anyMatch(row -> row.size() != header.size())) {
          return false;
        }
        Csv.table(header, lines -> body.forEach(row -> lines.accept(respelt(row)))).writeTo(again);
        return again.toString().equals(text)
            && body.stream()
                    .map(
                        row ->
                            List.of(
                                row.get(0),
                                row.subList(Math.min(row.size(), BESIDE_OLS.size()), row.size())))
                    .distinct()
                    .count()
                == body.size();
      } catch (CsvParseException | IllegalArgumentException | IOException notOurs) {
        return false;
      }
    }
  },
  MD {
    @Override
    boolean wrote(String text) {
      List<String> lines = text.lines().toList();
      int blank = lines.size() - 2;
      return isSealed(text)
          || (blank > 2
              && lines.get(0).startsWith("| coefficient | estimate | std. error |")
              && lines.subList(0, blank).stream().allMatch(line -> line.startsWith("|"))
              && lines.get(blank).isEmpty()
              && lines.get(blank + 1).matches(".* fit of .*rows used: .*standard errors: .*\\."));
    }

    @Override
    String seal(String digest) {
      return "\n<!-- robustls " + digest + " -->\n";
    }
  },
  TEX {
    @Override
    boolean wrote(String text) {
      return isSealed(text)
          || (text.startsWith(TEX_OPENING)
              && text.endsWith(TEX_ENDING)
              && text.indexOf(TEX_ENDING) == text.length() - TEX_ENDING.length());
    }

    @Override
    String seal(String digest) {
      return "% robustls " + digest + "\n";
    }
  };

  static final ImmutableList<String> BROOM =
      ImmutableList.of(
          "term", "estimate", "std.error", "statistic", "p.value", "conf.low", "conf.high", "df");

  /** {@code error.of} names the column whose error, statistic and p-value the row gives. */
  static final ImmutableList<String> BESIDE_OLS = with(BROOM, "ols.estimate", "error.of");

  static final ImmutableList<String> OF_SEVERAL = with(BESIDE_OLS, "model", "estimator");
  static final String TEX_OPENING = "% A fit by robustls\n";
  private static final String TEX_ENDING = "\\end{longtable}\n}\n";

  private static ImmutableList<String> with(List<String> columns, String... more) {
    return ImmutableList.<String>builder().addAll(columns).add(more).build();
  }

  static ExportFormat of(Path file) {
    String extension = MoreFiles.getFileExtension(file);
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(extension))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the table can be exported to a .csv, .md or .tex file, not to " + file));
  }

  /** Release 1.1.0 sealed nothing, so its exports are known by their shape from end to end. */
  abstract boolean wrote(String text);

  /** A comment that ends the file. */
  String seal(String digest) {
    return "";
  }

  String sealed(String text) {
    return text + seal(Digests.of(text));
  }

  boolean isSealed(String text) {
    int end = text.length() - sealed("").length();
    return end >= 0 && sealed(text.substring(0, end)).equals(text);
  }

  /** The row that we would write for these numbers. */
  private static List<String> respelt(List<String> row) {

    double[] numbers =
        row.subList(1, BROOM.size()).stream()
            .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
            .toArray();
    double statistic = numbers[2];
    double freedom = Double.isNaN(numbers[6]) ? Double.POSITIVE_INFINITY : numbers[6];
    if (Double.isNaN(numbers[1])) {
      Arrays.fill(numbers, 1, numbers.length, Double.NaN);
    } else if (numbers[1] > 0) {
      numbers[3] = Double.isNaN(statistic) ? 0 : WaldInference.pValue(statistic, freedom);
    }
    return Streams.concat(
            Stream.of(row.get(0)),
            Arrays.stream(numbers).mapToObj(Csv::number),
            row.stream().skip(BROOM.size()))
        .toList();
  }
}

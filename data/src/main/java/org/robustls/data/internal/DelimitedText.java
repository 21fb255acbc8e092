package org.robustls.data.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import com.google.common.collect.Iterators;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;

/** Splits text into records, working out its encoding and its delimiter from how it begins. */
final class DelimitedText {
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  final char delimiter;
  private final String sample;
  private final Reader text;
  private final boolean undecoded;

  DelimitedText(InputStream stream, Hints hints) throws IOException {
    byte[] head = stream.readNBytes(SAMPLE_BYTES);
    Charset known = hints.encoding() != null ? hints.encoding() : wideEncoding(head);
    // Without a declared encoding each cell is decoded alone: as UTF-8 if it is valid, else as
    // Western.
    undecoded = known == null;
    Charset charset = known == null ? StandardCharsets.ISO_8859_1 : known;
    int skipped = startsWith(head, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    sample = new String(head, skipped, head.length - skipped, charset).replace("\uFEFF", "");
    if (sample.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          "this is not a text table or an xlsx workbook; save it as CSV or xlsx");
    }
    PushbackReader reader =
        new PushbackReader(
            new InputStreamReader(
                new SequenceInputStream(
                    new ByteArrayInputStream(head, skipped, head.length - skipped), stream),
                charset.newDecoder()));
    int first = reader.read();
    if (first >= 0 && first != 0xFEFF) {
      reader.unread(first);
    }
    text = reader;
    delimiter = hints.delimiter() != null ? hints.delimiter() : detect(hints);
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
  }

  private static @Nullable Charset wideEncoding(byte[] head) {
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    int pairs = Math.min(head.length / 2, 200);
    for (int side = 0; side < 2; side++) {
      int offset = side;
      if (IntStream.range(0, pairs)
                  .filter(i -> head[2 * i + offset] == 0 && head[2 * i + 1 - offset] != 0)
                  .count()
              * 2
          > pairs) {
        return side == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      }
    }
    return null;
  }

  /** Prefers a header that holds the expected names, then rows as wide as it, then more columns. */
  private char detect(Hints hints) {
    char best = ',';
    double bestScore = -1;
    for (char candidate : ",;\t| ".toCharArray()) {
      try {
        List<Line> lines =
            TableReader.firstLines(split(new StringReader(sample), candidate), hints);
        int at = Line.header(lines, hints);
        Line header = lines.get(at);
        int width = header.cells().size();
        double regular =
            lines.stream()
                .skip(at + 1L)
                .mapToDouble(
                    line ->
                        line.cells().size() == width
                            ? 1
                            : line.cells().size() == width + 1 && width > 1 ? 0.8 : 0)
                .average()
                .orElse(1);
        double score =
            header.matches(hints.expected()) * 4
                + regular
                + (width > 1 ? 1 : 0)
                + (candidate == ' ' ? -0.9 : Math.min(width, 100) * 1e-4);
        if (score > bestScore) {
          bestScore = score;
          best = candidate;
        }
      } catch (CsvParseException | InvalidInputException unfit) {
        // Not this delimiter; if none fits, reading with a comma reports the cause.
      }
    }
    return best;
  }

  Iterator<Line> lines() {
    return split(text, delimiter);
  }

  private Iterator<Line> split(Reader source, char separator) {
    // Only the slower parser copes with spaces before a quote.
    boolean padded =
        separator > ' '
            && sample.contains(separator + " ")
            && Pattern.compile(Pattern.quote(String.valueOf(separator)) + " {1,99}\"")
                .matcher(sample)
                .find();
    return Iterators.transform(
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(padded)
            .allowExtraCharsAfterClosingQuote(!padded)
            .ofCsvRecord(source)
            .iterator(),
        record -> {
          List<String> cells = new ArrayList<>(record.getFieldCount());
          for (int j = 0; j < record.getFieldCount(); j++) {
            String cell =
                CellText.trim(undecoded ? decoded(record.getField(j)) : record.getField(j));
            if (separator != ' ' || !cell.isEmpty()) {
              cells.add(cell);
            }
          }
          return new Line((int) record.getStartingLineNumber(), cells);
        });
  }

  private static String decoded(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) > 0x7F) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        return new String(bytes, Utf8.isWellFormed(bytes) ? UTF_8 : WESTERN);
      }
    }
    return raw;
  }
}

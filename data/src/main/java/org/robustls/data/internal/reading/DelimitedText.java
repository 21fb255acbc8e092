package org.robustls.data.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import com.google.common.collect.Iterators;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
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
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Line;

/** Splits text into records, working out its encoding and its delimiter from how it begins. */
final class DelimitedText {
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int QUOTE_SAMPLE = 1 << 16;

  /** Above the limit on columns, so that our message comes before the parser's. */
  private static final int MOST_FIELDS = 1 << 21;

  private static final Charset WESTERN = Charset.forName("windows-1252");

  final char delimiter;
  private final String sample;
  private final Charset charset;
  private final Blocks blocks;
  private final int openingLines;
  private final boolean undecoded;
  private final Charset legacy;
  private final Consumer<String> notes;
  private boolean guessed;

  /** The lines that have been taken off the blocks; zero if the general parser has them all. */
  private int linesTaken;

  DelimitedText(InputStream stream, Hints hints, Consumer<String> notes) throws IOException {
    this.notes = notes;
    byte[] head = stream.readNBytes(SAMPLE_BYTES);
    Charset known = hints.encoding() != null ? hints.encoding() : wideEncoding(head);
    // Without a declared encoding each cell is decoded alone: as UTF-8 if it is valid, else in the
    // model's code page or as Western.
    undecoded = known == null;
    Charset fitted = hints.fitted().encoding();
    legacy = fitted == null || fitted.name().contains("UTF") ? WESTERN : fitted;
    charset = known == null ? StandardCharsets.ISO_8859_1 : known;
    int skipped = startsWith(head, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    sample = new String(head, skipped, head.length - skipped, charset).replace("\uFEFF", "");
    if (sample.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          "this is not a text table, an xlsx workbook or a Parquet file; save it as one of those");
    }
    blocks =
        new Blocks(
            new SequenceInputStream(
                new ByteArrayInputStream(head, skipped, head.length - skipped), stream));
    openingLines = head.length < SAMPLE_BYTES ? 0 : FirstLines.linesRead(hints) + 1;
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
    for (char candidate :
        (",;\t| " + Objects.toString(hints.fitted().delimiter(), "")).toCharArray()) {
      try {
        double score = score(candidate, hints);
        if (score > bestScore) {
          bestScore = score;
          best = candidate;
        }
      } catch (CsvParseException | InvalidInputException unfit) {
        // A line with more cells than the limit must be refused, and not read as one cell.
        if (candidate != ' ' && hasTooManyCells(candidate)) {
          return candidate;
        }
      }
    }
    return best;
  }

  private boolean hasTooManyCells(char separator) {
    return sample
        .lines()
        .anyMatch(line -> CharMatcher.is(separator).countIn(line) >= FilledLines.MOST_COLUMNS);
  }

  private double score(char candidate, Hints hints) {
    FirstLines opening =
        FirstLines.of(new FilledLines(split(new StringReader(sample), candidate, 0)), hints);
    int width = opening.header().cells().size();
    double regular =
        opening.body().stream()
            .mapToInt(line -> line.cells().size())
            .mapToDouble(size -> size == width ? 1 : size == width + 1 && width > 1 ? 0.8 : 0)
            .average()
            .orElse(1);
    return opening.header().matches(hints.expected()) * 4
        + regular
        + (width > 1 ? 1 : 0)
        + (candidate == ' ' ? -0.9 : Math.min(width, 100) * 1e-4);
  }

  /** All lines or, of a large and plain text, the first; {@link #rest} gives the others. */
  Iterator<Line> lines() throws IOException {
    boolean plain =
        openingLines > 0
            && undecoded
            && ",;\t|".indexOf(delimiter) >= 0
            && quote(delimiter) == '"'
            && !isPadded(delimiter, '"');
    Optional<byte[]> opening = plain ? blocks.opening(openingLines) : Optional.empty();
    opening.ifPresent(bytes -> linesTaken = Block.lineBreaks(bytes, bytes.length));
    PushbackReader reader =
        new PushbackReader(
            new InputStreamReader(
                opening.isPresent() ? new ByteArrayInputStream(opening.get()) : blocks.rest(),
                charset.newDecoder()));
    int first = reader.read();
    if (first >= 0 && first != 0xFEFF) {
      reader.unread(first);
    }
    return new QuoteWatch(reader, delimiter, source -> split(source, delimiter, 0));
  }

  /**
   * Hands over as many blocks as are regular, each with its first line's number, and returns the
   * lines after them.
   */
  Iterator<Line> rest(Block.Shape shape, ObjIntConsumer<Block> taker) throws IOException {
    if (linesTaken == 0) {
      return Collections.emptyIterator();
    }
    blocks.forEachRegular(
        shape,
        block -> {
          taker.accept(block, linesTaken + 1);
          linesTaken += block.rows + 1;
        });
    return new QuoteWatch(
        new InputStreamReader(blocks.rest(), charset),
        delimiter,
        source -> split(source, delimiter, linesTaken));
  }

  /** From its bytes, or its characters if the encoding is known. */
  String cell(String raw) {
    return CellText.trim(undecoded ? decoded(raw) : raw);
  }

  /** Single quotes if every cell that opens with one closes with one, and none is in double. */
  private char quote(char separator) {
    String start = sample.substring(0, Math.min(sample.length(), QUOTE_SAMPLE));
    if (start.indexOf('\'') < 0 || separator == '\'') {
      return '"';
    }
    String edge = "[\\r\\n\\x{" + Integer.toHexString(separator) + "}]";
    String opening = "(?<=^|" + edge + ") *+";
    long opened = count(opening + "'", start);
    long closed =
        count(opening + "'[^'\\r\\n]*+(?:''[^'\\r\\n]*+){0,9}' *+(?=$|" + edge + ")", start);
    // The sample may end inside a cell.
    int torn = start.length() < sample.length() ? 1 : 0;
    return closed > 0 && opened - closed <= torn && count(opening + '"', start) == 0 ? '\'' : '"';
  }

  private static long count(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().count();
  }

  /** Only the slower parser copes with spaces or tabs before a quote. */
  private boolean isPadded(char separator, char quote) {
    String padding = separator == '\t' ? " " : " \t";
    return separator != ' '
        && padding.chars().anyMatch(pad -> sample.contains("" + (char) pad + quote))
        && Pattern.compile(
                "(?m)(^|"
                    + Pattern.quote(String.valueOf(separator))
                    + ")["
                    + padding
                    + "]{1,99}"
                    + quote)
            .matcher(sample)
            .find();
  }

  private Iterator<Line> split(Reader source, char separator, int linesBefore) {
    char quote = quote(separator);
    boolean padded = isPadded(separator, quote);
    return Iterators.transform(
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quote)
            .commentCharacter(separator == '#' ? '\0' : '#')
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(padded)
            .allowExtraCharsAfterClosingQuote(!padded)
            .build(
                CsvRecordHandler.of(limits -> limits.maxFields(MOST_FIELDS)),
                separator == ' ' ? tabsAsSpaces(source) : source)
            .iterator(),
        record -> line(record, separator, linesBefore));
  }

  /** Columns that are lined up by hand are apart by any white space. */
  private static Reader tabsAsSpaces(Reader source) {
    return new FilterReader(source) {
      @Override
      public int read(char[] buffer, int from, int length) throws IOException {
        int count = super.read(buffer, from, length);
        for (int i = from; i < from + count; i++) {
          buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
        }
        return count;
      }
    };
  }

  private Line line(CsvRecord record, char separator, int linesBefore) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int j = 0; j < record.getFieldCount(); j++) {
      String cell = cell(record.getField(j));
      if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return new Line(linesBefore + (int) record.getStartingLineNumber(), cells);
  }

  private String decoded(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) > 0x7F) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        return Utf8.isWellFormed(bytes) ? new String(bytes, UTF_8) : guess(bytes);
      }
    }
    return raw;
  }

  private String guess(byte[] bytes) {
    String cell = new String(bytes, legacy);
    if (!guessed) {
      notes.accept(
          "some text is not UTF-8 and is read as "
              + legacy
              + "; if '"
              + Text.shorten(cell)
              + "' looks wrong, give --encoding");
    }
    guessed = true;
    return cell;
  }
}

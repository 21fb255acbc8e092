package org.robustls.data.internal.reading;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.MissingValues;

/**
 * A run of whole lines, split into cells on any thread. Plain numbers are read at once. Every other
 * cell is only located, and so is each number that shows something new about its column, so that
 * the one reader of cells still makes every decision.
 */
final class Block {
  /** What the lines must look like. Columns whose text is wanted have no plain numbers. */
  record Shape(char delimiter, int width, BitSet asText, MissingValues missing) {}

  /** One column's part. */
  static final class Part {
    final double[] values;
    final BitSet unsurePoints = new BitSet();
    final BitSet unsureCommas = new BitSet();
    boolean fractional;

    /** For each other cell its row, start and end. */
    int[] others = new int[12];

    int otherCount;

    /** A bit for each mark that was seen, and another for each on a zero. */
    private int seen;

    Part(int rows) {
      values = new double[rows];
    }

    private void locate(int row, int from, int to) {
      if (3 * otherCount == others.length) {
        others = Arrays.copyOf(others, 2 * others.length);
      }
      others[3 * otherCount] = row;
      others[3 * otherCount + 1] = from;
      others[3 * otherCount++ + 2] = to;
    }

    /** Returns false for the first number with its mark. */
    @SuppressWarnings("EnumOrdinal") // An EnumSet costs too much for each cell.
    private boolean take(int row, PlainNumber number) {
      int kind = (number.value == 0 ? 1 << 8 : 1) << number.mark.ordinal();
      if ((seen & kind) == 0) {
        seen |= kind;
        return false;
      }
      values[row] = number.value;
      fractional = fractional || number.value != Math.rint(number.value);
      if (number.mark.isUnsure()) {
        (number.mark == CellText.Mark.UNSURE_POINT ? unsurePoints : unsureCommas).set(row);
      }
      return true;
    }
  }

  final byte[] bytes;
  final int length;

  /** Without the last line, which may prove to be a note, and is kept as text. */
  final int rows;

  final Part[] parts;
  final Part lastLine = new Part(0);

  /** False if a line is blank or ragged, or a quote is anything but a pair around a cell. */
  final boolean regular;

  private final Shape shape;

  Block(byte[] bytes, int length, Shape shape) {
    this.bytes = bytes;
    this.length = length;
    this.shape = shape;
    rows = lineBreaks(bytes, length) - 1;
    boolean possible = rows >= 0 && bytes[length - 1] == '\n' && (long) rows * shape.width < length;
    parts = new Part[possible ? shape.width : 0];
    Arrays.setAll(parts, j -> new Part(rows));
    regular = possible && split();
  }

  static int lineBreaks(byte[] bytes, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += (((bytes[i] ^ '\n') & 0xFF) - 1) >>> 31;
    }
    return count;
  }

  private boolean split() {
    PlainNumber number = new PlainNumber(shape.delimiter);
    int at = 0;
    for (int row = 0; row <= rows && at >= 0; row++) {
      at = splitLine(row, at, number);
    }
    return at == length;
  }

  /** Returns where the next line starts, or −1. */
  private int splitLine(int row, int start, PlainNumber number) {
    int at = start;
    boolean filled = false;
    for (int j = 0; j < parts.length; j++) {
      int end = row == rows || shape.asText.get(j) ? -1 : number.read(bytes, at);
      if (end >= 0
          && endsCell(end)
          && !shape.missing.isCode(number.value)
          && parts[j].take(row, number)) {
        filled = true;
      } else {
        end = cellEnd(at);
        if (end < 0) {
          return -1;
        }
        int quote = bytes[at] == '"' ? 1 : 0;
        (row == rows ? lastLine : parts[j]).locate(row, at + quote, end - quote);
        filled |= end - at > 2 * quote && bytes[at + quote] > ' ';
      }
      at = j + 1 == parts.length && bytes[end] == '\r' ? end + 1 : end;
      if (bytes[at++] != (j + 1 == parts.length ? '\n' : shape.delimiter)) {
        return -1;
      }
    }
    return filled ? at : -1;
  }

  private boolean endsCell(int at) {
    return bytes[at] == shape.delimiter || bytes[at] == '\n' || bytes[at] == '\r';
  }

  private int cellEnd(int from) {
    boolean quoted = bytes[from] == '"';
    int at = quoted ? from + 1 : from;
    while (bytes[at] != '"'
        && bytes[at] != '\n'
        && bytes[at] != '\r'
        && (quoted || bytes[at] != shape.delimiter)) {
      at++;
    }
    return quoted != (bytes[at] == '"') ? -1 : quoted ? at + 1 : at;
  }

  /** The bytes of a part's other cell, one character each. */
  String text(Part part, int index) {
    int from = part.others[3 * index + 1];
    return new String(bytes, from, part.others[3 * index + 2] - from, StandardCharsets.ISO_8859_1);
  }
}

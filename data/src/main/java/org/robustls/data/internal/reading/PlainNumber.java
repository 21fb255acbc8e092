package org.robustls.data.internal.reading;

import com.fasterxml.jackson.core.io.NumberInput;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.internal.table.CellText;

/**
 * Reads the bytes of a number such as −1.5e3 without making a string, to the same value and mark as
 * {@link CellText}. Reused from cell to cell.
 */
final class PlainNumber {
  /**
   * Up to here the digits and the power of ten are exact doubles, so one rounding gives the nearest
   * (Clinger, 1990).
   */
  private static final int EXACT_DIGITS = 15;

  private static final double[] TENS =
      Vectors.generate(EXACT_DIGITS + 1, k -> Double.parseDouble("1e" + k));
  private static final int LONGEST = 40;

  double value;
  CellText.Mark mark = CellText.Mark.NONE;

  private final boolean decimalCommas;
  private final char[] text = new char[LONGEST];

  PlainNumber(char delimiter) {
    decimalCommas = delimiter != ',';
  }

  /**
   * Returns where the number ends, or −1 if none starts there. The bytes must end with a line
   * break.
   */
  int read(byte[] bytes, int from) {
    int start = bytes[from] == '-' ? from + 1 : from;
    int at = start;
    long digits = 0;
    for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
      digits = 10 * digits + digit;
    }
    int whole = at - start;
    int decimals = 0;
    boolean comma = decimalCommas && bytes[at] == ',';
    mark = CellText.Mark.NONE;
    if (bytes[at] == '.' || comma) {
      for (int digit = bytes[++at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
        digits = 10 * digits + digit;
      }
      decimals = at - start - whole - 1;
      boolean unsure =
          decimals == 3 && whole <= 3 && bytes[start] != '0' && (bytes[at] | 0x20) != 'e';
      mark =
          comma
              ? (unsure ? CellText.Mark.UNSURE_COMMA : CellText.Mark.COMMA)
              : unsure ? CellText.Mark.UNSURE_POINT : CellText.Mark.POINT;
    }
    if (whole == 0) {
      return -1;
    }
    if (whole + decimals > EXACT_DIGITS || (bytes[at] | 0x20) == 'e') {
      return readLong(bytes, from, at);
    }
    value = start == from ? digits / TENS[decimals] : -(digits / TENS[decimals]);
    return at;
  }

  private int readLong(byte[] bytes, int from, int mantissaEnd) {
    int end = mantissaEnd;
    if ((bytes[end] | 0x20) == 'e') {
      int first = bytes[end + 1] == '-' || bytes[end + 1] == '+' ? end + 2 : end + 1;
      end = first;
      while (bytes[end] >= '0' && bytes[end] <= '9') {
        end++;
      }
      if (end == first) {
        return -1;
      }
    }
    if (end - from > LONGEST) {
      return -1;
    }
    for (int k = from; k < end; k++) {
      text[k - from] = bytes[k] == ',' ? '.' : (char) bytes[k];
    }
    value = NumberInput.parseDouble(text, 0, end - from, true);
    return Math.abs(value) <= DataSet.MAX_MAGNITUDE ? end : -1;
  }
}

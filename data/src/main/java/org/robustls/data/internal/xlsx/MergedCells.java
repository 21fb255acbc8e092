package org.robustls.data.internal.xlsx;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustls.data.internal.table.Line;

/** A merged cell is stored in its first row alone. This repeats it in the others. */
final class MergedCells {
  private static final Pattern RANGE =
      Pattern.compile("\\$?([A-Za-z]{1,3})\\$?(\\d{1,9}):\\$?[A-Za-z]{1,3}\\$?(\\d{1,9})");
  private static final String ELEMENT = "mergeCell";

  private record Range(int column, int lastRow) {}

  private record Value(String text, boolean stored, int lastRow) {}

  private final ListMultimap<Integer, Range> byFirstRow = ArrayListMultimap.create();
  private final Map<Integer, Value> open = new HashMap<>();

  /** They are listed after the rows. Most sheets have none, which their bytes show sooner. */
  static boolean mayBeIn(InputStream sheet) throws IOException {
    String carried = "";
    for (byte[] bytes = sheet.readNBytes(1 << 16);
        bytes.length > 0;
        bytes = sheet.readNBytes(1 << 16)) {
      String text = carried + new String(bytes, StandardCharsets.ISO_8859_1);
      // A zero byte shows UTF-16.
      if (text.contains(ELEMENT) || text.indexOf(0) >= 0) {
        return true;
      }
      carried = text.substring(Math.max(0, text.length() - ELEMENT.length()));
    }
    return false;
  }

  void read(Xml sheet) {
    while (sheet.next()) {
      Matcher range = RANGE.matcher(sheet.is(ELEMENT) ? sheet.attribute("ref") : "");
      if (range.matches()) {
        int column = range.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + (letter & 0x1F));
        byFirstRow.put(
            Integer.parseInt(range.group(2)),
            new Range(column - 1, Integer.parseInt(range.group(3))));
      }
    }
  }

  /** A row with nothing of its own is only the lower part of the row above, and stays empty. */
  Line filled(Line line) {
    open.values().removeIf(value -> value.lastRow < line.number());
    if (hasOwnCell(line)) {
      open.forEach((column, value) -> SheetRows.set(line, column, value.text, value.stored));
    } else {
      line.cells().clear();
    }
    for (Range range : byFirstRow.get(line.number())) {
      if (range.column < line.cells().size()) {
        open.put(
            range.column,
            new Value(
                line.cells().get(range.column), line.stored().get(range.column), range.lastRow));
      }
    }
    return line;
  }

  private boolean hasOwnCell(Line line) {
    for (int j = 0; j < line.cells().size(); j++) {
      if (!line.cells().get(j).isEmpty() && !open.containsKey(j)) {
        return true;
      }
    }
    return false;
  }
}

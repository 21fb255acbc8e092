package org.robustls.data.internal.xlsx;

import com.google.common.collect.AbstractIterator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Line;

/** The rows of one sheet, with each cell as text. A row ends at its last cell with a value. */
final class SheetRows extends AbstractIterator<Line> {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Up to ZZZ; the limit on columns is kept where all formats share it. */
  private static final int MOST_LETTERS = 3;

  private final Xml xml;
  private final List<String> strings;
  private final CellFormats formats;
  private final Consumer<String> notes;
  private int number;

  SheetRows(Xml xml, List<String> strings, CellFormats formats, Consumer<String> notes) {
    this.xml = xml;
    this.strings = strings;
    this.formats = formats;
    this.notes = notes;
  }

  @Override
  protected @Nullable Line computeNext() {
    while (xml.next()) {
      if (xml.is("row")) {
        try {
          return row();
        } catch (NumberFormatException e) {
          throw Workbook.unreadable("row " + number + " is damaged");
        }
      }
    }
    return endOfData();
  }

  private Line row() {
    number = xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
    Line line = new Line(number, new ArrayList<>(), new BitSet());
    int column = -1;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.is("c")) {
        column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
        readCell(line, column);
      }
    }
    return line;
  }

  private int column(String reference) {
    int letters = 0;
    int column = 0;
    for (; letters < reference.length() && reference.charAt(letters) > '9'; letters++) {
      column = 26 * column + (reference.charAt(letters) & 0x1F);
    }
    if (column == 0 || letters > MOST_LETTERS) {
      throw Workbook.unreadable("row " + number + " has the cell " + Text.shorten(reference));
    }
    return column - 1;
  }

  private void readCell(Line line, int column) {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = content(type);
    if (value.isEmpty()) {
      return;
    }
    String text =
        switch (type) {
          case "s" -> sharedString(Integer.parseInt(value));
          case "b" -> value.matches("1|true") ? "TRUE" : "FALSE";
          case "d" -> value.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "").replace('T', ' ').strip();
          case "e" -> "#N/A";
          case "", "n" -> {
            double stored = Double.parseDouble(value);
            int format = style.isEmpty() ? 0 : Integer.parseInt(style);
            Optional<String> date = formats.dateOrTime(format, stored);
            line.stored().set(column, date.isEmpty());
            yield date.orElseGet(() -> formats.number(format, stored));
          }
          default -> value;
        };
    set(line, column, text, line.stored().get(column));
  }

  static void set(Line line, int column, String text, boolean stored) {
    while (line.cells().size() <= column) {
      line.cells().add("");
    }
    line.cells().set(column, text);
    line.stored().set(column, stored);
  }

  private String content(String type) {
    String value = "";
    boolean formula = false;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      formula |= xml.is("f");
      if (xml.is("v")) {
        value = unescaped(xml.text());
      } else if (xml.is("is")) {
        value = richText(xml);
      }
    }
    if (formula && value.isEmpty() && !type.equals("str")) {
      notes.accept(Cells.UNCACHED);
    }
    return value;
  }

  private String sharedString(int index) {
    if (index < 0 || index >= strings.size()) {
      throw Workbook.unreadable("row " + number + " names a text that it does not hold");
    }
    return strings.get(index);
  }

  /**
   * The runs of text inside the current element, without the phonetic guide of Japanese. A raised
   * run is marked where it would otherwise pass for more digits of a number.
   */
  static String richText(Xml xml) {
    StringBuilder text = new StringBuilder();
    StringBuilder marked = new StringBuilder();
    boolean phonetic = false;
    boolean raised = false;
    for (int depth = xml.depth(); xml.nextWithin(depth); ) {
      if (xml.depth() == depth + 1) {
        phonetic = xml.is("rPh");
        raised = false;
      }
      raised |= xml.is("vertAlign") && !xml.attribute("val").equals("baseline");
      if (xml.is("t") && !phonetic) {
        String run = xml.text();
        text.append(run);
        marked.append(raised ? "^" : "").append(run);
      }
    }
    String plain = unescaped(text.toString());
    return marked.length() > text.length() && !Double.isNaN(CellText.valueOf(plain))
        ? unescaped(marked.toString())
        : plain;
  }

  /** A character that XML cannot hold is written as _x000D_. */
  private static String unescaped(String text) {
    return CellText.trim(
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16))))
            : text);
  }
}

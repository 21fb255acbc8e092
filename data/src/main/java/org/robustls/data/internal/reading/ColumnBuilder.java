package org.robustls.data.internal.reading;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.table.MissingValues;

/** Collects a column's cells in one pass, and decides at the end what kind of column it is. */
final class ColumnBuilder {
  private static final int LARGEST_CHUNK = 1 << 12;

  /** Below this share of words, a column is numbers with slips in it, and no identifier. */
  private static final double LEAST_WORDS_OF_AN_IDENTIFIER = 0.1;

  private final String name;
  private final boolean forcedCategorical;
  private final Set<String> fittedLevels;

  /** Whether a workbook's 12% is 0.12. */
  private final boolean asStored;

  private final MissingValues missing;
  private final CellText number = new CellText();
  private final NumberCells numbers = new NumberCells();
  private final WordCells words;
  private final BitSet wordRows = new BitSet();
  private final NavigableMap<Integer, String> labelsOfTotals = new TreeMap<>();
  private final Set<String> missingWords = new TreeSet<>();

  /** The rows of each word that is missing among numbers, but may be a category among words. */
  private final Map<String, BitSet> doubtful = new TreeMap<>();

  private final List<double[]> chunks = new ArrayList<>();
  private double[] chunk = new double[0];
  private int inChunk;
  private @Nullable List<String> texts;
  private int rows;

  /** The rows that have come one by one since the last block. */
  private int single;

  ColumnBuilder(
      String name,
      boolean categorical,
      List<String> fittedLevels,
      MissingValues missing,
      boolean asStored) {
    this.asStored = asStored;
    this.name = name;
    this.missing = missing;
    this.fittedLevels = Set.copyOf(fittedLevels);
    forcedCategorical = categorical;
    words = new WordCells(categorical);
  }

  /** A stored cell is one that a workbook holds as a number. */
  void add(String text, boolean stored, int line) {
    if (inChunk == chunk.length) {
      closeChunk();
      // They start small, since a table may have thousands of columns and few rows.
      chunk = new double[Math.min(LARGEST_CHUNK, Math.max(4, single))];
    }
    chunk[inChunk++] = valueOf(text, stored, line);
    single++;
    rows++;
  }

  /** A run of rows; {@code others} gives the text of those cells that are not yet read. */
  void add(Block.Part part, IntFunction<String> others, int firstLine) {
    closeChunk();
    int first = rows;
    for (int k = 0; k < part.otherCount; k++) {
      int row = part.others[3 * k];
      rows = first + row;
      part.values[row] = valueOf(others.apply(k), false, firstLine + row);
    }
    numbers.add(part, first);
    chunks.add(part.values);
    rows = first + part.values.length;
    single = 0;
  }

  private void closeChunk() {
    if (inChunk > 0) {
      chunks.add(inChunk == chunk.length ? chunk : Arrays.copyOf(chunk, inChunk));
    }
    chunk = new double[0];
    inChunk = 0;
  }

  /** Its cells are also kept as written, so that an identifier such as 007 stays itself. */
  void keepText() {
    texts = new ArrayList<>();
  }

  List<String> texts() {
    return List.copyOf(requireNonNull(texts));
  }

  boolean wantsText() {
    return forcedCategorical || texts != null;
  }

  private double valueOf(String shown, boolean stored, int line) {
    String text =
        stored && shown.endsWith("%") && (asStored || forcedCategorical) ? fraction(shown) : shown;
    if (texts != null) {
      texts.add(text);
    }
    if (text.isEmpty()) {
      return Double.NaN;
    }
    boolean numeric = (!forcedCategorical || missing.hasCodes()) && number.read(text);
    if (stored) {
      number.mark = CellText.Mark.NONE;
    }
    if (isMissing(text, numeric)) {
      missingWords.add(text);
      if (missing.mayBeCategory(text)) {
        doubtful.computeIfAbsent(text, unused -> new BitSet()).set(rows);
      }
      return Double.NaN;
    }
    if (forcedCategorical || !numeric) {
      int code = words.add(text, line);
      wordRows.set(rows);
      if (words.isLabelOfTotal(code, text)) {
        labelsOfTotals.put(rows, text);
      }
      return code;
    }
    numbers.add(number, text, rows, line);
    return number.value;
  }

  private static String fraction(String percent) {
    return Text.exact(
        new BigDecimal(percent.substring(0, percent.length() - 1)).movePointLeft(2).doubleValue());
  }

  private boolean isMissing(String text, boolean numeric) {
    if (numeric && !missing.hasCodes()) {
      return false;
    }
    // Whether 9.999 is the code 9999 is known only once the decimal mark is.
    boolean code =
        numeric && (forcedCategorical || !number.mark.isUnsure()) && missing.isCode(number.value);
    return (code || missing.isSpelling(text)) && !fittedLevels.contains(text);
  }

  String name() {
    return name;
  }

  boolean isEmpty() {
    return numbers.count() + words.count() == 0;
  }

  NumberCells numbers() {
    return numbers;
  }

  boolean holdsOnlyNumbers() {
    return numbers.count() > 0 && words.count() <= labelsOfTotals.size();
  }

  /** The rows whose word may announce a total. */
  NavigableMap<Integer, String> labelsOfTotals() {
    return labelsOfTotals;
  }

  /** NaN for a cell that is no number. */
  IntToDoubleFunction numbersByRow(DecimalClues clues) {
    double[] values = values();
    BitSet thousands = numbers.thousands(clues);
    return row ->
        wordRows.get(row) ? Double.NaN : thousands.get(row) ? 1000 * values[row] : values[row];
  }

  /** As if the other rows had never been added, though their decimal marks remain a clue. */
  void keepOnly(int[] kept) {
    double[] values = Vectors.gather(values(), kept);
    chunks.set(0, values);
    rows = kept.length;
    UnaryOperator<BitSet> moved =
        before -> {
          BitSet after = new BitSet();
          IntStream.range(0, kept.length).filter(k -> before.get(kept[k])).forEach(after::set);
          return after;
        };
    BitSet worded = moved.apply(wordRows);
    words.keepOnly(values, worded);
    numbers.keepOnly(
        moved,
        (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count()
            - worded.cardinality());
    doubtful.replaceAll((word, where) -> moved.apply(where));
    doubtful.values().removeIf(BitSet::isEmpty);
    if (texts != null) {
      texts = Arrays.stream(kept).mapToObj(texts::get).toList();
    }
  }

  Dialect.Notation notation(DecimalClues clues) {
    return words.count() > 0
        ? new Dialect.Notation(clues.assumed(CellText.Mark.NONE), "")
        : numbers.notation(clues);
  }

  /** The lines are those of its rows. */
  Column build(DecimalClues clues, int[] lines) {
    String label = Column.label(name);
    if (isEmpty()) {
      return new Column(
          name,
          Column.Type.UNSUITABLE,
          values(),
          List.of(),
          label + " has no values",
          List.of(),
          List.of());
    }
    Optional<String> unsuitable = forcedCategorical ? Optional.empty() : whyUnsuitable();
    if (unsuitable.isPresent()) {
      return Column.faulty(name, Column.Type.UNSUITABLE, label + unsuitable.get());
    }
    if (words.count() > 0 && numbers.count() > 0) {
      return Column.faulty(
          name,
          Column.Type.UNREADABLE,
          label
              + (numbers.count() >= words.count()
                  ? " holds numbers, but " + words.example() + " is not one"
                  : " holds words such as "
                      + words.example()
                      + ", but also numbers such as "
                      + numbers.example())
              + ". Mend that cell, list its spelling in --missing, or name the column in"
              + " --categorical."
              + (words.count() > 1
                  ? ""
                  : words.example().line() == lines[0]
                      ? " If the line holds units or is part of the header, delete it."
                      : words.example().line() == lines[lines.length - 1]
                          ? " If the line is a footnote or a total, delete it."
                          : ""));
    }
    return words.count() > 0 ? categorical(clues) : numeric(clues);
  }

  private Optional<String> whyUnsuitable() {
    boolean mostlyWords = words.count() > numbers.count();
    if (mostlyWords && words.areDates()) {
      return Optional.of(
          " holds dates or times, such as "
              + words.example()
              + ". Turn it into a number, or name it in --categorical.");
    }
    boolean mixedCodes =
        words.count() >= LEAST_WORDS_OF_AN_IDENTIFIER * rows
            && numbers.arePlainWholeNumbers()
            && !words.areQuantities()
            && words.levels().stream().filter(word -> word.matches(".*\\d.*")).count() * 2
                > words.levels().size();
    return (mostlyWords || mixedCodes) && words.areIdentifiers()
        ? Optional.of(
            " looks like an identifier: its values, such as "
                + words.example()
                + ", are very many or seldom repeat. If they are categories, name it in"
                + " --categorical.")
        : Optional.empty();
  }

  private Column categorical(DecimalClues clues) {
    double[] values = values();
    List<String> others = List.copyOf(words.levels());
    List<String> notes = new ArrayList<>();
    doubtful.forEach(
        (word, where) -> {
          if (missing.isCategoryAmong(word, others)) {
            int code = words.add(word, 0);
            where.stream().forEach(row -> values[row] = code);
            missingWords.remove(word);
            notes.add(
                Column.label(name)
                    + ": '"
                    + word
                    + "' is read as a category; if it marks a missing value, list it in --missing");
          }
        });
    return words
        .categories(name, values, notation(clues).decimal(), List.copyOf(missingWords))
        .withNotes(notes);
  }

  private Column numeric(DecimalClues clues) {
    String label = Column.label(name);
    Optional<String> fault = numbers.fault(clues);
    if (fault.isPresent()) {
      return Column.faulty(name, Column.Type.UNREADABLE, label + ": " + fault.get());
    }
    double[] values = values();
    List<String> notes = numbers.settle(values, clues, label);
    if (missing.hasCodes()) {
      Arrays.setAll(values, i -> missing.isCode(values[i]) ? Double.NaN : values[i]);
    }
    return Column.numeric(name, values).withNotes(notes);
  }

  /** Gives up the chunks for one array, so that only one column at a time is held twice. */
  private double[] values() {
    closeChunk();
    if (chunks.size() != 1) {
      double[] values = Doubles.concat(chunks.toArray(double[][]::new));
      chunks.clear();
      chunks.add(values);
    }
    return chunks.get(0);
  }
}

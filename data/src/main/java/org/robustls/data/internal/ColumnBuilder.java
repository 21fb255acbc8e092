package org.robustls.data.internal;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Collects a column's cells in one pass, and decides at the end what kind of column it is. */
final class ColumnBuilder {
  private static final int LARGEST_CHUNK = 1 << 12;

  /** Below this share of words, a column is numbers with slips in it, and no identifier. */
  private static final double LEAST_WORDS_OF_AN_IDENTIFIER = 0.1;

  private final String name;
  private final boolean forcedCategorical;
  private final Set<String> fittedLevels;
  private final MissingValues missing;
  private final CellText number = new CellText();
  private final NumberCells numbers = new NumberCells();
  private final WordCells words;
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
      String name, boolean categorical, List<String> fittedLevels, MissingValues missing) {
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

  /**
   * From now on its cells are also added to the list returned, so that an identifier such as 007
   * stays itself.
   */
  List<String> keepText() {
    if (texts == null) {
      texts = new ArrayList<>();
    }
    return texts;
  }

  boolean wantsText() {
    return forcedCategorical || texts != null;
  }

  private double valueOf(String text, boolean stored, int line) {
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
      return words.add(text, line);
    }
    numbers.add(number, text, rows, line);
    return number.value;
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

  Dialect.Notation notation(DecimalClues clues) {
    return words.count() > 0
        ? new Dialect.Notation(clues.assumed(CellText.Mark.NONE), "")
        : numbers.notation(clues);
  }

  Column build(DecimalClues clues) {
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
              + " --categorical.");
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
          if (MissingValues.isCategoryAmong(word, others)) {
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

  /** Gives up the chunks, so that only one column at a time is held twice. */
  private double[] values() {
    closeChunk();
    double[] values = Doubles.concat(chunks.toArray(double[][]::new));
    chunks.clear();
    return values;
  }
}

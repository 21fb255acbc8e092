package org.robustls.data.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Collects a column's cells in one pass, and decides at the end what kind of column it is. */
final class ColumnBuilder {
  private static final int CHUNK = 1 << 12;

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
  private double[] chunk = new double[4];
  private int rows;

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
    // The first chunk starts small, since a table may have thousands of columns and few rows.
    if (rows == chunk.length && rows < CHUNK) {
      chunk = Arrays.copyOf(chunk, 2 * rows);
    } else if (rows > 0 && rows % CHUNK == 0) {
      chunks.add(chunk);
      chunk = new double[CHUNK];
    }
    chunk[rows % CHUNK] = text.isEmpty() ? Double.NaN : valueOf(text, stored, line);
    rows++;
  }

  private double valueOf(String text, boolean stored, int line) {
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
    chunks.add(chunk);
    double[] values = new double[rows];
    for (int from = 0; from < rows; from += CHUNK) {
      System.arraycopy(chunks.get(from / CHUNK), 0, values, from, Math.min(CHUNK, rows - from));
    }
    chunks.clear();
    return values;
  }
}

package org.robustls.data.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.internal.Text;
import org.robustls.core.internal.Vectors;

/** Collects a column's cells in one pass, and decides at the end what kind of column it is. */
final class ColumnBuilder {
  private static final int CHUNK = 1 << 12;
  private static final int MOST_LEVELS_UNASKED = 200;
  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}[-/.]\\d\\d?([-/.]\\d\\d?)?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}|\\d\\d?/\\d{4}|(\\d\\d?[-"
              + " ])?"
              + MONTH
              + "[- ](\\d\\d?,? )?\\d{2,4}|\\d\\d?:\\d\\d(:[\\d.]+)?)([T ].*)?",
          Pattern.CASE_INSENSITIVE);

  private final String name;
  private final boolean forcedCategorical;
  private final Set<String> missing;
  private final boolean numbersMayBeMissing;
  private final CellText number = new CellText();
  private final List<double[]> chunks = new ArrayList<>();
  private final Map<String, Integer> levels = new LinkedHashMap<>();
  private final Map<CellText.Mark, Sighting> marks = new EnumMap<>(CellText.Mark.class);
  private final Map<String, Sighting> units = new LinkedHashMap<>();
  private final Set<String> missingWords = new TreeSet<>();
  private final BitSet unsurePoints = new BitSet();
  private final BitSet unsureCommas = new BitSet();
  private @Nullable Sighting firstWord;
  private @Nullable Sighting tooLarge;
  private int rows;
  private int numbers;
  private int words;

  private record Sighting(String text, int line) {
    @Override
    public String toString() {
      return "'" + Text.shorten(text) + "' on line " + line;
    }
  }

  ColumnBuilder(String name, Hints hints) {
    this.name = name;
    forcedCategorical =
        hints.categorical().stream().map(Cells::key).anyMatch(Cells.key(name)::equals);
    missing =
        hints.missing().stream()
            .map(word -> word.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    numbersMayBeMissing = missing.stream().anyMatch(word -> !word.isEmpty() && number.read(word));
  }

  void add(String text, int line) {
    if (rows % CHUNK == 0) {
      chunks.add(new double[CHUNK]);
    }
    chunks.get(rows / CHUNK)[rows % CHUNK] = valueOf(text, line);
    rows++;
  }

  private double valueOf(String text, int line) {
    if (text.isEmpty()) {
      return Double.NaN;
    }
    boolean numeric = !forcedCategorical && number.read(text);
    if ((!numeric || numbersMayBeMissing) && missing.contains(text.toLowerCase(Locale.ROOT))) {
      missingWords.add(text);
      return Double.NaN;
    }
    if (!numeric) {
      firstWord = words++ == 0 ? new Sighting(text, line) : firstWord;
      return levels.size() > DataSet.MAX_DIMENSION
          ? 0
          : levels.computeIfAbsent(
              Normalizer.normalize(text, Normalizer.Form.NFC), level -> levels.size());
    }
    numbers++;
    if (!marks.containsKey(number.mark)) {
      marks.put(number.mark, new Sighting(text, line));
    }
    if ((!number.unit.isEmpty() || number.value != 0) && !units.containsKey(number.unit)) {
      units.put(number.unit, new Sighting(text, line));
    }
    if (number.mark == CellText.Mark.UNSURE_POINT || number.mark == CellText.Mark.UNSURE_COMMA) {
      (number.mark == CellText.Mark.UNSURE_POINT ? unsurePoints : unsureCommas).set(rows);
    }
    if (Math.abs(number.value) > DataSet.MAX_MAGNITUDE && tooLarge == null) {
      tooLarge = new Sighting(text, line);
    }
    return number.value;
  }

  String name() {
    return name;
  }

  boolean isEmpty() {
    return numbers + words == 0;
  }

  /** The decimal marks that this column's numbers prove. */
  Stream<CellText.Mark> provenMarks() {
    return Stream.of(CellText.Mark.POINT, CellText.Mark.COMMA).filter(marks::containsKey);
  }

  /** The mark is the user's if {@code given}, else the table's; {@code NONE} if nothing tells. */
  Column build(CellText.Mark tableMark, boolean given) {
    String label = "column '" + Text.shorten(name) + "'";
    if (isEmpty()) {
      return new Column(
          name, Column.Type.UNSUITABLE, values(), List.of(), label + " has no values", List.of());
    }
    if (!forcedCategorical && words > numbers) {
      if (levels.keySet().stream().filter(DATE.asMatchPredicate()).count() * 2 > levels.size()) {
        return Column.faulty(
            name,
            Column.Type.UNSUITABLE,
            label
                + " holds dates or times, such as "
                + firstWord
                + ". Turn it into a number, or name it in --categorical.");
      }
      if (levels.size() > MOST_LEVELS_UNASKED
          || (levels.size() > 2 && levels.size() > words * (levels.size() > 10 ? 0.5 : 0.8))) {
        return Column.faulty(
            name,
            Column.Type.UNSUITABLE,
            label
                + " looks like an identifier: it has "
                + (levels.size() > DataSet.MAX_DIMENSION
                    ? "over " + DataSet.MAX_DIMENSION
                    : levels.size())
                + " different values, such as "
                + firstWord
                + ". If they are categories, name it in --categorical.");
      }
    }
    if (words > 0 && numbers > 0) {
      return Column.faulty(
          name,
          Column.Type.UNREADABLE,
          label
              + (numbers >= words
                  ? " holds numbers, but " + firstWord + " is not one"
                  : " holds words such as "
                      + firstWord
                      + ", but also numbers such as "
                      + marks.values().iterator().next())
              + ". Mend that cell, list its spelling in --missing, or name the column in"
              + " --categorical.");
    }
    return words > 0 ? categorical(label) : numeric(label, tableMark, given);
  }

  private Column categorical(String label) {
    if (levels.size() > DataSet.MAX_DIMENSION) {
      return Column.faulty(
          name,
          Column.Type.UNREADABLE,
          label + " has more than " + DataSet.MAX_DIMENSION + " categories, which is the limit");
    }
    List<String> notes = new ArrayList<>();
    missingWords.remove("NA");
    if (!missingWords.isEmpty()) {
      notes.add(
          label
              + ": "
              + missingWords
              + " counts as missing; if it is a category, give the true spellings in --missing");
    }
    if (levels.keySet().stream().map(Cells::key).distinct().count() < levels.size()) {
      notes.add(label + " has categories that differ only in letter case; they are kept apart");
    }
    double[] codes = values();
    List<String> names = List.copyOf(levels.keySet());
    int[] counts = new int[names.size()];
    Arrays.stream(codes).filter(code -> !Double.isNaN(code)).forEach(code -> counts[(int) code]++);
    int[] lone = Vectors.where(counts.length, k -> counts[k] == 1);
    if (lone.length > 0) {
      notes.add(
          label
              + ": '"
              + Text.shorten(names.get(lone[0]))
              + "'"
              + (lone.length > 1 ? " and " + (lone.length - 1) + " more each occur" : " occurs")
              + " in one row only; check its spelling");
    }
    return new Column(name, Column.Type.CATEGORICAL, codes, names, "", notes);
  }

  private Column numeric(String label, CellText.Mark tableMark, boolean given) {
    List<CellText.Mark> proven = provenMarks().toList();
    CellText.Mark mark = given || proven.isEmpty() ? tableMark : proven.get(0);
    Optional<Sighting> contrary =
        proven.stream().filter(other -> other != mark).findFirst().map(marks::get);
    Sighting unsure =
        marks.getOrDefault(CellText.Mark.UNSURE_COMMA, marks.get(CellText.Mark.UNSURE_POINT));
    List<Sighting> differentUnits =
        units.entrySet().stream()
            .filter(entry -> !entry.getKey().isEmpty() || units.containsKey("%"))
            .map(Map.Entry::getValue)
            .toList();
    String fault = "";
    if (tooLarge != null) {
      fault = tooLarge + " is beyond the limit of 1e100";
    } else if (contrary.isPresent()) {
      fault =
          contrary.get()
              + " has another decimal mark than "
              + (given ? "--decimal gives" : marks.get(mark));
    } else if (mark == CellText.Mark.NONE && unsure != null) {
      fault =
          "the separator in "
              + unsure
              + " may mark decimals or thousands. Settle it with --decimal point or --decimal"
              + " comma.";
    } else if (differentUnits.size() > 1) {
      fault = differentUnits.get(0) + " and " + differentUnits.get(1) + " are in different units";
    }
    if (!fault.isEmpty()) {
      return Column.faulty(name, Column.Type.UNREADABLE, label + ": " + fault);
    }
    double[] values = values();
    BitSet thousands = mark == CellText.Mark.POINT ? unsureCommas : unsurePoints;
    thousands.stream().forEach(row -> values[row] = Math.rint(values[row] * 1000));
    List<String> notes = new ArrayList<>();
    if (!thousands.isEmpty() && !given && proven.isEmpty()) {
      notes.add(
          label
              + ": the separator in "
              + unsure
              + " is read as grouping thousands; --decimal says otherwise");
    }
    if (units.containsKey("%")) {
      notes.add(label + " is read in percentage points: 12% is 12");
    }
    return Column.numeric(name, values, notes);
  }

  /** Gives up the chunks, so that only one column at a time is held twice. */
  private double[] values() {
    double[] values = new double[rows];
    for (int from = 0; from < rows; from += CHUNK) {
      System.arraycopy(chunks.get(from / CHUNK), 0, values, from, Math.min(CHUNK, rows - from));
    }
    chunks.clear();
    return values;
  }
}

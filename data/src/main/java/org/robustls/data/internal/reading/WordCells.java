package org.robustls.data.internal.reading;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellReference;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Levels;

/** The words of one column, each under a code, and whether they make categories. */
final class WordCells {
  private static final int MOST_LEVELS_UNASKED = 200;
  private static final int MOST_WORDS_TOLD_APART = 2000;
  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}[-/.]\\d\\d?([-/.]\\d\\d?)?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}|\\d\\d?/\\d{4}|(\\d\\d?[-"
              + " ])?"
              + MONTH
              + "[- ](\\d\\d?,? )?\\d{2,4}|\\d+:\\d\\d(:[\\d.]+)?)([T ].*)?",
          Pattern.CASE_INSENSITIVE);

  /** Such as "<5", "12 kg" or "3-4": a measurement that failed to be a number, and no name. */
  private static final Pattern QUANTITY =
      Pattern.compile("[<>≤≥~≈]=? ?\\d.*|\\d[\\d.,]*( ?[\\p{Ll}+*°]+| \\p{L}+|-\\d{1,3})");

  private final Map<String, Integer> codes = new LinkedHashMap<>();
  private final int mostWords;

  /** By code: where each word first stood, and whether it may announce a total. */
  private final List<CellReference> firsts = new ArrayList<>();

  private final BitSet labels = new BitSet();
  private int count;

  /**
   * A column that was asked for as categories may mark clusters, of which there can be any number.
   */
  WordCells(boolean askedFor) {
    mostWords = askedFor ? Integer.MAX_VALUE : MOST_WORDS_TOLD_APART;
  }

  /** Returns the word's code. Past the limit, the column is an identifier whatever follows. */
  int add(String text, int line) {
    count++;
    if (isFull()) {
      return 0;
    }
    int code =
        codes.computeIfAbsent(
            Normalizer.normalize(text, Normalizer.Form.NFC), level -> codes.size());
    if (code == firsts.size()) {
      firsts.add(new CellReference(text, line));
      labels.set(code, Totals.isLabel(text));
    }
    return code;
  }

  private boolean isFull() {
    return codes.size() > mostWords;
  }

  boolean isLabelOfTotal(int code, String text) {
    return isFull() ? Totals.isLabel(text) : labels.get(code);
  }

  /** Forgets the words that none of these rows has, and codes the rows anew. */
  void keepOnly(double[] values, BitSet rows) {
    count = rows.cardinality();
    if (isFull()) {
      return;
    }
    List<CellReference> before = List.copyOf(firsts);
    int[] after = new int[before.size()];
    Arrays.fill(after, -1);
    codes.clear();
    firsts.clear();
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      int code = (int) values[row];
      if (after[code] < 0) {
        after[code] = add(before.get(code).text(), before.get(code).line());
      }
      values[row] = after[code];
    }
    count = rows.cardinality();
  }

  static boolean isQuantity(String text) {
    return QUANTITY.matcher(text).matches();
  }

  int count() {
    return count;
  }

  CellReference example() {
    return firsts.get(0);
  }

  Set<String> levels() {
    return codes.keySet();
  }

  private boolean mostly(Pattern kind) {
    return levels().stream().filter(kind.asMatchPredicate()).count() * 2 > codes.size();
  }

  boolean areDates() {
    return mostly(DATE);
  }

  boolean areQuantities() {
    return mostly(QUANTITY);
  }

  /** Whether they are very many, or seldom repeat. */
  boolean areIdentifiers() {
    return areIdentifiers(codes.size(), count);
  }

  static boolean areIdentifiers(int distinct, int count) {
    return distinct > MOST_LEVELS_UNASKED
        || (distinct > 2 && distinct > count * (distinct > 10 ? 0.5 : 0.8));
  }

  /** The column of these codes, in which true and TRUE are one category. */
  Column categories(String name, double[] values, CellText.Mark mark, List<String> missingWords) {
    String label = Column.label(name);
    Map<String, List<String>> spellings =
        levels().stream()
            .collect(
                Collectors.groupingBy(Levels::spelling, LinkedHashMap::new, Collectors.toList()));
    List<String> names = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    int[] merged = new int[codes.size()];
    for (List<String> group : spellings.values()) {
      group.forEach(level -> merged[requireNonNull(codes.get(level))] = names.size());
      names.add(
          Collections.min(
              group, Comparator.comparingInt(String::length).thenComparing(level -> level)));
      if (group.size() > 1 && notes.isEmpty()) {
        notes.add(
            label
                + ": '"
                + group.get(0)
                + "' and '"
                + group.get(1)
                + "' are taken as one category");
      }
    }
    Arrays.setAll(values, i -> Double.isNaN(values[i]) ? Double.NaN : merged[(int) values[i]]);
    notes.addAll(doubts(label, names, mark));
    return new Column(name, Column.Type.CATEGORICAL, values, names, "", notes, missingWords);
  }

  private static List<String> doubts(String label, List<String> names, CellText.Mark mark) {
    List<String> notes = new ArrayList<>();
    if (names.stream().map(Cells::key).distinct().count() < names.size()) {
      notes.add(label + " has categories that differ only in letter case; they are kept apart");
    }
    Map<String, String> byValue = new HashMap<>();
    for (String name : names) {
      String equal = byValue.putIfAbsent(Levels.key(name, mark), name);
      if (equal != null) {
        notes.add(
            label
                + ": '"
                + Text.shorten(equal)
                + "' and '"
                + Text.shorten(name)
                + "' are equal as numbers, but are kept apart as codes; if they are one category,"
                + " spell them alike");
        break;
      }
    }
    return notes;
  }
}

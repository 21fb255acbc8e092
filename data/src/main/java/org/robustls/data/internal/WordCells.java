package org.robustls.data.internal;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.text.Text;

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
  private @Nullable Sighting first;
  private int count;

  /**
   * A column that was asked for as categories may mark clusters, of which there can be any number.
   */
  WordCells(boolean askedFor) {
    mostWords = askedFor ? Integer.MAX_VALUE : MOST_WORDS_TOLD_APART;
  }

  /** Returns the word's code. Past the limit, the column is an identifier whatever follows. */
  int add(String text, int line) {
    first = count++ == 0 ? new Sighting(text, line) : first;
    return codes.size() > mostWords
        ? 0
        : codes.computeIfAbsent(
            Normalizer.normalize(text, Normalizer.Form.NFC), level -> codes.size());
  }

  int count() {
    return count;
  }

  Sighting example() {
    return requireNonNull(first);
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
    int distinct = codes.size();
    return distinct > MOST_LEVELS_UNASKED
        || (distinct > 2 && distinct > count * (distinct > 10 ? 0.5 : 0.8));
  }

  /** The column of these codes, in which the spellings of one category become its shortest. */
  Column categories(String name, double[] values, CellText.Mark mark, List<String> missingWords) {
    String label = Column.label(name);
    Map<String, List<String>> spellings =
        levels().stream()
            .collect(
                Collectors.groupingBy(
                    level -> Levels.key(level, mark), LinkedHashMap::new, Collectors.toList()));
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
    int[] counts = new int[names.size()];
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        values[i] = merged[(int) values[i]];
        counts[(int) values[i]]++;
      }
    }
    notes.addAll(doubts(label, names, counts));
    return new Column(name, Column.Type.CATEGORICAL, values, names, "", notes, missingWords);
  }

  private static List<String> doubts(String label, List<String> names, int[] counts) {
    List<String> notes = new ArrayList<>();
    if (names.stream().map(Cells::key).distinct().count() < names.size()) {
      notes.add(label + " has categories that differ only in letter case; they are kept apart");
    }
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
    return notes;
  }
}

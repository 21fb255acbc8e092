package org.robustls.data.internal.reading;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;

/**
 * Finds the rows that add up other rows. Arithmetic decides, since a brand may be called Total and
 * a total may be called World. A label only lowers the evidence needed.
 */
final class Totals {
  private static final String SUMS =
      "(grand|sub|gesamt|zwischen|end)?-?(totals?|sums?|summen?)|total[ei]|totales|totaal|totaux|totalt"
          + "|subtotaal|somme|suma|summa|soma|(ins)?gesamt|(gesamt)?ergebnis|razem|celkem|toplam|итого|всего|σ|∑";
  private static final String OTHERS = "all|overall|combined|mean|average|avg|mittelwert|moyenne";
  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
  private static final Pattern LABEL =
      Pattern.compile("(?<!\\p{L})(" + SUMS + "|" + OTHERS + ")(?!\\p{L})|[合小总總][计計]|[합소]계", FLAGS);
  private static final Pattern PLAIN_LABEL = Pattern.compile("(grand )?(" + SUMS + "):?", FLAGS);
  private static final Pattern OF_A_MEAN =
      Pattern.compile("mean|average|avg|mittel|moyenne", FLAGS);

  /** Published figures are rounded after they are added. Without a label, less is allowed. */
  private static final double ROUNDED = 5e-3;

  private static final double NEARLY_EXACT = 1e-4;

  /** So many values do not add up to another by chance, as 1 and 2 do to 3. */
  private static final int CONVINCING = 5;

  /** The largest of some rows is seldom beyond the others by this share of their range. */
  private static final double FAR = 0.5;

  /** How many neighbouring sections a total of totals may span, unless it spans all. */
  private static final int MOST_SECTIONS = 50;

  /** Each gives NaN for a cell that is no number. */
  private final List<IntToDoubleFunction> columns;

  private final int rows;
  private final BitSet found = new BitSet();
  private final List<Integer> doubtful = new ArrayList<>();

  /** The labels are by row. */
  Totals(List<IntToDoubleFunction> columns, int rows, NavigableMap<Integer, String> labels) {
    this.columns = columns;
    this.rows = rows;
    if (!labels.isEmpty()) {
      findLabelled(labels);
    }
    if (columns.size() > 1) {
      findUnlabelled();
    }
    doubtful.removeIf(found::get);
  }

  static boolean isLabel(String text) {
    // Most codes have no letter, and the pattern is slow.
    return text.length() <= 100
        && text.chars().anyMatch(c -> c >= 'A')
        && LABEL.matcher(text).find();
  }

  BitSet rows() {
    return found;
  }

  /** Called totals and beyond all other rows, yet no sum of them. */
  List<Integer> doubtful() {
    return doubtful;
  }

  private void findLabelled(NavigableMap<Integer, String> labels) {
    int[] at = Ints.toArray(labels.keySet());
    List<String> texts = List.copyOf(labels.values());
    List<Sections> sections =
        columns.stream().map(column -> new Sections(column, at, rows)).toList();
    // A label that recurs means the same each time, so most of its rows must agree.
    Map<String, Integer> votes = new HashMap<>();
    for (int k = 0; k < at.length; k++) {
      votes.merge(texts.get(k), addsUp(sections, k, texts.get(k)) ? 1 : -1, Integer::sum);
    }
    labels.forEach((row, text) -> found.set(row, votes.getOrDefault(text, -1) >= 0));
    // The totals of one kind may stand together, and a section may have one row.
    for (int k = at.length - 1; k >= 0; k--) {
      int index = k;
      boolean plain = PLAIN_LABEL.matcher(texts.get(k)).matches();
      boolean unlike = sections.stream().anyMatch(column -> column.isBeyondAll(index, FAR));
      boolean gappy = sections.stream().anyMatch(column -> column.isBlank(index));
      boolean besideOne = found.get(at[k] + 1) || (at[k] > 0 && found.get(at[k] - 1));
      if ((plain && at[k] == rows - 1 && (unlike || gappy))
          || (besideOne && sections.stream().anyMatch(column -> column.isBeyondAll(index, 0)))
          || (!found.isEmpty()
              && sections.stream().allMatch(column -> column.repeatsLoneRow(index)))) {
        found.set(at[k]);
      } else if (plain && unlike) {
        doubtful.add(0, at[k]);
      }
    }
  }

  /** Whether the k-th labelled row sums some sections that end, or start, at it. */
  private static boolean addsUp(List<Sections> columns, int k, String label) {
    int last = columns.isEmpty() ? -1 : columns.get(0).count();
    boolean mean = OF_A_MEAN.matcher(label).find();
    for (int span = 1; span <= Math.min(MOST_SECTIONS, last); span++) {
      if ((span <= k + 1 && sums(columns, k, k + 1 - span, k + 1, mean))
          || (k + 1 + span <= last && sums(columns, k, k + 1, k + 1 + span, mean))) {
        return true;
      }
    }
    return last > 0 && sums(columns, k, 0, last, mean);
  }

  /** Some columns of a total may hold means, or something else again, such as rates. */
  private static boolean sums(List<Sections> columns, int k, int from, int to, boolean mean) {
    int filled = 0;
    int added = 0;
    int averaged = 0;
    boolean convincing = false;
    for (Sections column : columns) {
      double value = column.labelled[k];
      double sum = column.sums[to] - column.sums[from];
      int summands = column.nonZero[to] - column.nonZero[from];
      filled += Double.isNaN(value) ? 0 : 1;
      if (summands > 1 && value != 0 && agree(value, sum, ROUNDED)) {
        added++;
        convincing |=
            summands >= CONVINCING && (column.isBeyondAll(k, FAR) || agree(value, sum, 1e-9));
      } else if (summands > 1
          && agree(value, sum / (column.numbers[to] - column.numbers[from]), ROUNDED)) {
        averaged++;
      }
    }
    return convincing || ((added > 0 || mean) && 2 * (added + averaged) > filled);
  }

  private static boolean agree(double value, double sum, double tolerance) {
    return Math.abs(value - sum) <= tolerance * Math.abs(sum);
  }

  /** One column, added up to each labelled row and to the end, without the labelled rows. */
  private static final class Sections {
    final double[] labelled;
    final double[] sums;
    final int[] numbers;
    final int[] nonZero;
    private final DoubleSummaryStatistics others = new DoubleSummaryStatistics();

    Sections(IntToDoubleFunction column, int[] at, int rows) {
      labelled = Arrays.stream(at).mapToDouble(column).toArray();
      sums = new double[at.length + 2];
      numbers = new int[at.length + 2];
      nonZero = new int[at.length + 2];
      for (int k = 0; k <= at.length; k++) {
        nonZero[k + 1] = nonZero[k];
        for (int row = k == 0 ? 0 : at[k - 1] + 1; row < (k < at.length ? at[k] : rows); row++) {
          double value = column.applyAsDouble(row);
          if (!Double.isNaN(value)) {
            others.accept(value);
            nonZero[k + 1] += value == 0 ? 0 : 1;
          }
        }
        sums[k + 1] = others.getSum();
        numbers[k + 1] = (int) others.getCount();
      }
    }

    int count() {
      return sums.length - 1;
    }

    boolean isBlank(int k) {
      return Double.isNaN(labelled[k]) && others.getCount() > 0;
    }

    /** By a share of the range of the others. */
    boolean isBeyondAll(int k, double share) {
      double margin = share * (others.getMax() - others.getMin());
      return others.getCount() > 1
          && (labelled[k] > others.getMax() + margin || labelled[k] < others.getMin() - margin);
    }

    boolean repeatsLoneRow(int k) {
      return Double.isNaN(labelled[k])
          || (numbers[k + 1] - numbers[k] == 1 && agree(labelled[k], sums[k + 1] - sums[k], 1e-9));
    }
  }

  /** Each number of such a row, and there are several, is the sum of a section or of all rows. */
  private void findUnlabelled() {
    RunningSums rest = new RunningSums(1);
    if (rest.areIn(0, rows)) {
      found.set(0);
    }
    RunningSums all = new RunningSums(0);
    RunningSums section = new RunningSums(0);
    for (int row = 2; row < rows; row++) {
      if (found.get(row) || all.areIn(row, row) || section.areIn(row, row)) {
        found.set(row);
        section = new RunningSums(row + 1);
      }
    }
  }

  /** From one row on. A column is added only when those before it agree, so most never are. */
  private final class RunningSums {
    private final double[] sums = new double[columns.size()];
    private final int[] summands = new int[columns.size()];
    private final int[] next = new int[columns.size()];

    RunningSums(int start) {
      Arrays.fill(next, start);
    }

    /** Whether a row holds the sums up to the end, which is left out. */
    boolean areIn(int row, int end) {
      int agreeing = 0;
      for (int j = 0; j < sums.length; j++) {
        IntToDoubleFunction column = columns.get(j);
        double value = column.applyAsDouble(row);
        if (Double.isNaN(value)) {
          continue;
        }
        for (; next[j] < end; next[j]++) {
          double summand = found.get(next[j]) ? 0 : column.applyAsDouble(next[j]);
          if (Math.abs(summand) > 0) {
            sums[j] += summand;
            summands[j]++;
          }
        }
        if (!agree(value, sums[j], NEARLY_EXACT)) {
          return false;
        }
        // In a series that doubles, each value is nearly the sum of those before it.
        boolean doubled = row > 0 && agree(value, 2 * column.applyAsDouble(row - 1), ROUNDED);
        boolean counts = value == Math.rint(value) && Math.abs(value) < 100;
        agreeing += summands[j] >= (counts ? 2 : 1) * CONVINCING && value != 0 && !doubled ? 1 : 0;
      }
      return agreeing > 1;
    }
  }
}

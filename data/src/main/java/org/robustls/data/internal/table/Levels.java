package org.robustls.data.internal.table;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.robustls.core.support.arrays.Vectors;

/**
 * When two spellings are one category. Within a table true and TRUE are, and 1.1 and 1.10 are not.
 * Between two tables, which other programs may have written, 1 and 1.0 are too.
 */
public final class Levels {
  private static final Pattern CODE =
      Pattern.compile("[-+]?(\\d{1,40}[.,]?\\d{0,40}|[.,]\\d{1,40})([eE][-+]?\\d{1,3})?");
  private static final Map<String, Double> TRUTHS =
      Map.of("true", 1.0, "false", 0.0, "t", 1.0, "f", 0.0, "yes", 1.0, "no", 0.0);

  private static final Pattern TRUTH = Pattern.compile("(?i)true|false|yes|no");

  /** What {@link #matcher} gives for a spelling that fits no category, and several. */
  static final int UNSEEN = -1;

  public static final int AMBIGUOUS = -2;

  private Levels() {}

  /** Equal for the spellings of one category within a table. */
  public static String spelling(String level) {
    return !level.isEmpty() && level.charAt(0) >= 'A' && TRUTH.matcher(level).matches()
        ? level.toLowerCase(Locale.ROOT)
        : level;
  }

  /** Equal for spellings of one value. The mark settles the likes of 1.000. */
  public static String key(String level, CellText.Mark mark) {
    return number(level, mark)
        .map(value -> value.stripTrailingZeros().toString())
        .orElse(spelling(level));
  }

  public static boolean hasValue(String level, double value) {
    return number(level, CellText.Mark.POINT).filter(own -> own.doubleValue() == value).isPresent();
  }

  /** Exact, since long codes can differ beyond a double's digits. */
  static Optional<BigDecimal> number(String level, CellText.Mark mark) {
    if (level.equalsIgnoreCase("true") || level.equalsIgnoreCase("false")) {
      return Optional.of(level.length() == "true".length() ? BigDecimal.ONE : BigDecimal.ZERO);
    }
    CellText text = new CellText();
    if (!CODE.matcher(level).matches() || !text.read(level)) {
      return Optional.empty();
    }
    BigDecimal value = new BigDecimal(level.replace(',', '.'));
    if (!text.mark.isUnsure()) {
      return Optional.of(value);
    }
    return mark == CellText.Mark.NONE
        ? Optional.empty()
        : Optional.of(text.mark.groupsThousandsUnder(mark) ? value.movePointRight(3) : value);
  }

  /** 1 or 0 for each level, if all are words for true and false. A lone F may mean female. */
  static Optional<double[]> truthValues(List<String> levels) {
    double[] values =
        levels.stream()
            .mapToDouble(level -> TRUTHS.getOrDefault(level.toLowerCase(Locale.ROOT), Double.NaN))
            .toArray();
    return Vectors.allFinite(values) && (levels.size() > 1 || levels.get(0).length() > 1)
        ? Optional.of(values)
        : Optional.empty();
  }

  /**
   * Finds a model's categories by another table's spellings: by their text, or else their value.
   */
  public static ToIntFunction<String> matcher(
      List<String> known, CellText.Mark knownMark, CellText.Mark mark) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> equal = new HashMap<>();
    for (int k = 0; k < known.size(); k++) {
      exact.put(spelling(known.get(k)), k);
      equal.merge(key(CellText.unquoted(known.get(k)), knownMark), k, (one, other) -> AMBIGUOUS);
    }
    return level ->
        exact.getOrDefault(spelling(level), equal.getOrDefault(key(level, mark), UNSEEN));
  }
}

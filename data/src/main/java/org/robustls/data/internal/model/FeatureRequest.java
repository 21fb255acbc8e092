package org.robustls.data.internal.model;

import com.google.common.collect.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Rows;

/** One entry of a feature list: a column, or an expansion such as {@code poly(age,2)}. */
public record FeatureRequest(Column column, String expansion, List<String> arguments) {
  private static final Pattern CALL = Pattern.compile("(\\w+)\\((.*)\\)", Pattern.DOTALL);
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");
  public static final List<String> EXPANSIONS = List.of("poly", "fourier", "spline");
  public static final String USAGE =
      "Write poly(COLUMN,DEGREE), spline(COLUMN,DF) or fourier(COLUMN,HARMONICS[,PERIOD]).";

  /**
   * Splits at the commas outside parentheses and double quotes, unless the whole is a column's
   * name.
   */
  static List<String> split(String text, Cells cells) {
    if (cells.has(text)) {
      return List.of(text);
    }
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ',';
      quoted ^= c == '"';
      depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
      if (i == text.length() || (c == ',' && depth == 0 && !quoted)) {
        parts.add(text.substring(start, i).strip().replaceAll("^\"(.*)\"$", "$1"));
        start = i + 1;
      }
    }
    return parts;
  }

  static FeatureRequest parse(String text, Cells cells) {
    Matcher call = CALL.matcher(text);
    if (cells.has(text) || !call.matches()) {
      return new FeatureRequest(cells.column(text).usable(), "", List.of());
    }
    if (!EXPANSIONS.contains(call.group(1))) {
      throw Suggestions.unknown("expansion", call.group(1), EXPANSIONS);
    }
    List<String> parts = split(call.group(2), cells);
    if (parts.size() < 2 || parts.size() > (call.group(1).equals("fourier") ? 3 : 2)) {
      throw new InvalidInputException("cannot read '" + Text.shorten(text) + "'. " + USAGE);
    }
    return new FeatureRequest(
        cells.column(parts.get(0)).asNumbers(), call.group(1), parts.subList(1, parts.size()));
  }

  /** Whether its features add up to a constant, unless one of them is left out. */
  boolean spansConstant() {
    return column.type() == Column.Type.CATEGORICAL || expansion.equals("spline");
  }

  /**
   * The term, with its levels or knots taken from the rows in use. The flags say whether the model
   * holds a constant before this term, and whether it does at all.
   */
  public Term term(Rows all, boolean hasConstant, boolean endsWithConstant) {
    String name = column.name();
    int[] rows = all.used();
    if (column.type() == Column.Type.CATEGORICAL) {

      // A level that only rows of weight zero have is known, but comes last and is no reference.
      Set<String> fitted =
          Arrays.stream(rows)
              .map(row -> (int) column.values()[row])
              .distinct()
              .mapToObj(column.levels()::get)
              .collect(Collectors.toSet());
      return new Term.Categories(
          name,
          Arrays.stream(all.complete())
              .filter(row -> !Double.isNaN(column.values()[row]))
              .map(row -> (int) column.values()[row])
              .distinct()
              .mapToObj(column.levels()::get)
              .sorted(
                  Comparator.comparing((String level) -> !fitted.contains(level))
                      .thenComparing(orderOfLevels()))
              .toList(),
          hasConstant);
    }
    try {
      return switch (expansion) {
        case "" -> new Term.Powers(name, 1, 0);
        case "poly" -> powers(rows, endsWithConstant);
        case "fourier" -> harmonics(rows);
        default -> spline(all.forKnots(), hasConstant);
      };
    } catch (InvalidInputException e) {
      throw e.at(expansion + "(" + Text.shorten(name) + ")");
    }
  }

  private Comparator<String> orderOfLevels() {
    if (column.origin() == Column.Origin.ORDERED) {
      return Ordering.explicit(column.levels());
    }
    Comparator<String> numbersFirst =
        Comparator.comparingDouble(
            level ->
                PLAIN_NUMBER.matcher(level).matches()
                    ? Double.parseDouble(level)
                    : Double.POSITIVE_INFINITY);
    return numbersFirst
        .thenComparing(String.CASE_INSENSITIVE_ORDER)
        .thenComparing(Comparator.naturalOrder());
  }

  /** What the user should know of the term that this gave. */
  public Optional<String> remark(Term term) {
    if (term.names().isEmpty()) {
      return Optional.of(Column.label(term.column()) + " has only one category and adds nothing");
    }
    return expansion.equals("poly")
            && !term.equals(new Term.Powers(term.column(), term.names().size(), 0))
        ? Optional.of(
            "the polynomial in '"
                + Text.shorten(term.column())
                + "' is centred, as the names of its coefficients show, since plain powers would"
                + " lose their digits")
        : Optional.empty();
  }

  private Term powers(int[] rows, boolean withConstant) {
    int degree = count(1, 20);
    double origin = PowerOrigin.of(column.on(rows), degree);
    return withConstant || origin == 0
        ? new Term.Powers(column.name(), degree, origin)
        : new Term.PowersThroughZero(column.name(), degree, origin);
  }

  private int count(int least, int most) {
    return (int) Numbers.whole(arguments.get(0), least, most);
  }

  private double[] sortedValues(int[] rows) {
    double[] sorted = Vectors.gather(column.values(), rows);
    Arrays.sort(sorted);
    if (sorted[0] == sorted[sorted.length - 1]) {
      throw new InvalidInputException("the column is constant");
    }
    return sorted;
  }

  private Term harmonics(int[] rows) {
    if (arguments.size() == 2) {
      return new Term.Harmonics(
          column.name(), count(1, 500), 0, Range.above(0).parse(arguments.get(1)));
    }
    double[] sorted = sortedValues(rows);
    // One mean gap beyond the range, so that months 1 to 12 get the period 12.
    long distinct =
        IntStream.range(1, sorted.length).filter(i -> sorted[i] != sorted[i - 1]).count() + 1;
    return new Term.Harmonics(
        column.name(),
        count(1, 500),
        sorted[0],
        (sorted[sorted.length - 1] - sorted[0]) * distinct / (distinct - 1));
  }

  private Term spline(int[] rows, boolean hasConstant) {
    double[] sorted = sortedValues(rows);
    int pieces = count(3, 200) - 2;
    return new Term.Spline(
        column.name(),
        IntStream.rangeClosed(0, pieces)
            .mapToObj(k -> Selection.quantileOfSorted(sorted, (double) k / pieces))
            .distinct()
            .toList(),
        hasConstant);
  }
}

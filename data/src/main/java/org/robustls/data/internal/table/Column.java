package org.robustls.data.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;

/**
 * One column. Its values are numbers, or indices into its levels; NaN marks a missing cell.
 *
 * @param missingWords for categories, the words that were taken as missing
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Column(
    String name,
    Type type,
    double[] values,
    List<String> levels,
    String fault,
    List<String> notes,
    List<String> missingWords,
    Origin origin) {
  /** What a program that handed the column over knows of it, and a file cannot say. */
  public enum Origin {
    UNKNOWN,
    /** Categories whose levels have an order of their own. */
    ORDERED,
    /** Words that are dates, or seldom repeat: categories only if a model says so. */
    LABELS,
    /** Numbers that were coded from categories. */
    CODED
  }

  public Column(
      String name,
      Type type,
      double[] values,
      List<String> levels,
      String fault,
      List<String> notes,
      List<String> missingWords) {
    this(name, type, values, levels, fault, notes, missingWords, Origin.UNKNOWN);
  }

  public Column from(Origin known) {
    return new Column(name, type, values, levels, fault, notes, missingWords, known);
  }

  /** For the last two, {@code fault} says why. */
  public enum Type {
    NUMERIC,
    CATEGORICAL,
    /** Identifiers, dates or nothing at all: left out unless asked for, and then an error. */
    UNSUITABLE,
    /** An error whenever a model would use it. */
    UNREADABLE
  }

  public static Column numeric(String name, double[] values) {
    return new Column(name, Type.NUMERIC, values, List.of(), "", List.of(), List.of());
  }

  public static Column faulty(String name, Type type, String fault) {
    return new Column(name, type, new double[0], List.of(), fault, List.of(), List.of());
  }

  public static String label(String name) {
    return "column '" + Text.shorten(name) + "'";
  }

  public Column withNotes(List<String> more) {
    return new Column(
        name,
        type,
        values,
        levels,
        fault,
        Stream.concat(notes.stream(), more.stream()).toList(),
        missingWords,
        origin);
  }

  public Column usable() {
    if (!fault.isEmpty()) {
      throw new InvalidInputException(fault);
    }
    return this;
  }

  /** True and false, or yes and no, count as 1 and 0. */
  public Column asNumbers() {
    if (usable().type == Type.NUMERIC) {
      return this;
    }
    double[] truths =
        Levels.truthValues(levels)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        label(name)
                            + " must hold numbers, but it holds categories such as '"
                            + Text.shorten(levels.get(0))
                            + "'"));
    return numeric(
            name,
            Vectors.generate(
                values.length, i -> Double.isNaN(values[i]) ? Double.NaN : truths[(int) values[i]]))
        .withNotes(
            List.of(
                label(name)
                    + " is read as 1 and 0: '"
                    + levels.get(0)
                    + "' is "
                    + Text.exact(truths[0])));
  }

  /** Each distinct number becomes a level. */
  public Column asCategories() {
    if (usable().type == Type.CATEGORICAL) {
      return this;
    }
    Numbering codes = new Numbering();
    List<String> spellings = new ArrayList<>();
    double[] coded = new double[values.length];
    for (int i = 0; i < coded.length; i++) {
      coded[i] = Double.isFinite(values[i]) ? codes.ofValue(values[i]) : Double.NaN;
      if (coded[i] == spellings.size()) {
        spellings.add(spelling(values[i]));
      }
    }
    return new Column(
        name, Type.CATEGORICAL, coded, List.copyOf(spellings), "", notes, missingWords);
  }

  /** One of its values as a category. */
  public String spelling(double value) {
    return type == Type.CATEGORICAL ? levels.get((int) value) : Text.exact(value + 0.0);
  }

  /** The values on some rows; not copied if those are all. */
  public double[] on(int[] rows) {
    return rows.length == values.length ? values : Vectors.gather(values, rows);
  }
}

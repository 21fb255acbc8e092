package org.robustls.data.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.Suggestions;
import org.robustls.core.internal.Text;
import org.robustls.core.internal.Vectors;

/**
 * The recipe that turns a table into features. A saved model keeps it, so prediction repeats it
 * exactly.
 */
public record Formula(String target, boolean intercept, List<Term> terms, List<String> missing) {
  public static final String INTERCEPT = "(intercept)";

  /** Stands for every column that is not named otherwise. */
  public static final String REST = ".";

  /** A formula with the complete rows of its table. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Inferred(Formula formula, int[] rows, List<String> warnings) {}

  public static Inferred infer(
      Cells cells, String target, List<String> features, boolean intercept) {
    Column response = cells.column(target).asNumbers();
    List<String> warnings = new ArrayList<>(cells.notes());
    List<FeatureRequest> requests = requests(cells, response, features, warnings);
    List<Column> used =
        Stream.concat(Stream.of(response), requests.stream().map(FeatureRequest::column))
            .distinct()
            .toList();
    used.forEach(column -> warnings.addAll(column.notes()));
    int[] rows = completeRows(used, cells.lines().length);
    if (rows.length == 0) {
      throw new InvalidInputException(
          "every row has a missing value; choose fewer columns with --features");
    }
    List<Term> terms = new ArrayList<>();
    boolean hasConstant = intercept;
    for (FeatureRequest request : requests) {
      Term term = request.term(rows, hasConstant);
      hasConstant |= term instanceof Term.Categories || term instanceof Term.Spline;
      if (term.names().isEmpty()) {
        warnings.add(
            "column '" + Text.shorten(term.column()) + "' has only one category and adds nothing");
      }
      terms.add(term);
    }
    Formula formula = new Formula(response.name(), intercept, terms, cells.missing());
    formula.requireSensibleNames();
    return new Inferred(formula, rows, warnings);
  }

  private static List<FeatureRequest> requests(
      Cells cells, Column response, List<String> features, List<String> warnings) {
    List<String> entries =
        features.stream()
            .flatMap(text -> FeatureRequest.split(text, cells).stream())
            .filter(entry -> !entry.isEmpty())
            .toList();
    List<FeatureRequest> requests =
        new ArrayList<>(
            entries.stream()
                .filter(entry -> !entry.equals(REST))
                .map(entry -> FeatureRequest.parse(entry, cells))
                .toList());
    Set<String> taken =
        requests.stream()
            .map(request -> request.column().name())
            .collect(Collectors.toCollection(HashSet::new));
    if (!taken.add(response.name())) {
      throw new InvalidInputException(
          "the target '" + Text.shorten(response.name()) + "' cannot also be a feature");
    }
    for (Column column : entries.contains(REST) ? cells.columns() : List.<Column>of()) {
      if (taken.contains(column.name())) {
        continue;
      }
      if (column.type() == Column.Type.UNSUITABLE) {
        warnings.add("left out: " + column.fault());
        continue;
      }
      if (column.name().matches("(?i)(.*[ _.])?(id|index)")) {
        warnings.add(
            "column '"
                + Text.shorten(column.name())
                + "' is used as a feature; if it is an identifier, leave it out with --features");
      }
      requests.add(new FeatureRequest(column.usable(), "", List.of()));
    }
    return requests;
  }

  private void requireSensibleNames() {
    List<String> names = names();
    if (names.isEmpty()) {
      throw new InvalidInputException(
          "the model has no coefficient: it needs a feature or an intercept");
    }
    if (names.size() > DataSet.MAX_DIMENSION) {
      throw new InvalidInputException(
          "the model would have "
              + names.size()
              + " coefficients, more than the limit of "
              + DataSet.MAX_DIMENSION);
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InvalidInputException(
            "two features are called '"
                + Text.shorten(name)
                + "'; rename a column or list it once");
      }
    }
  }

  public static int[] completeRows(List<Column> columns, int rows) {
    boolean[] incomplete = new boolean[rows];
    for (Column column : columns) {
      double[] values = column.values();
      for (int i = 0; i < rows; i++) {
        incomplete[i] |= Double.isNaN(values[i]);
      }
    }
    return IntStream.range(0, rows).filter(i -> !incomplete[i]).toArray();
  }

  public List<String> names() {
    return Stream.concat(
            intercept ? Stream.of(INTERCEPT) : Stream.empty(),
            terms.stream().flatMap(term -> term.names().stream()))
        .toList();
  }

  /**
   * The features, without the intercept, on the given rows. A complete numeric column is not
   * copied.
   */
  public double[][] features(Cells cells, int[] rows) {
    List<double[]> features = new ArrayList<>();
    for (Term term : terms) {
      double[] values = values(term, cells, rows);
      if (term instanceof Term.Powers powers && powers.degree() == 1) {
        features.add(values);
        continue;
      }
      double[][] expanded = Vectors.matrix(term.names().size(), rows.length);
      for (int i = 0; i < rows.length; i++) {
        double[] row = term.expand(values[i]);
        for (int j = 0; j < row.length; j++) {
          expanded[j][i] = row[j];
        }
      }
      features.addAll(List.of(expanded));
    }
    return features.toArray(double[][]::new);
  }

  public static double[] onRows(Column column, int[] rows) {
    return rows.length == column.values().length
        ? column.values()
        : Vectors.gather(column.values(), rows);
  }

  private static double[] values(Term term, Cells cells, int[] rows) {
    Column column = cells.column(term.column());
    if (rows.length == 0) {
      return new double[0];
    }
    if (!(term instanceof Term.Categories categories)) {
      return onRows(column.asNumbers(), rows);
    }
    double[] codes = onRows(column.usable(), rows);
    int[] recoded = column.levels().stream().mapToInt(categories.levels()::indexOf).toArray();
    return Vectors.generate(
        rows.length,
        i -> {
          boolean worded = column.type() == Column.Type.CATEGORICAL;
          int index =
              worded ? recoded[(int) codes[i]] : categories.levels().indexOf(Text.exact(codes[i]));
          if (index < 0) {
            String level = worded ? column.levels().get((int) codes[i]) : Text.exact(codes[i]);
            throw new InvalidInputException(
                "line "
                    + cells.lines()[rows[i]]
                    + ": the model has not seen the category '"
                    + Text.shorten(level)
                    + "' in column '"
                    + Text.shorten(column.name())
                    + "'. "
                    + Suggestions.hint(
                        level, categories.levels().stream().map(Text::shorten).toList()));
          }
          return index;
        });
  }
}

package org.robustls.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.JsonTrees;
import org.robustls.data.internal.model.Formula;
import org.robustls.data.internal.model.FormulaJson;

/**
 * How a model's table was read and turned into features, so that another table can be treated the
 * same. Immutable.
 */
public final class Recipe {
  private final Formula formula;

  Recipe(Formula formula) {
    this.formula = formula;
  }

  /**
   * Reads what {@link #toJson} wrote; other fields of the object are ignored.
   *
   * @throws InvalidInputException if a field is missing or wrong
   */
  public static Recipe fromJson(String json) {
    try {
      return new Recipe(FormulaJson.read(JsonTrees.read(json)));
    } catch (JsonProcessingException e) {
      throw new InvalidInputException("this is not valid JSON", e);
    }
  }

  /** As a JSON object, whose fields are those of a saved model. */
  public String toJson() {
    return FormulaJson.write(formula).toString();
  }

  /** The column to predict. */
  public String target() {
    return formula.target();
  }

  /** Whether the first coefficient is an intercept. */
  public boolean hasIntercept() {
    return formula.intercept();
  }

  /** The name of each coefficient. */
  public List<String> names() {
    return formula.names();
  }

  /** The columns that the features come from. */
  public List<String> columns() {
    return formula.columns();
  }

  /** Options under which a table is read as the fitted one was, wherever it leaves a doubt. */
  public ReadOptions readOptions() {
    return ReadOptions.DETECT
        .withExpectedColumns(columns())
        .withMissing(formula.missing())
        .asFitted(formula.dialect(), formula.levels());
  }

  /**
   * The features of a table without the intercept, one array each. They are NaN in every row that
   * lacks a value, or needs an aliased coefficient or an unknown fixed effect. An array may be the
   * table's own, so never write to it.
   *
   * @throws InvalidInputException if a column is absent or unreadable, or a category is new
   */
  public double[][] features(Table table) {
    try {
      int[] rows = formula.completeRows(table.cells());
      double[][] features = formula.estimableFeatures(table.cells(), rows);
      Arrays.setAll(features, j -> spread(features[j], rows, table.rows()));
      return features;
    } catch (InvalidInputException e) {
      throw table.cells().blamed(e);
    }
  }

  /**
   * Each row's offset, if the formula has one; NaN in every row that lacks a value.
   *
   * @throws InvalidInputException if a column is absent or unreadable
   */
  public Optional<double[]> offset(Table table) {
    if (formula.offsets().isEmpty()) {
      return Optional.empty();
    }
    try {
      int[] rows = formula.completeRows(table.cells());
      return formula.offset(table.cells(), rows).map(values -> spread(values, rows, table.rows()));
    } catch (InvalidInputException e) {
      throw table.cells().blamed(e);
    }
  }

  /**
   * The levels of each fixed effect, by its name. The columns of a combined one are joined by ^.
   */
  public Map<String, List<String>> fixedEffects() {
    Map<String, List<String>> levels = new LinkedHashMap<>();
    formula.absorbed().factors().forEach(factor -> levels.put(factor.name(), factor.labels()));
    return levels;
  }

  /**
   * For each fixed effect, each row's index among its levels; −1 where {@link #features} are NaN
   * for want of one.
   *
   * @throws InvalidInputException if a column is absent or unreadable
   */
  public List<int[]> levels(Table table) {
    if (formula.absorbed().isEmpty()) {
      return List.of();
    }
    int[] rows = formula.completeRows(table.cells());
    return formula.levels(table.cells(), rows).stream()
        .map(
            levels -> {
              int[] all = new int[table.rows()];
              Arrays.fill(all, -1);
              IntStream.range(0, rows.length).forEach(k -> all[rows[k]] = levels[k]);
              return all;
            })
        .toList();
  }

  private static double[] spread(double[] values, int[] rows, int total) {
    if (rows.length == total) {
      return values;
    }
    double[] all = Vectors.filled(total, Double.NaN);
    for (int k = 0; k < rows.length; k++) {
      all[rows[k]] = values[k];
    }
    return all;
  }

  /**
   * What was skipped or assumed in the table's use of these columns.
   *
   * @throws InvalidInputException if a column is absent or unreadable
   */
  public List<String> warnings(Table table) {
    return formula.warnings(table.cells());
  }
}

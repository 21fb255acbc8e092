package org.robustls.data;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.google.common.base.Suppliers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.JsonTrees;
import org.robustls.data.internal.model.Features;
import org.robustls.data.internal.model.Formula;
import org.robustls.data.internal.model.FormulaJson;
import org.robustls.data.internal.model.NewRows;

/**
 * How a model's table was read and turned into features, so that another table can be treated the
 * same. Immutable.
 */
public final class Recipe {
  private final Formula formula;
  private final Supplier<Features> features;

  Recipe(Formula formula) {
    this.formula = formula;
    features = Suppliers.memoize(() -> new Features(formula));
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
    return apply(table).features();
  }

  /**
   * Each row's offset, if the formula has one; NaN in every row that lacks a value.
   *
   * @throws InvalidInputException if a column is absent or unreadable
   */
  public Optional<double[]> offset(Table table) {
    return formula.offsets().isEmpty() ? Optional.empty() : ofRows(table, NewRows::offset);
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
   * A table's {@link #features} and {@link #offset}.
   *
   * @param levels for each fixed effect, each row's index among its levels; −1 where the features
   *     are NaN for want of one
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
  public record Applied(double[][] features, Optional<double[]> offset, List<int[]> levels) {}

  /**
   * All that a prediction takes from a table.
   *
   * @throws InvalidInputException if a column is absent or unreadable, or a category is new
   */
  public Applied apply(Table table) {
    return ofRows(
        table,
        rows -> {
          List<int[]> levels = rows.levels();
          return new Applied(rows.features(levels), rows.offset(), levels);
        });
  }

  private <T> T ofRows(Table table, Function<NewRows, T> part) {
    try {
      return part.apply(new NewRows(features.get(), table.cells()));
    } catch (InvalidInputException e) {
      throw table.cells().blamed(e);
    }
  }

  /**
   * What was skipped or assumed in the table's use of these columns.
   *
   * @throws InvalidInputException if a column is absent or unreadable
   */
  public List<String> warnings(Table table) {
    return new NewRows(features.get(), table.cells()).warnings();
  }
}

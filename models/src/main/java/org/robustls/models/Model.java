package org.robustls.models;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.NdArrays;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ReadOptions;
import org.robustls.data.Recipe;
import org.robustls.data.Table;

/**
 * Coefficients with the recipe for their features: all that prediction needs. Immutable, and safe
 * across threads.
 */
public final class Model {
  final String estimator;
  final Recipe recipe;
  final double[] coefficients;

  /** Those of one absorbed factor after another. */
  final double[] effects;

  private final Supplier<int[]> levelCounts;

  /** Computed on demand; a model saved by release 1.0.0 has none. */
  final Optional<Supplier<Uncertainty>> uncertainty;

  Model(
      String estimator,
      Recipe recipe,
      double[] coefficients,
      double[] effects,
      Optional<Supplier<Uncertainty>> uncertainty) {
    this.effects = effects;
    this.uncertainty = uncertainty;
    this.estimator = estimator;
    this.recipe = recipe;
    this.coefficients = coefficients;
    levelCounts =
        Suppliers.memoize(
            () -> recipe.fixedEffects().values().stream().mapToInt(List::size).toArray());
  }

  /**
   * Opens a saved model.
   *
   * @throws InvalidInputException if the file is unreadable, damaged or from a later release
   */
  public static Model load(Path file) {
    return ModelFile.read(file);
  }

  /**
   * Writes versioned JSON, atomically. An earlier model is replaced; any other file is not.
   *
   * @throws InvalidInputException if the file exists and is not a saved model
   */
  public void save(Path file) {
    ModelFile.write(this, file);
  }

  /**
   * Reads a saved model to the end of a stream, which stays open.
   *
   * @throws InvalidInputException if it is damaged, over 64 MB or from a later release
   */
  public static Model load(InputStream stream) throws IOException {
    return ModelFile.read(stream);
  }

  /** Writes the bytes of {@link #save(Path)} to a stream, which stays open. */
  public void save(OutputStream stream) throws IOException {
    stream.write(ModelFile.bytes(this));
    stream.flush();
  }

  /** Whether a file is a saved model, which {@link #save(Path)} would replace. */
  public static boolean isModel(Path file) {
    return ModelFile.isModel(file);
  }

  /** The spec of the estimator that was fitted. */
  public String estimator() {
    return estimator;
  }

  /** The name of the column that it predicts. */
  public String target() {
    return recipe.target();
  }

  /** The coefficients by name. */
  public Map<String, Double> coefficients() {
    Map<String, Double> named = new LinkedHashMap<>();
    recipe.names().forEach(name -> named.put(name, coefficients[named.size()]));
    return named;
  }

  /**
   * For each absorbed factor, the effect of each level. Only their sums over a row's levels mean
   * anything, and their differences among connected levels.
   */
  public Map<String, Map<String, Double>> fixedEffects() {
    Map<String, Map<String, Double>> named = new LinkedHashMap<>();
    Iterator<Double> next = Doubles.asList(effects).iterator();
    recipe
        .fixedEffects()
        .forEach(
            (factor, levels) ->
                levels.forEach(
                    level ->
                        named
                            .computeIfAbsent(factor, unused -> new LinkedHashMap<>())
                            .put(level, next.next())));
    return named;
  }

  void addEffects(List<int[]> levels, double[] values) {
    int first = 0;
    for (int k = 0; k < levels.size(); k++) {
      int[] ofRow = levels.get(k);
      for (int i = 0; i < values.length; i++) {
        values[i] += ofRow[i] < 0 ? Double.NaN : effects[first + ofRow[i]];
      }
      first += levelCounts.get()[k];
    }
  }

  /** How it reads a table and makes its features. */
  public Recipe recipe() {
    return recipe;
  }

  /** The options that read a table as the fitted one was read, wherever it leaves a doubt. */
  public ReadOptions readOptions() {
    return recipe.readOptions();
  }

  /**
   * Predicts each row of a file.
   *
   * @throws InvalidInputException if a column is absent or unreadable, or a category is new
   */
  public double[] predict(Path table) {
    return predict(Table.read(table, readOptions()));
  }

  /**
   * Predicts each row, matching columns by name; NaN where a feature is missing, or a fixed effect
   * unknown.
   *
   * @throws InvalidInputException if a column is absent or unreadable, or a category is new
   */
  public double[] predict(Table table) {
    Recipe.Applied rows = recipe.apply(table);
    double[] values = values(rows.features(), table.rows());
    addEffects(rows.levels(), values);
    rows.offset().ifPresent(offset -> Vectors.addScaled(values, 1, offset));
    return values;
  }

  /**
   * Predicts one row, given by the names of its columns; NaN where a value is null, or a fixed
   * effect unknown. For many rows, {@link Table#builder} is quicker.
   *
   * @throws InvalidInputException if a column is absent, or a category is new
   */
  public double predict(
      Map<String, ? extends @Nullable Number> numbers,
      Map<String, ? extends @Nullable String> categories) {
    Table.Builder row = Table.builder().lines(1);
    numbers.forEach(
        (name, value) -> row.numbers(name, value == null ? Double.NaN : value.doubleValue()));
    categories.forEach((name, word) -> row.categories(name, Collections.singletonList(word)));
    return predict(row.build())[0];
  }

  /**
   * For each row, the interval of what the fit estimates there, such as the mean.
   *
   * @throws InvalidInputException as {@link #predict(Table)} does, if the level is not between 0
   *     and 1, or if the model holds no covariance
   */
  public Intervals confidenceIntervals(Table table, double level) {
    return Intervals.ofFittedValues(this, known(), table, Regressor.checked(level));
  }

  /**
   * For each row, an interval for a new response, from the quantiles of held-out residuals. It
   * covers on average over rows like the fitted ones, and not at each value of the features.
   *
   * @throws InvalidInputException as {@link #predict(Table)} does, if the level is not between 0
   *     and 1, or if the fit had too few rows for it
   */
  public Intervals predictionIntervals(Table table, double level) {
    return Intervals.ofNewValues(this, known(), table, Regressor.checked(level));
  }

  private Uncertainty known() {
    return uncertainty
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the model was saved without what intervals need; fit and save it again"))
        .get();
  }

  /**
   * Predicts rows of numbers, which hold the model's columns in the order of its coefficients.
   *
   * @throws InvalidInputException if a column is absent or unreadable, or a category is new
   */
  public double[] predict(double[][] rows) {
    List<String> names = recipe.columns();
    if (Arrays.stream(rows).anyMatch(row -> row.length != names.size())) {
      throw new InvalidInputException("each row must hold the columns " + names);
    }
    return rows.length == 0 || names.isEmpty()
        ? values(Vectors.matrix(0, 0), rows.length)
        : predict(Table.of(names, Vectors.transpose(rows)));
  }

  /**
   * The same for an n × d matrix.
   *
   * @throws InvalidInputException if a column is absent or unreadable, or a category is new
   */
  public double[] predict(INDArray rows) {
    if (rows.rank() != 2) {
      throw new InvalidInputException(
          "the features must be a matrix, not an array of shape " + Arrays.toString(rows.shape()));
    }
    return predict(Table.of(recipe.columns(), NdArrays.columns(rows)));
  }

  double[] values(double[][] features, int rows) {
    int first = recipe.hasIntercept() ? 1 : 0;
    double[] values = Vectors.filled(rows, first == 1 ? coefficients[0] : 0);
    for (int j = 0; j < features.length; j++) {
      Vectors.addScaled(values, coefficients[first + j], features[j]);
    }
    return values;
  }
}

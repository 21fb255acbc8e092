package org.robustls.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.data.internal.Cells;
import org.robustls.data.internal.Column;
import org.robustls.data.internal.Formula;
import org.robustls.data.internal.FormulaChoice;

/** The complete rows of a table as a data set, with a name for each coefficient. */
public final class ModelMatrix {
  private final FormulaChoice choice;
  private final DataSet data;
  private final int[] lines;
  private final Optional<Path> file;

  private final ModelDefinition definition;
  private final Optional<double[]> offset;

  private ModelMatrix(Cells cells, Optional<Path> file, ModelDefinition definition) {
    this.file = file;
    this.definition = definition;
    choice = new FormulaChoice(cells, definition.definition());
    lines = cells.lines();
    int[] rows = choice.rows().used();
    offset = choice.formula().offset(cells, rows);
    DataSet plain =
        DataSet.ofColumns(
            choice.formula().features(cells, rows),
            offset
                .map(values -> Vectors.minus(choice.response(), values))
                .orElseGet(choice::response));
    data = choice.formula().intercept() ? plain.withIntercept() : plain;
  }

  /**
   * With an intercept and every other suitable column.
   *
   * @throws InvalidInputException if a column is absent or unusable, or no complete row is left
   */
  public static ModelMatrix of(Table table, String target) {
    return of(table, target, List.of(Formula.REST), true);
  }

  /**
   * With chosen features: column names, {@code poly(x,3)}, {@code spline(x,5)}, {@code
   * fourier(x,2)}, a dot for all other columns, or {@code -x} to leave one out. A column of words
   * gives one indicator for each level but the first.
   *
   * @throws InvalidInputException if a column is absent or unusable, or no complete row is left
   */
  public static ModelMatrix of(
      Table table, String target, List<String> features, boolean intercept) {
    return of(table, ModelDefinition.of(target, features, intercept));
  }

  /**
   * With a formula, weights or clusters. Read the table with {@link ModelDefinition#readOptions}.
   *
   * @throws InvalidInputException if a column is absent or unusable, a weight is wrong, a function
   *     of the formula is not defined on some row, or no complete row is left
   */
  public static ModelMatrix of(Table table, ModelDefinition definition) {
    return of(table.cells(), table.file(), definition);
  }

  private static ModelMatrix of(Cells cells, Optional<Path> file, ModelDefinition definition) {
    try {
      return new ModelMatrix(cells, file, definition);
    } catch (InvalidInputException e) {
      throw cells.blamed(e);
    }
  }

  /**
   * The features alone, with a response of zeros.
   *
   * @throws InvalidInputException if a column is absent or unusable, or no complete row is left
   */
  public static ModelMatrix ofFeatures(Table table, List<String> features, boolean intercept) {
    Cells cells = table.cells();
    String name = "(response)";
    List<Column> columns = new ArrayList<>(cells.columns());
    columns.add(Column.numeric(name, new double[table.rows()]));
    return of(
        new Cells(
            cells.source(),
            columns,
            cells.lines(),
            cells.notes(),
            cells.missing(),
            cells.dialect(),
            cells.texts()),
        table.file(),
        ModelDefinition.of(name, features, intercept));
  }

  /**
   * Features named x1, x2 and so on, with the response as y; rows count from 1.
   *
   * @throws InvalidInputException if a column is absent or unusable, or no complete row is left
   */
  public static ModelMatrix of(DataSet data) {
    int first = data.hasFreeIntercept() ? 1 : 0;
    List<String> names =
        Stream.concat(
                IntStream.rangeClosed(1, data.dimension() - first).mapToObj(j -> "x" + j),
                Stream.of("y"))
            .toList();
    return of(
        Table.of(
            names,
            Vectors.append(
                Arrays.copyOfRange(data.columns(), first, data.dimension()), data.response())),
        "y",
        List.of(Formula.REST),
        data.hasFreeIntercept());
  }

  /** The file that its table was read from, if any. No output of a fit replaces it. */
  public Optional<Path> file() {
    return file;
  }

  /** How it was taken from its table. */
  public ModelDefinition definition() {
    return definition;
  }

  /** The weights of its rows, if it has any. */
  public Optional<RowWeights> weights() {
    return choice.rows().ofUsed();
  }

  /** For each column of clusters, each row's cluster, numbered from 0. */
  public List<int[]> clusters() {
    return choice.clusters().stream().map(int[]::clone).toList();
  }

  /** Each row's offset, if the formula has one. */
  public Optional<double[]> offset() {
    return offset.map(double[]::clone);
  }

  /** The indices of each term's coefficients, by the term as it was written. */
  public Map<String, List<Integer>> terms() {
    return choice.formula().coefficientsByTerm();
  }

  /** The features, and the response less any offset. */
  public DataSet data() {
    return data;
  }

  /** The name of each coefficient. */
  public List<String> names() {
    return choice.formula().names();
  }

  /** The line of the file on which a row of the data set began. */
  public int line(int row) {
    return lines[choice.rows().used()[row]];
  }

  /** The rows left out for a missing value. */
  public int rowsMissing() {
    return lines.length - choice.rows().complete().length;
  }

  /** What was skipped, left out or assumed. */
  public List<String> warnings() {
    return choice.warnings();
  }

  /** What it takes to make the same features from another table. */
  public Recipe recipe() {
    return new Recipe(choice.formula());
  }
}

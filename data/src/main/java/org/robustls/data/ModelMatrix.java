package org.robustls.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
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

  private ModelMatrix(Cells cells, FormulaChoice choice) {
    this.choice = choice;
    lines = cells.lines();
    DataSet plain =
        DataSet.ofColumns(choice.formula().features(cells, choice.rows()), choice.response());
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
    return of(table.cells(), target, features, intercept);
  }

  private static ModelMatrix of(
      Cells cells, String target, List<String> features, boolean intercept) {
    try {
      return new ModelMatrix(cells, new FormulaChoice(cells, target, features, intercept));
    } catch (InvalidInputException e) {
      throw e.at(cells.source());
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
            cells.dialect()),
        name,
        features,
        intercept);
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

  /** The features and the response. */
  public DataSet data() {
    return data;
  }

  /** The name of each coefficient. */
  public List<String> names() {
    return choice.formula().names();
  }

  /** The line of the file on which a row of the data set began. */
  public int line(int row) {
    return lines[choice.rows()[row]];
  }

  /** The rows left out for a missing value. */
  public int rowsMissing() {
    return lines.length - data.rows();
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

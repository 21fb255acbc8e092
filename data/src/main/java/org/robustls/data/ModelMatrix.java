package org.robustls.data;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.effects.Within;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.model.Alias;
import org.robustls.data.internal.model.Aliasing;
import org.robustls.data.internal.model.Features;
import org.robustls.data.internal.model.Formula;
import org.robustls.data.internal.model.FormulaChoice;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Rows;

/** The complete rows of a table as a data set, with a name for each coefficient. */
public final class ModelMatrix {
  private static final int MOST_NAMED = 5;

  private final FormulaChoice choice;
  private final Formula formula;
  private final DataSet data;
  private final int[] lines;
  private final Optional<Path> file;

  private final ModelDefinition definition;
  private final Optional<double[]> offset;

  /** One object, so that its fixed effects are swept out once. */
  private final Supplier<Problem> problem = Suppliers.memoize(this::newProblem);

  private final Supplier<Within> within = Suppliers.memoize(() -> Within.of(problem()));

  private ModelMatrix(Cells cells, Optional<Path> file, ModelDefinition definition) {
    this.file = file;
    this.definition = definition;
    choice = new FormulaChoice(cells, definition.definition());
    lines = cells.lines();
    int[] rows = choice.rows().used();
    Features features = new Features(choice.formula());
    offset = features.offset(cells, rows);
    DataSet plain =
        DataSet.ofColumns(
            features.all(cells, rows),
            offset
                .map(values -> Vectors.minus(choice.response(), values))
                .orElseGet(choice::response));
    formula = choice.formula();
    data = formula.intercept() ? plain.withIntercept() : plain;
  }

  private ModelMatrix(ModelMatrix whole, Formula reduced) {
    choice = whole.choice;
    lines = whole.lines;
    file = whole.file;
    definition = whole.definition;
    offset = whole.offset;
    formula = reduced;
    Set<String> kept = Set.copyOf(formula.names());
    List<String> names = whole.names();
    DataSet plain =
        DataSet.ofColumns(
            IntStream.range(formula.intercept() ? 1 : 0, names.size())
                .filter(j -> kept.contains(names.get(j)))
                .mapToObj(whole.data::column)
                .toArray(double[][]::new),
            whole.data.response());
    data = formula.intercept() ? plain.withIntercept() : plain;
  }

  private Aliasing aliasing() {
    return new Aliasing(formula, data, choice.codedColumns());
  }

  private ModelMatrix without(List<Alias> aliases) {
    return aliases.isEmpty() || aliases.size() == data.dimension()
        ? this
        : new ModelMatrix(this, formula.without(aliases));
  }

  /**
   * Without the features of categories that earlier features give, as that of an empty cell of an
   * interaction. R's {@code lm} has NA for their coefficients. Collinear numbers stay, unless there
   * are fixed effects: then, as in fixest, any feature goes that those and earlier features give.
   */
  public ModelMatrix withoutAliased() {
    if (formula.absorbed().isEmpty()) {
      return without(aliasing().all());
    }
    if (!formula.aliases().isEmpty()) {
      return this;
    }
    ColumnSpace.require(data.dimension());
    Formula reduced = formula.absorbing(problem(), within.get());
    return reduced.equals(formula) ? this : new ModelMatrix(this, reduced);
  }

  /** Those of {@link #names} and, in their places, those that were left out as aliased. */
  public List<String> namesWithAliased() {
    return formula.allNames();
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
      ModelMatrix whole = new ModelMatrix(cells, file, definition);
      Rows rows = whole.choice.rows();
      return rows.used().length < rows.complete().length && whole.formula.absorbed().isEmpty()
          ? whole.without(whole.aliasing().empty())
          : whole;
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
    return formula.coefficientsByTerm();
  }

  /** The features, and the response less any offset. */
  public DataSet data() {
    return data;
  }

  /** The name of each coefficient. */
  public List<String> names() {
    return formula.names();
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
    List<String> aliased =
        formula.aliases().stream().map(alias -> "'" + Text.shorten(alias.name()) + "'").toList();
    if (aliased.isEmpty()) {
      return choice.warnings();
    }
    String warning =
        String.join(", ", Iterables.limit(aliased, MOST_NAMED))
            + (aliased.size() > MOST_NAMED ? " and " + (aliased.size() - MOST_NAMED) + " more" : "")
            + (aliased.size() == 1 ? " is aliased and has" : " are aliased and have")
            + (formula.absorbed().isEmpty()
                ? " no estimate, as in R: a category or a cell has no row, or earlier terms already"
                    + " give it"
                : " no estimate: the fixed effects and earlier terms already give it");
    return Stream.concat(choice.warnings().stream(), Stream.of(warning)).toList();
  }

  /** What it takes to make the same features from another table. */
  public Recipe recipe() {
    return new Recipe(formula);
  }

  /** The rows with their weights, clusters and fixed effects, as an estimator takes them. */
  public Problem problem() {
    return problem.get();
  }

  private Problem newProblem() {
    return Problem.of(data(), weights(), choice.clusters()).withFixedEffects(choice.fixedEffects());
  }
}

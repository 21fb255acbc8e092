package org.robustls.data.internal.model;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.WildValues;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.CellReference;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;
import org.robustls.data.internal.table.MissingValues;
import org.robustls.data.internal.table.Rows;

/** A formula worked out from a table and a model's definition, with the rows that it can use. */
public final class FormulaChoice {
  private final Cells cells;
  private final List<String> warnings;
  private final Rows rows;
  private final Column response;
  private final Formula formula;
  private final List<int[]> clusters;
  private final List<int[]> fixedEffects;

  public FormulaChoice(Cells cells, Definition definition) {
    this.cells = cells;
    warnings = new ArrayList<>(cells.notes());
    ModelPlan plan = definition.plan(cells, warnings);
    Optional<Column> weights =
        definition.weights().map(given -> cells.column(given.column()).asNumbers());
    List<Column> groups =
        definition.clusters().stream().map(name -> cells.column(name).usable()).toList();
    List<List<Column>> absorbed = plan.absorbed();
    Map<String, Column> used = new LinkedHashMap<>();
    Stream.of(
            plan.inputs().stream(),
            weights.stream(),
            groups.stream(),
            absorbed.stream().flatMap(List::stream))
        .flatMap(columns -> columns)
        .forEach(column -> used.putIfAbsent(column.name(), column));
    int[] complete =
        completeRows(
            List.copyOf(used.values()),
            plan.features().filter(unused -> definition.reserved().findAny().isEmpty()));
    Rows weighed =
        weights.isEmpty()
            ? Rows.plain(cells.lines().length, complete)
            : Rows.weighted(
                cells.lines(),
                complete,
                weights.get(),
                definition.weights().orElseThrow().meaning());
    if (weighed.used().length < complete.length) {
      warnings.add(
          Text.count(complete.length - weighed.used().length, "row") + " of weight zero set aside");
    }
    List<int[]> levels =
        absorbed.stream().map(columns -> Groups.numbered(columns, weighed.used())).toList();
    int[] kept = levels.isEmpty() ? weighed.used() : withoutSingletons(weighed, levels, warnings);
    boolean all = kept.length == weighed.used().length;
    rows = all ? weighed : weighed.usingOnly(kept);
    fixedEffects =
        all ? levels : levels.stream().map(ofRow -> Vectors.renumbered(ofRow, kept)).toList();
    used.values().forEach(this::reportDoubts);
    plan.inputs().stream()
        .filter(column -> column.type() == Column.Type.CATEGORICAL)
        .distinct()
        .forEach(this::reportLoneLevels);
    clusters = groups.stream().map(this::numbered).toList();
    Map<String, Dialect.Notation> notations = new TreeMap<>(cells.dialect().numbers());
    notations.keySet().retainAll(used.keySet());
    ModelPlan.Layout layout = plan.layout(rows);
    response = layout.response();
    Formula unbounded =
        new Formula(
            response.name(),
            layout.intercept(),
            layout.terms(),
            layout.derived(),
            layout.offsets(),
            Map.of(),
            cells.missing(),
            cells.dialect().withNumbers(notations),
            comparedLevels(layout),
            List.of(),
            new Absorbed(
                IntStream.range(0, absorbed.size())
                    .mapToObj(
                        k -> AbsorbedFactor.of(absorbed.get(k), rows.used(), fixedEffects.get(k)))
                    .toList(),
                List.of()));
    unbounded.requireSensibleNames();
    formula = unbounded.withRanges(FittedRanges.of(unbounded, cells, rows.used()));
  }

  /** The places of the other rows among those in use. */
  private static int[] withoutSingletons(Rows all, List<int[]> levels, List<String> warnings) {
    int[] kept = Groups.withoutSingletons(levels, all::isRepeated);
    if (kept.length == 0) {
      throw new InvalidInputException(
          "every row is alone in a level of the fixed effects, or is left so by others, so none"
              + " says anything of the slopes");
    }
    if (kept.length < all.used().length) {
      warnings.add(
          Text.count(all.used().length - kept.length, "singleton")
              + " set aside, as in fixest: a row alone in a level of a fixed effect says nothing of"
              + " the slopes");
    }
    return kept;
  }

  /** The numeric columns that stand for categories. */
  public Set<String> codedColumns() {
    return cells.columns().stream()
        .filter(column -> column.origin() == Column.Origin.CODED)
        .map(Column::name)
        .collect(Collectors.toSet());
  }

  public List<int[]> fixedEffects() {
    return fixedEffects;
  }

  /** Prediction must know only those that it would otherwise take for missing values. */
  private Map<String, List<String>> comparedLevels(ModelPlan.Layout layout) {
    MissingValues missing = new MissingValues(cells.missing(), true);
    Map<String, List<String>> levels = new TreeMap<>();
    for (String name : layout.derived().stream().flatMap(Derived::inputs).distinct().toList()) {
      Column column = cells.column(name);
      if (column.type() == Column.Type.CATEGORICAL) {
        levels.put(name, column.levels().stream().filter(missing::isSpelling).toList());
      }
    }
    return levels;
  }

  public Formula formula() {
    return formula;
  }

  public Rows rows() {
    return rows;
  }

  public double[] response() {
    return response.on(rows.used());
  }

  public List<int[]> clusters() {
    return clusters;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Each row's cluster, numbered from 0 as they first appear. */
  private int[] numbered(Column column) {
    int[] numbered = Groups.numbered(List.of(column), rows.used());
    if (Ints.max(numbered) == 0) {
      throw new InvalidInputException(
          Column.label(column.name())
              + " has one value, and clustered errors need at least two clusters");
    }
    return numbered;
  }

  private int[] completeRows(List<Column> used, Optional<String> features) {
    int[] complete = Formula.completeRows(used, cells.lines().length);
    DroppedRows dropped = new DroppedRows(used, cells.lines().length, complete.length);
    if (complete.length == 0) {
      throw new InvalidInputException(
          dropped.any() ? dropped.message(features) : "the table has no rows");
    }
    if (dropped.any()) {
      warnings.add(dropped.most() ? 0 : warnings.size(), dropped.message(features));
    }
    return complete;
  }

  private void reportLoneLevels(Column column) {
    double[] counts = new double[column.levels().size()];
    double[] copies = rows.copies();
    for (int row = 0; row < copies.length; row++) {
      if (!Double.isNaN(column.values()[row])) {
        counts[(int) column.values()[row]] += copies[row] > 1 ? copies[row] : 1;
      }
    }
    int[] lone = Vectors.where(counts.length, k -> counts[k] == 1);
    if (lone.length > 0) {
      warnings.add(
          Column.label(column.name())
              + ": '"
              + Text.shorten(column.levels().get(lone[0]))
              + "'"
              + (lone.length > 1 ? " and " + (lone.length - 1) + " more each occur" : " occurs")
              + " in one row only; check its spelling");
    }
  }

  private void reportDoubts(Column column) {
    warnings.addAll(column.notes());
    if (column.type() != Column.Type.NUMERIC) {
      return;
    }
    double[] values = column.on(rows.used());
    int[] wild = WildValues.rows(new double[][] {values}).stream().toArray();
    if (wild.length > 0) {
      String value = Text.exact(values[wild[0]]);
      warnings.add(
          Column.label(column.name())
              + ": "
              + new CellReference(value, cells.lines()[rows.used()[wild[0]]])
              + (wild.length > 1 ? " and " + (wild.length - 1) + " more are" : " is")
              + " thousands of times larger than the rest. If it stands for a missing value, give"
              + " --missing="
              + value);
    }
  }
}

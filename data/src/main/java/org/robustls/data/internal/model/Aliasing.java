package org.robustls.data.internal.model;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;

/**
 * Finds the features of categories that earlier features give, in the order of the model, as R's lm
 * does. Collinear numbers are left to the estimator, which shares their effect by least norm.
 */
public final class Aliasing {
  /** What is left of a dependent feature, as a share of its length. */
  private static final double DEPENDENT = 1e-11;

  /** A smaller share of a combination is rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  private static final int SAMPLED_FOR_EACH_FEATURE = 50;

  private final List<String> names;
  private final Set<String> categories;
  private final DataSet data;

  public Aliasing(Formula formula, DataSet data, Set<String> codedColumns) {
    names = formula.names();
    categories = formula.namesOfCategories(codedColumns);
    this.data = data;
  }

  /** Those that are zero in every row. */
  public List<Alias> empty() {
    return IntStream.range(0, names.size())
        .filter(j -> categories.contains(names.get(j)))
        .filter(j -> Arrays.stream(data.column(j)).allMatch(value -> value == 0))
        .mapToObj(j -> new Alias(names.get(j), Map.of()))
        .toList();
  }

  public List<Alias> all() {
    if (categories.isEmpty() || !ColumnSpace.takes(data.dimension()) || isClearlyOfFullRank()) {
      return List.of();
    }
    int[] suspects =
        data.rows() < data.dimension()
            ? IntStream.range(0, names.size()).toArray()
            : new ColumnSpace(data)
                .dependencies().stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    if (Arrays.stream(suspects).noneMatch(j -> categories.contains(names.get(j)))) {
      return List.of();
    }
    List<Alias> aliases = inOrder(suspects);
    // With too few rows for the rest, any feature is dependent, and the order means nothing.
    return names.size() - aliases.size() < data.rows() ? aliases : empty();
  }

  /** Some of the rows of a long table are enough to show it. */
  private boolean isClearlyOfFullRank() {
    int step = data.rows() / (SAMPLED_FOR_EACH_FEATURE * data.dimension());
    if (step < 2) {
      return false;
    }
    RandomStream random = RandomStream.of(0);
    int[] rows =
        IntStream.range(0, data.rows() / step).map(k -> k * step + random.nextInt(step)).toArray();
    return new ColumnSpace(data.select(rows)).rank() == data.dimension();
  }

  /** Gram and Schmidt's method, twice over, with each direction kept as a sum of the features. */
  private List<Alias> inOrder(int[] suspects) {
    double[][] columns = distinctRows(suspects);
    double[] lengths = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
    List<double[]> directions = new ArrayList<>();
    List<double[]> recipes = new ArrayList<>();
    List<Alias> aliases = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      double[] rest = columns[j];
      double[] taken = new double[columns.length];
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < directions.size(); k++) {
          double along = Vectors.dot(directions.get(k), rest);
          Vectors.addScaled(rest, -along, directions.get(k));
          Vectors.addScaled(taken, along, recipes.get(k));
        }
      }
      double left = Vectors.norm(rest);
      if (left > DEPENDENT * lengths[j]) {
        taken[j] = -1;
        directions.add(Vectors.scaled(1 / left, rest));
        recipes.add(Vectors.scaled(-1 / left, taken));
      } else if (categories.contains(names.get(suspects[j]))) {
        Map<String, Double> combination = new LinkedHashMap<>();
        for (int k = 0; k < j; k++) {
          if (Math.abs(taken[k]) * lengths[k] > NEGLIGIBLE * lengths[j]) {
            combination.put(names.get(suspects[k]), taken[k]);
          }
        }
        aliases.add(new Alias(names.get(suspects[j]), combination));
      }
    }
    return aliases;
  }

  /** As new columns. Indicators have few distinct rows, however long the table. */
  private double[][] distinctRows(int[] suspects) {
    double[][] columns = Arrays.stream(suspects).mapToObj(data::column).toArray(double[][]::new);
    Set<List<Double>> seen = new HashSet<>();
    return Vectors.gather(
        columns,
        Vectors.where(
            data.rows(),
            i -> seen.add(Doubles.asList(Vectors.row(columns, i, new double[columns.length])))));
  }
}

package org.robustls.models.internal;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.WildValues;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.Fit;

/** The coefficients that rest on few of the rows that a fit gives weight, or on none. */
public final class RowSupport {
  private static final double FEW_ROWS = 5;

  /** In a small table every coefficient rests on few rows, as its reader knows. */
  private static final double SMALL_SHARE = 0.1;

  private static final int MOST_NAMED = 5;

  private static final int PARTS = 8;
  private static final int ROWS_FOR_EACH_COLUMN = 30;
  private static final double SINGULAR = 1e-8;

  private RowSupport() {}

  /** Those that the rows of positive weight cannot tell apart, as when a whole level is trimmed. */
  static Set<Integer> onNoRow(DataSet data, Fit fit) {
    int[] kept =
        fit.weights()
            .map(weights -> Vectors.where(weights.length, i -> weights[i] > 0))
            .orElse(new int[0]);
    if (kept.length == data.rows() || kept.length < data.dimension()) {
      return Set.of();
    }
    DataSet rows = data.select(kept);
    return new ColumnSpace(
            WildValues.clipped(rows.columns()), rows.response(), rows.hasFreeIntercept())
        .dependencies().stream()
            .flatMapToInt(Arrays::stream)
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Of a fit without a penalty. */
  public static List<String> warnings(
      FitSubject subject, Identification identification, List<String> names) {
    DataSet data = subject.data();
    if (identification.ample
        || data.rows() <= data.dimension()
        || !ColumnSpace.takes(data.dimension())) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    List<Integer> onNone = identification.trimmedAway();
    if (!onNone.isEmpty()) {
      warnings.add(
          listed(onNone, j -> "'" + Text.shorten(names.get(j)) + "'")
              + " on no row, since the fit gives weight 0 to all that could settle "
              + (onNone.size() == 1 ? "it" : "them")
              + ". Such an estimate is arbitrary, and has no standard error");
    }
    double[] rows = Cores.useAll(() -> effectiveRows(subject, identification.space()));
    Set<Integer> unidentified = identification.unidentified().boxed().collect(Collectors.toSet());
    double few = Math.min(FEW_ROWS, SMALL_SHARE * subject.problem().sampleSize());
    List<Integer> onFew =
        IntStream.range(0, rows.length)
            .filter(j -> Math.rint(rows[j]) < few && !unidentified.contains(j))
            .boxed()
            .toList();
    if (!onFew.isEmpty()) {
      warnings.add(
          listed(
                  onFew,
                  j -> "'" + Text.shorten(names.get(j)) + "' (about " + Math.round(rows[j]) + ")")
              + " on few rows, too few to trust a standard error or to tell an outlier from an"
              + " effect");
    }
    return warnings;
  }

  private static String listed(List<Integer> coefficients, Function<Integer, String> name) {
    int count = coefficients.size();
    return coefficients.stream().limit(MOST_NAMED).map(name).collect(Collectors.joining(", "))
        + (count > MOST_NAMED ? " and " + (count - MOST_NAMED) + " more" : "")
        + (count == 1 ? " rests" : " rest");
  }

  /**
   * 1/Σpᵢ², where pᵢ is row i's share in a coefficient's variance under least squares with the
   * fit's weights. For a rare level that is its count of rows. It is at least one over the largest
   * leverage, so most tables need no closer look.
   */
  private static double[] effectiveRows(FitSubject subject, ColumnSpace unweighted) {
    Problem problem = subject.problem();
    int n = problem.data().rows();
    double[] weights = weights(problem, subject.fit());
    ColumnSpace space =
        Vectors.isConstant(weights) && weights[0] > 0
            ? unweighted
            : new ColumnSpace(ScaledRows.of(problem.data(), ScaledRows.roots(weights)));
    if (space.rank() == 0 || hasOnlyLowLeverages(space.columns(), space.factor(), n)) {
      return Vectors.filled(problem.data().dimension(), Double.POSITIVE_INFINITY);
    }
    double[] copies = problem.copies();
    double[][] directions =
        Arrays.stream(space.originalRows())
            .map(
                coefficient ->
                    space
                        .factor()
                        .solve(Vectors.scaled(1 / Vectors.binaryUnit(coefficient), coefficient)))
            .toArray(double[][]::new);
    return Doubles.toArray(
        Columns.ofCombinations(
            space.columns(), directions, n, parts -> effectiveRows(parts, copies)));
  }

  private static double effectiveRows(double[] parts, double[] copies) {
    double inverse = 1 / Vectors.dot(parts, parts);
    double sum = 0;
    for (int i = 0; i < parts.length; i++) {
      double share = parts[i] * parts[i] * inverse;
      sum += share * share / copies[i];
    }
    return 1 / sum;
  }

  /**
   * Whether the first eighth of a long table, with the fit's weights, gives every row a low
   * leverage. Further rows only lower it, so no coefficient is then collinear or rests on few rows,
   * and nothing needs a closer look.
   */
  static boolean isAmple(Problem problem, Fit fit) {
    DataSet data = problem.data();
    int first = data.rows() / PARTS;
    if (first < ROWS_FOR_EACH_COLUMN * data.dimension()) {
      return false;
    }
    double[] weights = weights(problem, fit);
    double[] atMostOne = Vectors.scaled(1 / Doubles.max(weights), weights);
    Cholesky factor = new Cholesky(data.dimension());
    return factor.factor(Columns.crossProducts(data.columns(), atMostOne, first), SINGULAR)
        && hasOnlyLowLeverages(data.columns(), factor, data.rows());
  }

  private static double[] weights(Problem problem, Fit fit) {
    return fit.weights()
        .map(own -> ScaledRows.times(problem.rowWeights(), own))
        .orElseGet(problem::rowWeights);
  }

  /** A bound from each column's largest size costs one pass, and settles most long tables. */
  private static boolean hasOnlyLowLeverages(double[][] columns, Cholesky factor, int rows) {
    double[] sizes =
        Doubles.toArray(Cores.map(columns.length, j -> 2 * Vectors.binaryUnit(columns[j])));
    double bound =
        Arrays.stream(factor.inverseFactor())
            .mapToDouble(row -> Math.pow(Vectors.sumOfMagnitudes(ScaledRows.times(row, sizes)), 2))
            .sum();
    return bound < 1 / FEW_ROWS
        || Doubles.max(Columns.leverages(columns, factor, rows)) < 1 / FEW_ROWS;
  }
}

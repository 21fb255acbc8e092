package org.robustls.models;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.robustls.core.internal.ColumnSpace;
import org.robustls.core.internal.Text;
import org.robustls.data.ModelMatrix;
import org.robustls.data.internal.DataAccess;
import org.robustls.estimators.Fit;

/** A fit with its names, its uncertainty and the rows it distrusts. */
public final class FittedModel {
  private final ModelMatrix matrix;
  private final Fit fit;
  private final Model model;
  private final Supplier<Uncertainty> uncertainty;
  private final ColumnSpace space;

  /** A row that counts for less than the others; a weight of zero means trimmed. */
  public record DownWeighted(int line, double weight, double residual) {}

  FittedModel(String spec, ModelMatrix matrix, Fit fit, Supplier<Uncertainty> uncertainty) {
    this.matrix = matrix;
    this.fit = fit;
    this.uncertainty = Suppliers.memoize(uncertainty::get);
    model = new Model(spec, DataAccess.formula(matrix), fit.coefficients());
    space = new ColumnSpace(matrix.data());
  }

  /** The part that predicts and can be saved. */
  public Model model() {
    return model;
  }

  /** The estimator's own result. */
  public Fit fit() {
    return fit;
  }

  /** The data that were fitted. */
  public ModelMatrix matrix() {
    return matrix;
  }

  /**
   * The coefficient table. The first call computes the standard errors; collinear columns get none.
   */
  public List<Coefficient> coefficients() {
    int spare = matrix.data().rows() - space.rank();
    double quantile =
        spare > 0 ? TDistribution.of(spare).inverseCumulativeProbability(0.975) : Double.NaN;
    Set<Integer> unidentified =
        space.dependencies().stream()
            .flatMapToInt(Arrays::stream)
            .boxed()
            .collect(Collectors.toSet());
    double[] estimates = fit.coefficients();
    List<String> names = matrix.names();
    return IntStream.range(0, estimates.length)
        .mapToObj(
            j -> {
              double error =
                  unidentified.contains(j)
                      ? Double.NaN
                      : uncertainty.get().standardError().applyAsDouble(j);
              return new Coefficient(
                  names.get(j),
                  estimates[j],
                  error,
                  estimates[j] - quantile * error,
                  estimates[j] + quantile * error);
            })
        .toList();
  }

  /** How the standard errors were computed, or why there are none. */
  public String inferenceMethod() {
    return uncertainty.get().method();
  }

  /** The model's value on each row used; the same to the bit as {@link Model#predict} gives. */
  public double[] fittedValues() {
    double[][] columns = matrix.data().columns();
    return model.values(
        Arrays.copyOfRange(columns, matrix.data().hasFreeIntercept() ? 1 : 0, columns.length),
        matrix.data().rows());
  }

  /** The rows of least weight, those with the largest residuals first among equals. */
  public List<DownWeighted> downWeighted(int most) {
    double[] residuals = matrix.data().residuals(fit.coefficients());
    return fit.weights()
        .map(
            weights ->
                IntStream.range(0, weights.length)
                    .filter(i -> weights[i] < 1)
                    .mapToObj(i -> new DownWeighted(matrix.line(i), weights[i], residuals[i]))
                    .collect(
                        Comparators.least(
                            most,
                            Comparator.comparingDouble(DownWeighted::weight)
                                .thenComparingDouble(row -> -Math.abs(row.residual))
                                .thenComparingInt(DownWeighted::line))))
        .orElse(List.of());
  }

  /** Everything the user should know about the table and the fit. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(matrix.warnings());
    List<String> names = matrix.names();
    if (matrix.data().rows() < names.size()) {
      warnings.add(
          "there are fewer rows than coefficients, so many fits are equally good; the one of least"
              + " norm is shown");
    } else {
      for (int[] group : space.dependencies()) {
        String listed =
            Arrays.stream(group)
                .mapToObj(j -> "'" + Text.shorten(names.get(j)) + "'")
                .collect(Collectors.joining(", "));
        warnings.add(
            group.length == 1
                ? "the feature " + listed + " is zero in every row"
                : "the features "
                    + listed
                    + " are collinear: the fitted values are sound, but these coefficients cannot"
                    + " be told apart");
      }
    }
    warnings.addAll(fit.warnings());
    return warnings;
  }
}

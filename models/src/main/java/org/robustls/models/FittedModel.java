package org.robustls.models;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.seam.FitTables;

/** A fit with its names, its uncertainty and the rows it distrusts. */
public final class FittedModel {
  private final ModelMatrix matrix;
  private final Fit fit;
  private final Model model;
  private final Supplier<Uncertainty> uncertainty;
  private final Set<Trait> traits;
  private final Identification identification;
  private volatile List<String> inferenceWarnings = List.of();

  /** A row that counts for less than the others; a weight of zero means trimmed. */
  public record DownWeighted(int line, double weight, double residual) {}

  FittedModel(
      String spec,
      Set<Trait> traits,
      ModelMatrix matrix,
      Fit fit,
      Supplier<Uncertainty> uncertainty) {
    this.matrix = matrix;
    this.fit = fit;
    this.uncertainty =
        Suppliers.memoize(
            () -> {
              Uncertainty computed = uncertainty.get();
              inferenceWarnings = computed.warnings();
              return computed;
            });
    model = new Model(spec, matrix.recipe(), fit.coefficients());
    this.traits = traits;
    identification = new Identification(matrix.data(), fit);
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
    int spare = matrix.data().rows() - identification.rank();
    double quantile =
        spare > 0 ? TDistribution.of(spare).inverseCumulativeProbability(0.975) : Double.NaN;
    Set<Integer> unidentified = identification.unidentified().boxed().collect(Collectors.toSet());
    double[] estimates = fit.coefficients();
    List<String> names = matrix.names();
    Fit unbiased =
        traits.contains(Trait.AIMS_AT_MEAN) ? Estimators.leastSquares(matrix.data()) : fit;
    double[] centres = unbiased.coefficients();
    Optional<double[][]> covariance =
        traits.contains(Trait.AIMS_AT_MEAN) ? unbiased.sandwich() : Optional.empty();
    List<Coefficient> table = new ArrayList<>();
    for (int j = 0; j < estimates.length; j++) {
      double error =
          unidentified.contains(j)
              ? Double.NaN
              : uncertainty.get().standardError().applyAsDouble(j);
      double reach =
          quantile
              * (covariance.isEmpty() || Double.isNaN(error)
                  ? error
                  : Math.sqrt(covariance.get()[j][j]));
      table.add(
          new Coefficient(
              names.get(j),
              estimates[j],
              error,
              Math.min(estimates[j], centres[j] - reach),
              Math.max(estimates[j], centres[j] + reach)));
    }
    return List.copyOf(table);
  }

  /** The fit as {@code robustls fit} prints it, without its {@link #warnings}. */
  public String summary() {
    return new FitTables(this).text();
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

  /** Everything the user should know about the table, the fit, and its errors once computed. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(matrix.warnings());
    warnings.addAll(
        identification.warnings(matrix.names(), traits.contains(Trait.AFFINE_EQUIVARIANT)));
    warnings.addAll(fit.warnings());
    warnings.addAll(inferenceWarnings);
    return warnings;
  }
}

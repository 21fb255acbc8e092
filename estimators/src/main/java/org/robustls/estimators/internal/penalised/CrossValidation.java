package org.robustls.estimators.internal.penalised;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.robustls.core.support.arrays.Vectors;

/** The held-out error at each strength, as the mean over random folds, and its standard error. */
final class CrossValidation {
  /** Which strength is taken. */
  enum Rule {
    /** That of the least error. */
    MIN,
    /** The largest within one standard error of it, which selects fewer features. */
    SPARSE
  }

  /** One fold's mean error at each strength, and the weight of its rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record FoldErrors(double[] means, double weight) {}

  final double[] errors;
  private final List<FoldErrors> folds;

  CrossValidation(List<FoldErrors> folds) {
    this.folds = folds;
    errors = Vectors.generate(folds.get(0).means.length, k -> average(means -> means[k]));
  }

  private double average(ToDoubleFunction<double[]> ofFold) {
    return Vectors.sum(
            folds.stream()
                .mapToDouble(fold -> fold.weight * ofFold.applyAsDouble(fold.means))
                .toArray())
        / folds.stream().mapToDouble(FoldErrors::weight).sum();
  }

  /** The index of the strength. */
  int choice(Rule rule) {
    int best = Doubles.indexOf(errors, Doubles.min(errors));
    double slack =
        rule == Rule.MIN
            ? 0
            : Math.sqrt(
                average(means -> Math.pow(means[best] - errors[best], 2)) / (folds.size() - 1));
    return Vectors.where(errors.length, k -> errors[k] <= errors[best] + slack)[0];
  }
}

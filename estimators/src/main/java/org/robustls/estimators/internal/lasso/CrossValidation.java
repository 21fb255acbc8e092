package org.robustls.estimators.internal.lasso;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.ProgressContext;
import org.robustls.core.support.linear.SparseRows;
import org.robustls.core.support.threads.Cores;

/** The held-out error at each penalty, as the mean over random folds, and its standard error. */
final class CrossValidation {
  /** Which penalty is taken. */
  enum Rule {
    /** That of the least error. */
    MIN,
    /** The largest within one standard error of it, which selects fewer features. */
    SPARSE
  }

  final double[] errors;
  private final List<double[]> byFold;
  private final int[] sizes;
  private final int rows;

  /**
   * The walk is made from the rows that a fold leaves, and the loss is that of a held-out residual.
   */
  CrossValidation(
      DataSet data,
      double[] penalties,
      int folds,
      Function<int[], Walk> walks,
      DoubleUnaryOperator loss,
      RandomStream random) {
    rows = data.rows();
    int[] order = random.nextPermutation(rows);
    sizes = IntStream.range(0, folds).map(fold -> (rows - fold + folds - 1) / folds).toArray();
    Progress progress = ProgressContext.listener();
    AtomicInteger done = new AtomicInteger();
    IntStream all = IntStream.range(0, folds);
    byFold =
        (Cores.allowed() ? all.parallel() : all)
            .mapToObj(
                fold -> {
                  Walk walk = walks.apply(Vectors.where(rows, i -> order[i] % folds != fold));
                  DataSet heldOut = data.select(Vectors.where(rows, i -> order[i] % folds == fold));
                  double[] means = new double[penalties.length];
                  for (int k = 0; k < penalties.length; k++) {
                    walk.moveTo(penalties[k], Walk.ON_THE_WAY);
                    means[k] =
                        Arrays.stream(residuals(heldOut, walk.coefficients())).map(loss).sum()
                            / heldOut.rows();
                    progress.update(
                        "cross-validation",
                        done.incrementAndGet(),
                        (long) folds * penalties.length);
                  }
                  return means;
                })
            .toList();
    errors = Vectors.generate(penalties.length, k -> average(means -> means[k]));
  }

  private static double[] residuals(DataSet data, double[] coefficients) {
    double[] residuals = data.response().clone();
    for (int j : SparseRows.filled(coefficients)) {
      Vectors.addScaled(residuals, -coefficients[j], data.column(j));
    }
    return residuals;
  }

  private double average(ToDoubleFunction<double[]> ofFold) {
    return Vectors.sum(
            Vectors.generate(
                sizes.length, fold -> sizes[fold] * ofFold.applyAsDouble(byFold.get(fold))))
        / rows;
  }

  /** The index of the penalty. */
  int choice(Rule rule) {
    int best = Doubles.indexOf(errors, Doubles.min(errors));
    double slack =
        rule == Rule.MIN
            ? 0
            : Math.sqrt(
                average(means -> Math.pow(means[best] - errors[best], 2)) / (sizes.length - 1));
    return Vectors.where(errors.length, k -> errors[k] <= errors[best] + slack)[0];
  }
}

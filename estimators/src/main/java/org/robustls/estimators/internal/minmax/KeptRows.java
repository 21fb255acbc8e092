package org.robustls.estimators.internal.minmax;

import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * A set I of rows with its least-squares or ridge fit. A subset drops few rows, so its fit comes
 * from a downdate, and from the rows themselves only when cancellation or a ridge rules that out.
 */
final class KeptRows {
  /** A remembered subset holds two d × d matrices. */
  private static final int MOST_COLUMNS_TO_REMEMBER = 100;

  /** A downdate that leaves less than this share of a sum of squares has lost five digits. */
  private static final double LEAST_SHARE = 1e-5;

  final Iterate fit;
  final int size;
  private final Source source;
  private final @Nullable KeptRows parent;
  private final int[] dropped;
  private final double[][] gram;
  private final @Nullable Cholesky factor;
  private final double squares;
  private final Map<IntBuffer, KeptRows> subsets = new HashMap<>();
  private double @Nullable [] marks;
  private double @Nullable [] leverages;

  private record Source(DataSet data, WorkingProblem problem, double lambda) {}

  private KeptRows(
      Source source,
      @Nullable KeptRows parent,
      int[] dropped,
      Iterate fit,
      double[][] gram,
      @Nullable Cholesky factor,
      double squares) {
    this.source = source;
    this.parent = parent;
    this.dropped = dropped;
    this.fit = fit;
    this.gram = gram;
    this.factor = factor;
    this.squares = squares;
    size = (parent == null ? source.problem.rows : parent.size) - dropped.length;
  }

  static KeptRows all(DataSet data, double lambda) {
    WorkingProblem problem = new WorkingProblem(data);
    Source source = new Source(data, problem, lambda);
    ColumnSpace space = problem.space();
    Iterate fit =
        lambda == 0
            ? unpenalised(problem, space.leastSquares())
            : direct(source, space, problem.rows);
    return new KeptRows(
        source,
        null,
        new int[0],
        fit,
        space.crossProducts(),
        space.factor(),
        Vectors.dot(fit.residuals(), fit.residuals()));
  }

  private static Iterate unpenalised(WorkingProblem problem, double[] working) {
    return new Iterate(problem, problem.space().original(working), working, 0);
  }

  private static Iterate direct(Source source, ColumnSpace rows, int size) {
    double[] coefficients =
        source.lambda == 0
            ? rows.original(rows.leastSquares())
            : rows.quadratic().minimise(size * source.lambda, null);
    return Iterate.penalised(
        source.problem, coefficients, source.lambda, Problem.of(source.data).unpenalised());
  }

  /** 1 for a row in the set, else 0; shared. */
  double[] marks() {
    if (marks == null) {
      marks =
          parent == null ? Vectors.filled(source.problem.rows, 1) : parent.marksWithout(dropped);
    }
    return marks;
  }

  private double[] marksWithout(int[] rows) {
    double[] fewer = marks().clone();
    for (int row : rows) {
      fewer[row] = 0;
    }
    return fewer;
  }

  private static int[] marked(double[] marks) {
    return Vectors.where(marks.length, i -> marks[i] > 0);
  }

  /** xᵀQ̂⁺x up to a common factor, and zero outside the set. */
  double[] leverages() {
    if (leverages == null) {
      WorkingProblem problem = source.problem;
      if (factor != null) {
        leverages = Columns.leverages(problem.columns, factor, problem.rows);
        Kernels.ACTIVE.multiply(leverages, marks(), 0, problem.rows, leverages);
      } else {
        int[] rows = marked(marks());
        double[] inside = new WorkingProblem(source.data.select(rows)).leverages();
        leverages = new double[problem.rows];
        for (int k = 0; k < rows.length; k++) {
          leverages[rows[k]] = inside[k];
        }
      }
    }
    return leverages;
  }

  /** Returns the subset, and frees what only a step from this set needs. */
  KeptRows giveWayTo(KeptRows subset) {
    subset.marks();
    if (parent != null) {
      leverages = null;
      marks = null;
      subsets.clear();
    }
    return subset;
  }

  /** This set without the given rows, in increasing order. Each α asks for much the same ones. */
  KeptRows without(int[] rows) {
    return source.problem.rank > MOST_COLUMNS_TO_REMEMBER
        ? drop(rows)
        : subsets.computeIfAbsent(IntBuffer.wrap(rows), key -> drop(rows));
  }

  private KeptRows drop(int[] rows) {
    WorkingProblem problem = source.problem;
    double[][] smaller = Vectors.copy(gram);
    double[] gradient = new double[problem.rank];
    double[] row = new double[problem.rank];
    double[] residuals = fit.residuals();
    double left = squares;
    for (int index : rows) {
      Vectors.addOuter(smaller, -1, Vectors.row(problem.columns, index, row));
      Vectors.addScaled(gradient, -residuals[index], row);
      left -= residuals[index] * residuals[index];
    }
    Cholesky downdated = factorOf(smaller);
    if (downdated != null && source.lambda == 0) {
      double[] step = downdated.solve(gradient);
      left -= Vectors.dot(step, gradient);
      if (left > LEAST_SHARE * squares) {
        return new KeptRows(
            source,
            this,
            rows,
            unpenalised(problem, Vectors.step(fit.working, 1, step)),
            smaller,
            downdated,
            left);
      }
    }
    int[] kept = marked(marksWithout(rows));
    Iterate refit = direct(source, new ColumnSpace(source.data.select(kept)), kept.length);
    double[] inside = Vectors.gather(refit.residuals(), kept);
    return new KeptRows(source, this, rows, refit, smaller, downdated, Vectors.dot(inside, inside));
  }

  private @Nullable Cholesky factorOf(double[][] downdated) {
    Cholesky candidate = new Cholesky(source.problem.rank);
    double[][] full = source.problem.space().crossProducts();
    boolean sound = candidate.factor(downdated, 0);
    for (int j = 0; sound && j < source.problem.rank; j++) {
      sound = candidate.lower()[j][j] * candidate.lower()[j][j] > LEAST_SHARE * full[j][j];
    }
    return sound ? candidate : null;
  }

  WorkingProblem problem() {
    return source.problem;
  }

  double meanSquare() {
    return squares / size;
  }

  /** Whether nothing is left to trim. A ridge fit is never exact by rounding alone. */
  boolean isExact() {
    return source.lambda == 0
        ? source.problem.fitsExactly(fit.working, fit.residuals())
        : meanSquare() == 0;
  }
}

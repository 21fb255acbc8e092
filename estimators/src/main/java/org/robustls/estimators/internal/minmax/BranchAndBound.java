package org.robustls.estimators.internal.minmax;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * A proved upper bound on the supremum, over all θ, of the least 𝒟(c, θ) among some points c, for
 * the paper's ψ and no penalty. In whitened coordinates around a centre, space is cut into cones,
 * and those into frustums. On each, a row's term is bounded by its largest value or by its tangent
 * and its curvature, and the frustum with the highest bound is halved.
 */
record BranchAndBound(WorkingProblem problem, Contrast.Truncated contrast, double tolerance) {
  /** The number of frustums grows as a power of the dimension. */
  static final int MOST_RANK = 3;

  /** After so many terms, the bound that has been reached is returned. It is valid, but looser. */
  private static final double MOST_TERMS = 2e8;

  /** What a frustum counts for besides, which limits the memory of small problems. */
  private static final double TERMS_A_FRUSTUM = 200;

  /** The largest ψ″. */
  private static final double CURVATURE = 2;

  /** The best value that was found, at those working coefficients, and the bound. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Supremum(double[] working, double found, double bound) {}

  /** The points t·u, for t from near to far and u in a box on one face of the unit cube. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Frustum(double[] low, double[] high, double near, double far) {
    double[] axis() {
      return Vectors.generate(low.length, j -> (low[j] + high[j]) / 2);
    }

    double middle() {
      return Double.isInfinite(far) ? near : (near + far) / 2;
    }

    /** Across its longest side. An endless one is cut ever further out, and narrowed as it goes. */
    List<Frustum> halves(double unit) {
      double[] sides = Vectors.minus(high, low);
      double widest = Doubles.max(sides);
      boolean endless = Double.isInfinite(far);
      if (endless ? widest * near <= 8 * unit : widest * far <= far - near) {
        double cut = endless ? Math.max(unit, 4 * near) : middle();
        return List.of(new Frustum(low, high, near, cut), new Frustum(low, high, cut, far));
      }
      int side = Doubles.indexOf(sides, widest);
      double[] upper = low.clone();
      double[] lower = high.clone();
      upper[side] = axis()[side];
      lower[side] = upper[side];
      return List.of(new Frustum(low, lower, near, far), new Frustum(upper, high, near, far));
    }

    /** The largest gᵀ(z − m), where m is its middle. */
    double rise(double[] g) {
      double most = 0;
      for (int j = 0; j < g.length; j++) {
        most += Math.max(g[j] * low[j], g[j] * high[j]);
      }
      return Math.max(near * most, far * most) - middle() * Vectors.dot(g, axis());
    }
  }

  private record Bounded(Frustum frustum, double atMiddle, double bound) {}

  Supremum supremum(Iterate centre, List<Iterate> points) {
    double[][] rows = Vectors.transpose(problem.whitened(problem.response).columns);
    double[] origin = centre.residuals();
    // The strongest at the centre come first, and mostly settle a frustum by themselves.
    List<double[]> others =
        points.stream()
            .sorted(Comparator.comparingDouble(point -> point.against(centre, contrast)))
            .map(Iterate::residuals)
            .toList();
    double unit = 1 / Math.sqrt(contrast.alpha());
    PriorityQueue<Bounded> open =
        new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.bound));
    List<Frustum> fresh = cones();
    Bounded best = new Bounded(fresh.get(0), Double.NEGATIVE_INFINITY, 0);
    for (double terms = 0; ; ) {
      for (Frustum frustum : fresh) {
        Bounded cell = new Bounded(frustum, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int k = 0; k < others.size() && cell.bound > best.atMiddle; k++) {
          Bounded one = bounded(frustum, rows, origin, others.get(k));
          cell =
              new Bounded(
                  frustum, Math.min(cell.atMiddle, one.atMiddle), Math.min(cell.bound, one.bound));
          terms += problem.rows + TERMS_A_FRUSTUM;
        }
        best = cell.atMiddle > best.atMiddle ? cell : best;
        open.add(cell);
      }
      Bounded highest = open.remove();
      if (highest.bound <= best.atMiddle + tolerance || terms > MOST_TERMS) {
        double[] move =
            problem.fromWhitened(Vectors.scaled(best.frustum.middle(), best.frustum.axis()));
        return new Supremum(
            Vectors.step(centre.working, 1, move),
            best.atMiddle,
            Math.max(best.atMiddle, highest.bound));
      }
      fresh = highest.frustum.halves(unit);
    }
  }

  private List<Frustum> cones() {
    int d = problem.rank;
    return IntStream.range(0, 2 * d)
        .mapToObj(
            face ->
                new Frustum(
                    Vectors.generate(d, j -> j == face - d ? 1 : -1),
                    Vectors.generate(d, j -> j == face ? -1 : 1),
                    0,
                    Double.POSITIVE_INFINITY))
        .toList();
  }

  /** Of 𝒟(c, θ) = Σψ(α(cᵢ² − rᵢ²))/α, where c has the residuals {@code other} and r those of θ. */
  private Bounded bounded(Frustum frustum, double[][] rows, double[] origin, double[] other) {
    double alpha = contrast.alpha();
    double[] axis = frustum.axis();
    double[] gradient = new double[axis.length];
    double atMiddle = 0;
    double bound = 0;
    for (int i = 0; i < rows.length; i++) {
      double along = Vectors.dot(rows[i], axis);
      double across = 0;
      for (int j = 0; j < axis.length; j++) {
        across += Math.abs(rows[i][j]) * (frustum.high[j] - frustum.low[j]) / 2;
      }
      double r = origin[i] - frustum.middle() * along;
      double least = origin[i] - farthest(along + across, frustum);
      double most = origin[i] + farthest(across - along, frustum);
      double nearest = Math.max(0, Math.max(least, -most));
      double largest = Math.max(most, -least);
      double x = alpha * (other[i] - r) * (other[i] + r);
      double value = contrast.psi().apply(x) / alpha;
      double highestX = alpha * (other[i] - nearest) * (other[i] + nearest);
      double ceiling = contrast.psi().apply(highestX) / alpha;
      // A term curves upward only where ψ does, and then by at most 4αr²ψ″.
      boolean curves = highestX > -1 && largest > Math.abs(other[i]);
      double remainder =
          curves ? 2 * CURVATURE * alpha * Math.pow(largest * Math.max(most - r, r - least), 2) : 0;
      atMiddle += value;
      if (Double.isFinite(frustum.far) && value + remainder <= ceiling) {
        bound += value + remainder;
        Vectors.addScaled(gradient, 2 * r * contrast.psi().slope(x), rows[i]);
      } else {
        bound += ceiling;
      }
    }
    return new Bounded(
        frustum, atMiddle, bound + (Double.isFinite(frustum.far) ? frustum.rise(gradient) : 0));
  }

  /** The largest t·slope in the frustum. */
  private static double farthest(double slope, Frustum frustum) {
    return slope * (slope > 0 ? frustum.far : frustum.near);
  }
}

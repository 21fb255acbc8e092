package org.robustls.core.support.effects;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Cores;
import org.robustls.core.support.threads.Interruption;

/**
 * The matrix DᵀWD of some {@link Factors}. The main factor's block is diagonal, and is eliminated.
 * That leaves the Schur complement S on the free levels, which is factored if they are few, and
 * else solved by conjugate gradients. A level without weight is left out.
 */
public final class EffectsGram {
  /** A level that keeps less of its weight than this is given by the others. */
  private static final double LEAST_PIVOT = 1e-10;

  /** The residual at which conjugate gradients stop, as a share of the right side. */
  private static final double TIGHT = 1e-11;

  private static final double LOOSE = 1e-5;
  private static final int MOST_TIGHT_STEPS = 20_000;
  private static final int MOST_LOOSE_STEPS = 200;

  private final Factors factors;
  private final boolean tight;
  private final int free;

  /** In the order of the main levels. */
  private final double[] weights;

  /** One over each main level's weight, and over each entry of S's diagonal; or else zero. */
  private final double[] ofMain;

  private final double[] ofFree;
  private final @Nullable Cholesky factor;

  /** No weights means ones. Unless it is {@code tight}, a solution may have only a few digits. */
  EffectsGram(Factors factors, double @Nullable [] ofRows, boolean tight) {
    this.factors = factors;
    this.tight = tight;
    free = factors.free.length;
    weights =
        ofRows == null
            ? Vectors.filled(factors.order.length, 1)
            : Vectors.gather(ofRows, factors.order);
    ofMain = new double[factors.starts.length - 1];
    for (int level = 0; level < ofMain.length; level++) {
      double total = 0;
      for (int k = factors.starts[level]; k < factors.starts[level + 1]; k++) {
        total += weights[k];
      }
      ofMain[level] = total > Double.MIN_NORMAL ? 1 / total : 0;
    }
    ofFree = new double[free];
    factor = factors.isSolvedDirectly() ? new Cholesky(free) : null;
    if (free > 0) {
      eliminateMain();
    }
  }

  /** The weight that one main level has in each free level. */
  private final class Links {
    final double[] sums = new double[free + 1];
    final int[] levels = new int[free + 1];
    private final int[] seenBy = new int[free + 1];
    int count;

    void gather(int main) {
      count = 0;
      seenBy[free] = main + 1;
      for (int[] other : factors.others) {
        for (int k = factors.starts[main]; k < factors.starts[main + 1]; k++) {
          int level = other[k];
          if (seenBy[level] != main + 1) {
            seenBy[level] = main + 1;
            sums[level] = 0;
            levels[count++] = level;
          }
          sums[level] += weights[k];
        }
      }
    }
  }

  /** S = D₂ᵀWD₂ − Σ mmᵀ/w over the main levels, each with its links m and its weight w. */
  private void eliminateMain() {
    double[] totals = new double[free + 1];
    for (int[] other : factors.others) {
      for (int k = 0; k < weights.length; k++) {
        totals[other[k]] += weights[k];
      }
    }
    double[] diagonal = totals.clone();
    double[][] schur = factor == null ? Vectors.matrix(0, 0) : crossedWeights();
    Links links = new Links();
    for (int main = 0; main < ofMain.length; main++) {
      links.gather(main);
      for (int a = 0; a < links.count; a++) {
        int level = links.levels[a];
        double share = links.sums[level] * ofMain[main];
        diagonal[level] -= share * links.sums[level];
        for (int b = 0; factor != null && b < a; b++) {
          schur[level][links.levels[b]] -= share * links.sums[links.levels[b]];
        }
      }
    }
    Arrays.setAll(
        ofFree,
        j ->
            diagonal[j] > Math.max(Double.MIN_NORMAL, LEAST_PIVOT * totals[j])
                ? 1 / diagonal[j]
                : 0);
    if (factor != null) {
      for (int j = 0; j < free; j++) {
        schur[j][j] = ofFree[j] > 0 ? diagonal[j] : 0;
        for (int k = 0; k < j; k++) {
          schur[j][k] += schur[k][j];
        }
      }
      factor.factorLeavingOut(schur, LEAST_PIVOT);
    }
  }

  /** What lies off the diagonal of D₂ᵀWD₂, each entry on either side of it. */
  private double[][] crossedWeights() {
    double[][] crossed = Vectors.matrix(free + 1, free + 1);
    for (int a = 0; a < factors.others.length; a++) {
      for (int b = 0; b < a; b++) {
        for (int k = 0; k < weights.length; k++) {
          crossed[factors.others[a][k]][factors.others[b][k]] += weights[k];
        }
      }
    }
    return crossed;
  }

  /** The effects that the factorisation found to be given by others. */
  BitSet leftOut() {
    BitSet effects = new BitSet();
    IntStream.range(0, free)
        .filter(j -> factor == null ? ofFree[j] == 0 : factor.lower()[j][j] == 0)
        .forEach(j -> effects.set(factors.free[j]));
    return effects;
  }

  /** Whether the weights settle every effect that ones would. */
  public boolean isWhole() {
    return Doubles.min(ofMain) > 0 && leftOut().isEmpty();
  }

  /**
   * Effects α with DᵀWDα = b.
   *
   * @throws InvalidInputException if an iteration that must be tight does not settle
   */
  public double[] solve(double[] sums) {
    int first = factors.offsets[factors.main];
    double[] means = Vectors.generate(ofMain.length, level -> sums[first + level] * ofMain[level]);
    double[] effects = new double[sums.length];
    if (free > 0) {
      double[] right = Arrays.copyOf(Vectors.gather(sums, factors.free), free + 1);
      double size =
          size(right) + Vectors.dot(means, Arrays.copyOfRange(sums, first, first + means.length));
      subtractFromFree(means, right);
      double[] solved =
          factor == null
              ? conjugateGradients(right, size)
              : Arrays.copyOf(factor.solve(right), free + 1);
      Vectors.addScaled(means, -1, mainMeans(solved));
      IntStream.range(0, free).forEach(j -> effects[factors.free[j]] = solved[j]);
    }
    System.arraycopy(means, 0, effects, first, means.length);
    return effects;
  }

  /** In each main level, the mean of these effects of the free ones. */
  private double[] mainMeans(double[] ofFreeLevels) {
    double[] means = new double[ofMain.length];
    for (int[] other : factors.others) {
      for (int main = 0, k = 0; main < means.length; main++) {
        double sum = 0;
        for (int end = factors.starts[main + 1]; k < end; k++) {
          sum += weights[k] * ofFreeLevels[other[k]];
        }
        means[main] += sum * ofMain[main];
      }
    }
    return means;
  }

  private void subtractFromFree(double[] ofMainLevels, double[] sums) {
    for (int[] other : factors.others) {
      for (int main = 0, k = 0; main < ofMain.length; main++) {
        for (int end = factors.starts[main + 1]; k < end; k++) {
          sums[other[k]] -= weights[k] * ofMainLevels[main];
        }
      }
    }
  }

  /** S times effects of the free levels. */
  private double[] times(double[] effects) {
    double[] product = new double[free + 1];
    for (int[] into : factors.others) {
      for (int[] from : factors.others) {
        for (int k = 0; k < weights.length; k++) {
          product[into[k]] += weights[k] * effects[from[k]];
        }
      }
    }
    subtractFromFree(mainMeans(effects), product);
    return product;
  }

  private double[] preconditioned(double[] residual) {
    return Vectors.generate(free + 1, j -> j < free ? residual[j] * ofFree[j] : 0);
  }

  private double size(double[] residual) {
    return Vectors.dot(residual, preconditioned(residual));
  }

  /** Hestenes and Stiefel (1952), with S's diagonal as the preconditioner. */
  private double[] conjugateGradients(double[] residual, double whole) {
    double[] solution = new double[free + 1];
    double[] direction = preconditioned(residual);
    double size = size(residual);
    double goal = whole * Math.pow(tight ? TIGHT : LOOSE, 2);
    for (int step = 0;
        size > goal && step < (tight ? MOST_TIGHT_STEPS : MOST_LOOSE_STEPS);
        step++) {
      Interruption.check();
      double[] image = times(direction);
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.addScaled(solution, size / curvature, direction);
      Vectors.addScaled(residual, -size / curvature, image);
      double before = size;
      size = size(residual);
      direction = Vectors.step(preconditioned(residual), size / before, direction);
    }
    if (tight && size > goal) {
      throw new InvalidInputException(
          "the fixed effects are too weakly connected to be told apart in "
              + Text.format("%,d", MOST_TIGHT_STEPS)
              + " steps; absorb fewer of them");
    }
    return solution;
  }

  /**
   * Each row's w·(1/W + (e − m)ᵀS⁻¹(e − m)), where e marks its free levels, m is the mean of e in
   * its main level and W that level's weight. Unless S is factored, its diagonal stands in for it,
   * and adds at most half of what is left to 1.
   */
  double[] leverages() {
    double[][] inverse = factor == null || free == 0 ? Vectors.matrix(0, 0) : factor.inverse();
    double[] leverages = new double[weights.length];
    Cores.forEachShare(
        ofMain.length, (share, from, to) -> writeLeverages(from, to, inverse, leverages));
    return leverages;
  }

  private void writeLeverages(int from, int to, double[][] inverse, double[] leverages) {
    double[] pulls = new double[free + 1];
    Links links = new Links();
    for (int main = from; main < to; main++) {
      links.gather(main);
      double ofMean = 0;
      for (int a = 0; a < links.count; a++) {
        int level = links.levels[a];
        double pull = factor == null ? ofFree[level] * links.sums[level] : 0;
        for (int b = 0; factor != null && b < links.count; b++) {
          pull += inverse[level][links.levels[b]] * links.sums[links.levels[b]];
        }
        pulls[level] = pull * ofMain[main];
        ofMean += pulls[level] * links.sums[level] * ofMain[main];
      }
      for (int k = factors.starts[main]; k < factors.starts[main + 1]; k++) {
        double own = weights[k] * ofMain[main];
        double added = Math.max(0, weights[k] * (ofMean + ofRow(k, inverse, pulls)));
        leverages[factors.order[k]] =
            own + (factor == null ? Math.min(added, (1 - own) / 2) : added);
      }
    }
  }

  /** eᵀS⁻¹e − 2eᵀS⁻¹m. */
  private double ofRow(int k, double[][] inverse, double[] pulls) {
    double sum = 0;
    for (int[] one : factors.others) {
      if (one[k] < free) {
        sum += (factor == null ? ofFree[one[k]] : 0) - 2 * pulls[one[k]];
        for (int[] another : factors.others) {
          sum += factor != null && another[k] < free ? inverse[one[k]][another[k]] : 0;
        }
      }
    }
    return sum;
  }
}

package org.robustls.bounds;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.robustls.core.RandomStream;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;

/** The constant T: the set's own upper bound, which is exact if two of its points reach it. */
final class Diameter {
  private Diameter() {}

  static Constant of(Risk risk) {
    ConstraintSet set = risk.constraint().filter(ConstraintSet::isBounded).orElse(null);
    if (set == null) {
      return new Constant(Double.POSITIVE_INFINITY, Constant.Accuracy.EXACT);
    }
    double[][] metric = risk.design().gram();
    for (int j = 0; j < metric.length; j++) {
      metric[j][j] += risk.lambda();
    }
    OptionalDouble upper = set.diameter(metric);
    RandomStream random = RandomStream.of(1);
    double far = 1e7 * upper.orElse(1e3) / Math.sqrt(new Matrices.Spectrum(metric).largest()) + 1;
    double lower =
        Stream.concat(
                Arrays.stream(new Matrices.Spectrum(metric).vectors),
                Stream.generate(() -> random.nextGaussians(metric.length)).limit(50))
            .mapToDouble(start -> ascend(set, metric, start, far))
            .max()
            .orElseThrow();
    return upper.isEmpty()
        ? new Constant(lower, Constant.Accuracy.ESTIMATE)
        : new Constant(
            upper.getAsDouble(),
            lower >= upper.getAsDouble() * (1 - 1e-6)
                ? Constant.Accuracy.EXACT
                : Constant.Accuracy.UPPER_BOUND);
  }

  /** The projection of a far point is the set's extreme point in that direction. */
  private static double ascend(ConstraintSet set, double[][] metric, double[] start, double far) {
    double[] direction = start;
    double length = 0;
    for (int step = 0; step < 10 && Vectors.norm(direction) > 0; step++) {
      double[] distant = Vectors.scaled(far / Vectors.norm(direction), direction);
      double[] chord =
          Vectors.minus(set.project(distant), set.project(Vectors.scaled(-1, distant)));
      direction = Vectors.times(metric, chord);
      length = Math.max(length, Math.sqrt(Math.max(0, Vectors.dot(chord, direction))));
    }
    return length;
  }
}

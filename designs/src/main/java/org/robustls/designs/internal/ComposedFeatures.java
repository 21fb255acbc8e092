package org.robustls.designs.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;

/**
 * The features of another design, with its first columns replaced, each row multiplied by a random
 * factor, and an intercept in front.
 */
record ComposedFeatures(
    Design source,
    List<NoiseModel> replacements,
    Optional<NoiseModel> rowFactor,
    boolean intercept) {
  private static final NoiseModel NO_NOISE =
      new NoiseModel() {
        @Override
        public double sample(RandomStream random) {
          return 0;
        }

        @Override
        public double moment(int order) {
          return 0;
        }

        @Override
        public double quantile(double level) {
          return 0;
        }
      };

  int first() {
    return intercept ? 1 : 0;
  }

  int dimension() {
    return first() + source.dimension();
  }

  double[][] sample(int n, RandomStream random) {
    double[][] inputs = source.sample(n, NO_NOISE, random).columns();
    for (int j = 0; j < replacements.size(); j++) {
      inputs[j] = draws(replacements.get(j), n, random);
    }
    rowFactor
        .map(law -> draws(law, n, random))
        .ifPresent(factors -> Arrays.setAll(inputs, j -> ScaledRows.times(inputs[j], factors)));
    return Stream.concat(
            Stream.generate(() -> Vectors.filled(n, 1)).limit(first()), Arrays.stream(inputs))
        .toArray(double[][]::new);
  }

  private static double[] draws(NoiseModel law, int n, RandomStream random) {
    return Vectors.generate(n, i -> law.sample(random));
  }

  boolean hasVariance() {
    return source.accuracy(NO_NOISE) != Design.Accuracy.NONE
        && Stream.concat(replacements.stream(), rowFactor.stream())
            .allMatch(law -> Double.isFinite(law.moment(2)));
  }

  /** Whether Q needs the means of the source's features. */
  boolean needsMeans() {
    return intercept || !replacements.isEmpty();
  }

  /** Before the rows' factor. */
  private double[] inputMeans(double[] ofSource) {
    return Vectors.generate(
        ofSource.length, j -> j < replacements.size() ? replacements.get(j).mean() : ofSource[j]);
  }

  /** E φ, from the means of the source's features. */
  double[] means(double[] ofSource) {
    return Doubles.concat(
        Vectors.filled(first(), 1),
        Vectors.scaled(rowFactor.map(NoiseModel::mean).orElse(1.0), inputMeans(ofSource)));
  }

  /** The source's means, or else those of a large sample. */
  double[] sourceMeans() {
    return source
        .featureMeans()
        .orElseGet(
            () ->
                Arrays.stream(
                        source
                            .sample(
                                DesignKinds.largeSample(dimension()),
                                NO_NOISE,
                                RandomStream.of(1, "means", 0))
                            .columns())
                    .mapToDouble(column -> Vectors.sum(column) / column.length)
                    .toArray());
  }

  /** A replaced column and the rows' factor are independent of all else. */
  double[][] gram(double[] ofSource) {
    double[][] inner = source.gram();
    double[] inputs = inputMeans(ofSource);
    double[] means = means(ofSource);
    double squaredFactor = rowFactor.map(law -> law.moment(2)).orElse(1.0);
    double[][] gram = Vectors.matrix(dimension(), dimension());
    for (int j = 0; j < inner.length; j++) {
      for (int k = 0; k <= j; k++) {
        gram[first() + j][first() + k] =
            squaredFactor
                * (k >= replacements.size()
                    ? inner[j][k]
                    : j == k ? replacements.get(j).moment(2) : inputs[j] * inputs[k]);
      }
    }
    for (int j = 0; intercept && j < gram.length; j++) {
      gram[j][0] = means[j];
    }
    return Vectors.mirrored(gram);
  }

  /** δ ↦ δᵀQδ without a matrix, where the source has that. */
  Optional<ToDoubleFunction<double[]>> squaredNorm(double[] ofSource) {
    double[] means = means(ofSource);
    return source
        .squaredNorm()
        .filter(unused -> replacements.isEmpty())
        .map(
            inner ->
                error ->
                    rowFactor.map(law -> law.moment(2)).orElse(1.0)
                            * inner.applyAsDouble(Arrays.copyOfRange(error, first(), error.length))
                        + (intercept ? error[0] * (2 * Vectors.dot(means, error) - error[0]) : 0));
  }

  boolean isExact(boolean usingMeans) {
    return source.accuracy(NO_NOISE) == Design.Accuracy.EXACT
        && (!usingMeans || source.featureMeans().isPresent());
  }
}

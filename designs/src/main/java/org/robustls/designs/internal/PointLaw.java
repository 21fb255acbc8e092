package org.robustls.designs.internal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.noise.spi.NoiseModel;

/**
 * A distribution on weighted points, with e = (the point's own error) + σW. Moments are finite
 * sums.
 */
abstract class PointLaw extends Law {
  private static final int MOST_STEPS = 200;
  private static final int LEAST_STEPS = 20;

  /** The cells of the points that one ascent may read, over all its steps. */
  private static final double ASCENT_BUDGET = 4e8;

  final double[] errors;
  private final double[] weights;
  private final NoiseModel noise;
  private final double sigma;
  private final double[][] white;
  private final double[][] root;
  private final Supplier<Double> weightedLeverage = Suppliers.memoize(this::largestLeverageWeight);
  private final Supplier<Double> ascent = Suppliers.memoize(this::ascend);

  PointLaw(Risk risk, DataSet points, double @Nullable [] probabilities, double sigma) {
    super(risk);
    int n = points.rows();
    weights = probabilities == null ? Vectors.filled(n, 1.0 / n) : probabilities;
    this.sigma = sigma;
    noise = risk.noise();
    errors = points.residuals(risk.optimum());
    double[][] working = new ColumnSpace(points).columns();
    Cholesky factor = new Cholesky(working.length);
    if (!factor.factor(Columns.crossProducts(working, weights, n), 0)) {
      throw new ArithmeticException("the features cannot be whitened");
    }
    white =
        Arrays.stream(factor.inverseFactor())
            .map(row -> combination(working, row))
            .toArray(double[][]::new);
    root =
        Arrays.stream(white)
            .map(column -> Columns.products(points.columns(), weighted(i -> column[i])))
            .toArray(double[][]::new);
  }

  private double[] combination(double[][] columns, double[] coefficients) {
    double[] sum = new double[weights.length];
    Columns.residuals(columns, sum, Vectors.scaled(-1, coefficients), sum);
    return sum;
  }

  private double[] weighted(IntToDoubleFunction values) {
    return Vectors.generate(weights.length, i -> weights[i] * values.applyAsDouble(i));
  }

  /** ‖w‖² at each point. */
  double[] leverages() {
    double[] sums = new double[weights.length];
    for (double[] column : white) {
      Vectors.addScaled(sums, 1, ScaledRows.times(column, column));
    }
    return sums;
  }

  private double[] quadraticForms(double[][] matrix) {
    double[] sums = new double[weights.length];
    for (int j = 0; j < white.length; j++) {
      Vectors.addScaled(sums, 1, ScaledRows.times(white[j], combination(white, matrix[j])));
    }
    return sums;
  }

  /** E (error + σW)ᵏ. */
  double conditionalMoment(double error, int order) {
    return RawMoments.affine(order, error, 1, k -> RawMoments.scaled(noise::moment, sigma, k));
  }

  @Override
  double[][] root() {
    return root;
  }

  @Override
  double normFourthMoment(double[][] shrinkage) {
    double[] norms = risk.lambda() == 0 ? leverages() : quadraticForms(shrinkage);
    return Vectors.sum(weighted(i -> norms[i] * norms[i]));
  }

  @Override
  public Optional<Known> errorFourthMoment() {
    return Optional.of(known(Vectors.sum(weighted(i -> conditionalMoment(errors[i], 4)))));
  }

  @Override
  public Optional<Known> weightedErrorFourthMoment() {
    double[] leverages = leverages();
    return Optional.of(
        known(
            Vectors.sum(
                weighted(
                    i ->
                        RawMoments.product(
                            leverages[i] * leverages[i], conditionalMoment(errors[i], 4))))));
  }

  @Override
  double[][] errorWeightedGram() {
    return Columns.crossProducts(
        white, weighted(i -> conditionalMoment(errors[i], 2)), weights.length);
  }

  @Override
  public Optional<Known> largestLeverage() {
    return Known.exactly(Arrays.stream(leverages()).max().orElseThrow());
  }

  /**
   * E⟨u, w⟩⁴ ≤ uᵀE[‖w‖²wwᵀ]u bounds χ² from above, and ascent from below. In the plane, ascent is
   * exhaustive.
   */
  @Override
  public Optional<Known> chi() {
    double upper = Math.sqrt(weightedLeverage.get());
    return white.length <= 2 || upper <= chiByAscent() * (1 + 1e-9)
        ? Known.exactly(chiByAscent())
        : Known.atMost(upper);
  }

  @Override
  public Map<String, Known> others() {
    return chi().orElseThrow().basis() == Known.Basis.UPPER_BOUND
        ? Map.of("chi_from_below", new Known(chiByAscent(), Known.Basis.ESTIMATE))
        : Map.of();
  }

  @Override
  public Optional<Known> weightedLeverage() {
    return Optional.of(known(weightedLeverage.get()));
  }

  private double largestLeverageWeight() {
    double[] leverages = leverages();
    return Doubles.max(
        Matrices.eigenvalues(
            Columns.crossProducts(white, weighted(i -> leverages[i]), weights.length)));
  }

  /** The relative gain of a step below which an ascent ends. */
  double leastGain() {
    return 1e-12;
  }

  double chiByAscent() {
    return ascent.get();
  }

  private double ascend() {
    if (white.length == 2) {
      return Math.sqrt(
          Maxima.onUnitInterval(
              turn -> climb(new double[] {Math.cos(Math.PI * turn), Math.sin(Math.PI * turn)}, 0),
              180));
    }
    double[] leverages = leverages();
    RandomStream random = RandomStream.of(1);
    int steps =
        (int)
            Math.max(
                LEAST_STEPS, Math.min(MOST_STEPS, ASCENT_BUDGET / weights.length / white.length));
    Stream<double[]> outlying =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -leverages[i]))
            .limit(4)
            .map(i -> Vectors.row(white, i, new double[white.length]));
    return Math.sqrt(
        Stream.concat(outlying, Stream.generate(() -> random.nextGaussians(white.length)).limit(6))
            .mapToDouble(start -> climb(start, steps))
            .max()
            .orElseThrow());
  }

  /** E⟨u, w⟩⁴ is convex, so following its gradient to the unit sphere never lowers it. */
  private double climb(double[] start, int steps) {
    double[] direction = start;
    double last = 0;
    double[] zeros = new double[weights.length];
    double[] values = new double[weights.length];
    double[] cubes = new double[weights.length];
    for (int step = 0; ; step++) {
      Columns.residuals(
          white, zeros, Vectors.scaled(-1 / Vectors.norm(direction), direction), values);
      for (int i = 0; i < cubes.length; i++) {
        cubes[i] = weights[i] * (values[i] * values[i] * values[i]);
      }
      double fourth = Vectors.dot(cubes, values);
      if (step == steps || fourth <= last * (1 + leastGain())) {
        return fourth;
      }
      last = fourth;
      direction = Columns.products(white, cubes);
    }
  }
}

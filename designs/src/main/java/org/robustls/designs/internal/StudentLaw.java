package org.robustls.designs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;

/** Multivariate t features: every fourth moment is the normal's times (df − 2)/(df − 4). */
final class StudentLaw extends Law {
  private final double inflation;
  private final double[] bias;
  private final double sigma;

  /** Then the error's moments have no closed form, and are left to a sample. */
  private final boolean heteroskedastic;

  StudentLaw(Risk risk, double df, double[] theta, double sigma, boolean heteroskedastic) {
    super(risk);
    inflation = df > 4 ? (df - 2) / (df - 4) : Double.POSITIVE_INFINITY;
    bias = Vectors.times(root(), Vectors.minus(theta, risk.optimum()));
    this.sigma = sigma;
    this.heteroskedastic = heteroskedastic;
  }

  private double noise(int order) {
    return RawMoments.scaled(risk.noise()::moment, sigma, order);
  }

  @Override
  double[][] root() {
    return risk.gramRoot();
  }

  @Override
  double normFourthMoment(double[][] matrix) {
    double trace = IntStream.range(0, matrix.length).mapToDouble(j -> matrix[j][j]).sum();
    return inflation
        * (trace * trace
            + 2 * Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, row)).sum());
  }

  @Override
  double[][] errorWeightedGram() {
    double squares = Vectors.dot(bias, bias);
    double[][] gram =
        Vectors.diagonal(
            Vectors.filled(bias.length, noise(2) + RawMoments.product(inflation, squares)));
    for (int j = 0; j < bias.length; j++) {
      Vectors.addScaled(gram[j], RawMoments.product(2 * inflation, bias[j]), bias);
    }
    return gram;
  }

  @Override
  public Optional<Known> chi() {
    return Known.exactly(Math.sqrt(3 * inflation));
  }

  @Override
  public Optional<Known> weightedLeverage() {
    return Known.exactly(inflation * (bias.length + 2));
  }

  @Override
  public boolean hasNoiseAsError() {
    return !heteroskedastic && Vectors.norm(bias) == 0;
  }

  @Override
  public boolean hasCentredError() {
    return isNegligible(sigma * risk.noise().mean()) && isNegligible(Vectors.norm(bias));
  }

  @Override
  public Optional<Known> noiseScale() {
    return hasNoiseAsError() ? Known.exactly(sigma) : Optional.empty();
  }

  @Override
  public Optional<Known> weightedErrorFourthMoment() {
    return hasNoiseAsError()
        ? Known.exactly(RawMoments.product(noise(4), inflation * bias.length * (bias.length + 2)))
        : Optional.empty();
  }

  @Override
  public Optional<Known> largestLeverage() {
    return Known.exactly(Double.POSITIVE_INFINITY);
  }

  @Override
  public Optional<List<Known>> weightedErrors() {
    return heteroskedastic ? Optional.empty() : super.weightedErrors();
  }

  @Override
  public Optional<Known> errorFourthMoment() {
    double squares = Vectors.dot(bias, bias);
    return heteroskedastic
        ? Optional.empty()
        : Known.exactly(
            RawMoments.product(3 * inflation, squares * squares)
                + RawMoments.product(6 * squares, noise(2))
                + noise(4));
  }

  @Override
  public Optional<Known> largestConditionalError() {
    return Known.exactly(
        heteroskedastic || Vectors.norm(bias) > 0 ? Double.POSITIVE_INFINITY : noise(2));
  }
}

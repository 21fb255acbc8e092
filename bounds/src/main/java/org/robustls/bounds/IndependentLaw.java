package org.robustls.bounds;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.RawMoments;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.DesignKinds;
import org.robustls.designs.internal.GaussianDesign;
import org.robustls.designs.internal.IndependentDesign;
import org.robustls.noise.internal.GaussianNoise;
import org.robustls.noise.spi.NoiseModel;

/** Independent coordinates w, and e = ⟨bias, w⟩ + σW·exp(h·w₂). All moments have closed forms. */
final class IndependentLaw implements Law {
  private final double[][] root;
  private final double[] bias;
  private final NoiseModel noise;
  private final IndependentDesign inputs;
  private final boolean constantFirst;

  private IndependentLaw(Risk risk, IndependentDesign inputs, boolean constantFirst) {
    root = risk.gramRoot();
    bias =
        Vectors.times(
            root,
            Vectors.minus(
                Vectors.filled(risk.design().dimension(), DesignKinds.COEFFICIENT),
                risk.optimum()));
    noise = risk.noise();
    this.inputs = inputs;
    this.constantFirst = constantFirst;
  }

  static Law gaussian(Risk risk, GaussianDesign design) {
    return new IndependentLaw(
        risk,
        new IndependentDesign(design.dimension(), design.sigma(), new GaussianNoise(), 0),
        false);
  }

  static Law withIntercept(Risk risk, IndependentDesign design) {
    return new IndependentLaw(risk, design, true);
  }

  private int varying() {
    return bias.length - (constantFirst ? 1 : 0);
  }

  /** E wⱼᵏ, times exp(h·w₂) to the given power if j is that coordinate. */
  private double moment(int j, int order, int tilts) {
    return constantFirst && j == 0
        ? 1
        : inputs.inputMoment(order, j == 1 ? tilts * inputs.heteroskedasticity() : 0);
  }

  @Override
  public double[][] root() {
    return root;
  }

  @Override
  public double normFourthMoment(double[][] shrinkage) {
    double trace = 0;
    double rest = 0;
    for (int j = 0; j < bias.length; j++) {
      trace += shrinkage[j][j];
      rest +=
          2 * Vectors.dot(shrinkage[j], shrinkage[j])
              + RawMoments.product(moment(j, 4, 0) - 3, shrinkage[j][j] * shrinkage[j][j]);
    }
    return trace * trace + rest;
  }

  @Override
  public Constant chi() {
    double kurtosis = varying() == 0 ? 1 : inputs.inputMoment(4, 0);
    double skewness = Math.abs(inputs.inputMoment(3, 0));
    double fourth;
    if (!constantFirst || varying() == 0 || Double.isInfinite(kurtosis)) {
      fourth = kurtosis;
    } else if (kurtosis >= 3 || varying() == 1) {
      // The fourth moment is convex in the squared coefficients, so one input takes all their
      // weight.
      fourth =
          Maxima.onUnitInterval(
              s ->
                  Math.pow(1 - s * s, 2)
                      + 6 * (1 - s * s) * s * s
                      + 4 * skewness * Math.sqrt(1 - s * s) * s * s * s
                      + kurtosis * Math.pow(s, 4),
              256);
    } else if (skewness == 0) {
      fourth = 3 - 1 / (0.5 + varying() / (3 - kurtosis));
    } else {
      return new Constant(PrintedBounds.independentChi(inputs), Constant.Accuracy.UPPER_BOUND);
    }
    return new Constant(Math.sqrt(fourth), Constant.Accuracy.EXACT);
  }

  /**
   * Multiplies in one coordinate: from the moments of a partial sum of ⟨bias, w⟩ to those of the
   * next.
   */
  private double[] extended(double[] partial, int j, int extraPower, int tilts) {
    return Vectors.generate(
        partial.length,
        order ->
            RawMoments.ofSum(
                order,
                k ->
                    RawMoments.product(
                        RawMoments.product(Math.pow(bias[j], k), moment(j, k + extraPower, tilts)),
                        partial[order - k])));
  }

  @Override
  public double errorFourthMoment() {
    return RawMoments.ofSum(
        4,
        tilts -> {
          double[] moments = {1, 0, 0, 0, 0};
          for (int j = 0; j < bias.length; j++) {
            moments = extended(moments, j, 0, tilts);
          }
          return RawMoments.product(
              RawMoments.scaled(noise::moment, inputs.sigma(), tilts), moments[4 - tilts]);
        });
  }

  @Override
  public double[][] errorWeightedGram() {
    double squares = Vectors.dot(bias, bias);
    return IntStream.range(0, bias.length)
        .mapToObj(
            i ->
                Vectors.generate(
                    bias.length,
                    j -> {
                      // The other coordinates enter only through the variance of their sum.
                      int[] involved =
                          IntStream.of(0, 1, i, j)
                              .filter(k -> k < bias.length)
                              .distinct()
                              .toArray();
                      double others =
                          Math.max(
                              0,
                              squares
                                  - Arrays.stream(involved)
                                      .mapToDouble(k -> bias[k] * bias[k])
                                      .sum());
                      return RawMoments.ofSum(
                          2,
                          tilts -> {
                            double[] moments =
                                Arrays.copyOf(new double[] {1, 0, others}, 3 - tilts);
                            for (int k : involved) {
                              moments =
                                  extended(moments, k, (k == i ? 1 : 0) + (k == j ? 1 : 0), tilts);
                            }
                            return RawMoments.product(
                                RawMoments.scaled(noise::moment, inputs.sigma(), tilts),
                                moments[2 - tilts]);
                          });
                    }))
        .toArray(double[][]::new);
  }

  private double reach() {
    return inputs.marginal().reach() / Math.sqrt(inputs.marginal().variance());
  }

  @Override
  public double largestLeverage() {
    return bias.length - varying() + RawMoments.product(varying(), reach() * reach());
  }

  private double biasReach() {
    return RawMoments.product(
        Vectors.sumOfMagnitudes(Arrays.copyOfRange(bias, bias.length - varying(), bias.length)),
        reach());
  }

  private double largestSigma() {
    return RawMoments.product(
        inputs.sigma(),
        Math.exp(RawMoments.product(Math.abs(inputs.heteroskedasticity()), reach())));
  }

  /**
   * Exact when the inputs are unbounded or symmetric and the noise is centred or homoskedastic;
   * never too small.
   */
  @Override
  public double largestConditionalError() {
    double constant = constantFirst ? bias[0] : 0;
    double level =
        inputs.heteroskedasticity() == 0
            ? Math.abs(constant + inputs.sigma() * noise.mean())
            : Math.abs(constant) + RawMoments.product(largestSigma(), Math.abs(noise.mean()));
    return Math.pow(level + biasReach(), 2) + largestSigma() * largestSigma() * noise.variance();
  }

  @Override
  public double exponentialMoment(double a) {
    double shift = (constantFirst ? Math.abs(bias[0]) : 0) + biasReach();
    return Double.isInfinite(shift + largestSigma())
        ? Double.POSITIVE_INFINITY
        : Math.exp(shift / a) * Law.twoSided(noise, largestSigma() / a);
  }
}

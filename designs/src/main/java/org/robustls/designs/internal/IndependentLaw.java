package org.robustls.designs.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.noise.spi.NoiseModel;

/** Independent coordinates w, and e = ⟨bias, w⟩ + σW·exp(h·w₂). All moments have closed forms. */
final class IndependentLaw extends Law {
  private final double[][] root;
  private final double[] bias;
  private final NoiseModel noise;
  private final IndependentDesign inputs;
  private final boolean constantFirst;

  /** Any invertible mixing of normal inputs has the same law. */
  IndependentLaw(Risk risk, IndependentDesign inputs) {
    super(risk);
    root = risk.gramRoot();
    bias = Vectors.times(root, Vectors.minus(inputs.theta(), risk.optimum()));
    noise = risk.noise();
    this.inputs = inputs;
    constantFirst = inputs.intercept();
  }

  private int varying() {
    return bias.length - (constantFirst ? 1 : 0);
  }

  /** E wⱼᵏ, times exp(h·w₂) to the given power if j is that coordinate. */
  private double moment(int j, int order, int tilts) {
    return constantFirst && j == 0
        ? 1
        : inputs.inputMoment(
            order, j == inputs.firstInput() ? tilts * inputs.heteroskedasticity() : 0);
  }

  @Override
  double[][] root() {
    return root;
  }

  @Override
  double normFourthMoment(double[][] shrinkage) {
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
  public Optional<Known> chi() {
    double kurtosis = largestKurtosis();
    double skewness = Math.abs(inputs.inputMoment(3, 0));
    double fourth;
    if (!constantFirst || varying() == 0 || Double.isInfinite(kurtosis)) {
      // Without a constant, light-tailed inputs do worst when all are mixed.
      fourth = varying() == 0 || kurtosis >= 3 ? kurtosis : 3 + (kurtosis - 3) / varying();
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
      return Known.atMost(printedChi());
    }
    return Known.exactly(Math.sqrt(fourth));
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
  public Optional<Known> errorFourthMoment() {
    int[] all = IntStream.range(0, bias.length).toArray();
    return Known.exactly(errorMoment(new double[] {1, 0, 0, 0, 0}, all, k -> 0));
  }

  @Override
  double[][] errorWeightedGram() {
    double squares = Vectors.dot(bias, bias);
    double[][] gram = Vectors.matrix(bias.length, bias.length);
    for (int i = 0; i < bias.length; i++) {
      for (int j = 0; j < bias.length; j++) {
        gram[i][j] = errorWeightedProduct(i, j, squares);
      }
    }
    return gram;
  }

  /**
   * E wᵢwⱼe². The coordinates that are not involved enter only through the variance of their sum.
   */
  private double errorWeightedProduct(int i, int j, double biasSquares) {
    if (i != j && i > 1 && j > 1) {
      return 2 * bias[i] * bias[j];
    }
    int[] involved = IntStream.of(0, 1, i, j).filter(k -> k < bias.length).distinct().toArray();
    double others =
        Math.max(
            0, biasSquares - Arrays.stream(involved).mapToDouble(k -> bias[k] * bias[k]).sum());
    return errorMoment(
        new double[] {1, 0, others}, involved, k -> (k == i ? 1 : 0) + (k == j ? 1 : 0));
  }

  /**
   * E eᵏ·Π wⱼ^power(j) over the given coordinates, from the moments 0 to k of the others' share of
   * e.
   */
  private double errorMoment(double[] ofOthers, int[] coordinates, IntUnaryOperator power) {
    int order = ofOthers.length - 1;
    return RawMoments.ofSum(
        order,
        tilts -> {
          double[] moments = Arrays.copyOf(ofOthers, order + 1 - tilts);
          for (int j : coordinates) {
            moments = extended(moments, j, power.applyAsInt(j), tilts);
          }
          return RawMoments.product(
              RawMoments.scaled(noise::moment, inputs.sigma(), tilts), moments[order - tilts]);
        });
  }

  /** E‖w‖²wwᵀ is diagonal, but for the inputs' skewness beside a constant. */
  @Override
  public Optional<Known> weightedLeverage() {
    double spread = largestKurtosis() - 1;
    double skew = constantFirst ? Math.sqrt(varying()) * inputs.inputMoment(3, 0) : 0;
    return Known.exactly(bias.length + spread / 2 + Math.hypot(spread / 2, skew));
  }

  @Override
  public boolean hasNormalFeatures() {
    return !constantFirst && inputs.marginal().isNormal();
  }

  @Override
  public boolean hasNoiseAsError() {
    return inputs.heteroskedasticity() == 0
        && Arrays.stream(bias).skip(constantFirst ? 1 : 0).allMatch(value -> value == 0);
  }

  @Override
  public boolean hasCentredError() {
    double level = inputs.sigma() * noise.mean();
    return (inputs.heteroskedasticity() == 0 || level == 0)
        && isNegligible(level + (constantFirst ? bias[0] : 0))
        && Arrays.stream(bias).skip(inputs.firstInput()).allMatch(this::isNegligible);
  }

  @Override
  public Optional<Known> noiseScale() {
    return hasNoiseAsError() && !constantFirst ? Known.exactly(inputs.sigma()) : Optional.empty();
  }

  /** A bias along an input would need its eighth moment, and is left to a sample. */
  @Override
  public Optional<Known> weightedErrorFourthMoment() {
    if (!Arrays.stream(bias).skip(inputs.firstInput()).allMatch(this::isNegligible)) {
      return Optional.empty();
    }
    double constant = constantFirst ? bias[0] : 0;
    return Known.exactly(
        RawMoments.affine(
            4,
            constant,
            1,
            k ->
                RawMoments.product(
                    RawMoments.scaled(noise::moment, inputs.sigma(), k),
                    tiltedNormFourthMoment(k))));
  }

  /** E ‖w‖⁴·exp(h·w₂) to the given power. */
  private double tiltedNormFourthMoment(int tilts) {
    if (varying() == 0) {
      return 1;
    }
    int first = inputs.firstInput();
    double others = bias.length - 1;
    return moment(first, 4, tilts)
        + RawMoments.product(2 * others, moment(first, 2, tilts))
        + RawMoments.product(
            others * others + RawMoments.product(varying() - 1, largestKurtosis() - 1),
            moment(first, 0, tilts));
  }

  private double reach() {
    return inputs.marginal().reach() / Math.sqrt(inputs.marginal().variance());
  }

  @Override
  public Optional<Known> largestLeverage() {
    return Known.exactly(
        bias.length - varying() + RawMoments.product(varying(), reach() * reach()));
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
  public Optional<Known> largestConditionalError() {
    double constant = constantFirst ? bias[0] : 0;
    double level =
        inputs.heteroskedasticity() == 0
            ? Math.abs(constant + inputs.sigma() * noise.mean())
            : Math.abs(constant) + RawMoments.product(largestSigma(), Math.abs(noise.mean()));
    return Known.exactly(
        Math.pow(level + biasReach(), 2) + largestSigma() * largestSigma() * noise.variance());
  }

  @Override
  public Optional<Known> exponentialMoment(double a) {
    double shift = (constantFirst ? Math.abs(bias[0]) : 0) + biasReach();
    return Known.atMost(
        Double.isInfinite(shift + largestSigma())
            ? Double.POSITIVE_INFINITY
            : Math.exp(shift / a) * Law.twoSided(noise, largestSigma() / a));
  }

  /** The upper bounds of sections 3.2.1 and 3.2.2. */
  @Override
  public Map<String, Known> others() {
    double dimension = Vectors.sum(factors());
    if (risk.design() instanceof IndependentDesign) {
      double kappa =
          Math.sqrt(
              1
                  + (largestKurtosis() - 1)
                      * Vectors.dot(factors(), factors())
                      / (dimension * dimension));
      return ImmutableMap.of(
          "chi_independent", upperBound(printedChi()), "kappa_independent", upperBound(kappa));
    }
    double largest = Doubles.max(factors());
    return ImmutableMap.of(
        "chi_gaussian",
        upperBound(Math.sqrt(3)),
        "kappa_gaussian",
        upperBound(Math.sqrt(1 + 2 * largest / dimension)));
  }

  /** χ*² of section 3.2.2. */
  private double largestKurtosis() {
    return varying() == 0 ? 1 : inputs.inputMoment(4, 0);
  }

  private double printedChi() {
    double kurtosis = largestKurtosis();
    double skew =
        inputs.inputMoment(3, 0) == 0 ? 0 : Math.pow(3, 1.5) / 4 * Math.pow(kurtosis, 0.75);
    return Math.sqrt(skew + (kurtosis >= 3 ? kurtosis : 3 + (kurtosis - 3) / inputs.dimension()));
  }
}

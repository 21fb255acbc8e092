package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.noise.spi.NoiseModel;

/**
 * Features of any marginal and any covariance, with Y = ⟨θ, φ⟩ + σW. By default φ = Aξ mixes
 * independent draws ξ, standardised if they have a variance. With a normal copula, every feature
 * has exactly that marginal.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CorrelatedDesign(
    Mixing mixing,
    NoiseModel marginal,
    Optional<Copula> copula,
    double[] deviations,
    double[] theta,
    double sigma)
    implements Design {
  enum Structure {
    CHAIN,
    EQUAL
  }

  private boolean hasVariance() {
    return Double.isFinite(marginal.variance());
  }

  @Override
  public int dimension() {
    return theta.length;
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    double mean = marginal.mean();
    double deviation = hasVariance() ? Math.sqrt(marginal.variance()) : 1;
    double[][] draws = new double[dimension()][];
    Arrays.setAll(
        draws,
        j ->
            copula.isPresent()
                ? random.nextGaussians(n)
                : Vectors.generate(n, i -> (marginal.sample(random) - mean) / deviation));
    double[][] mixed = mixing.apply(draws);
    double[][] columns = new double[dimension()][];
    Arrays.setAll(
        columns,
        j ->
            Vectors.scaled(
                deviations[j],
                copula
                    .map(map -> Arrays.stream(mixed[j]).map(map::value).toArray())
                    .orElse(mixed[j])));
    return TrueCoefficients.sample(columns, theta, sigma, noise, i -> 1, n, random);
  }

  @Override
  public double[][] gram() {
    if (!hasVariance()) {
      DesignKinds.requireDense(dimension());
      return Vectors.diagonal(Vectors.filled(dimension(), 1));
    }
    double[][] normal = Columns.crossProducts(mixing.rows(), null, dimension());
    Map<Double, Double> known = new HashMap<>();
    return IntStream.range(0, dimension())
        .mapToObj(
            j ->
                Vectors.generate(
                    dimension(),
                    k ->
                        deviations[j]
                            * deviations[k]
                            * (j == k
                                ? 1
                                : copula
                                    .map(
                                        map ->
                                            known.computeIfAbsent(normal[j][k], map::correlation))
                                    .orElse(normal[j][k]))))
        .toArray(double[][]::new);
  }

  @Override
  public Optional<ToDoubleFunction<double[]>> squaredNorm() {
    if (!hasVariance()) {
      return Optional.of(error -> Vectors.dot(error, error));
    }
    return mixing
        .squaredNorm()
        .filter(unused -> copula.isEmpty())
        .map(plain -> error -> plain.applyAsDouble(ScaledRows.times(error, deviations)));
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    return theta.clone();
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return RawMoments.scaled(noise::moment, sigma, 2);
  }

  @Override
  public Optional<double[]> featureMeans() {
    return Optional.of(new double[dimension()]);
  }

  @Override
  public Accuracy accuracy(NoiseModel noise) {
    return hasVariance() ? Accuracy.EXACT : Accuracy.NONE;
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    private static final Parameter<NoiseModel> MARGINAL =
        Parameter.plugin(
                "marginal",
                NoiseModel.KIND,
                "the distribution of the draws; it is standardised if it has a variance")
            .withDefault("gaussian");
    private static final Parameter<Double> RHO =
        Parameter.number("rho", Range.above(-1).below(1), "the correlation of neighbours")
            .withDefault("0");
    private static final Parameter<Structure> STRUCTURE =
        Parameter.choice(
                "structure",
                Structure.class,
                "features j and k have the correlation rho^|j - k|, or rho")
            .withDefault("chain");
    private static final Parameter<List<Double>> CORRELATIONS =
        Parameter.numbers(
                "correlations",
                Range.atLeast(-1).atMost(1),
                "in place of those, any matrix: its entries below the diagonal, row by row")
            .optional();
    private static final Parameter<Expression> VARIANCES =
        Parameter.expression("variance", "that of feature j, such as j or 1/j^2").withDefault("1");
    private static final Parameter<Boolean> COPULA =
        Parameter.flag(
                "copula",
                "whether to transform correlated normals, so that each feature keeps the marginal;"
                    + " the correlations are then those of the normals")
            .withDefault("false");

    public Plugin() {
      super(
          "correlated",
          "Features of any marginal, even without a variance, and any covariance",
          DesignKinds.D,
          DesignKinds.SIGMA,
          MARGINAL,
          RHO,
          STRUCTURE,
          CORRELATIONS,
          VARIANCES,
          COPULA,
          TrueCoefficients.THETA);
    }

    @Override
    public Design create(Arguments arguments) {
      int d = arguments.get(DesignKinds.D);
      NoiseModel marginal = arguments.get(MARGINAL);
      if (!marginal.isIndependent() || !(marginal.variance() > 0)) {
        throw new InvalidInputException("the marginal must vary, and have independent draws");
      }
      Expression variance = arguments.get(VARIANCES).usingOnly(name -> name.equals("j"), "j and d");
      double[] deviations =
          Vectors.generate(
              d,
              j ->
                  Math.sqrt(
                      variance.value(name -> name.equals("j") ? new double[] {j + 1} : null)));
      if (!Arrays.stream(deviations).allMatch(deviation -> deviation > 0)) {
        throw new InvalidInputException("every variance must be positive");
      }
      return new CorrelatedDesign(
          mixing(arguments, d),
          marginal,
          arguments.get(COPULA) ? Optional.of(new Copula(marginal)) : Optional.empty(),
          deviations,
          TrueCoefficients.of(arguments, d),
          arguments.get(DesignKinds.SIGMA));
    }

    private static Mixing mixing(Arguments arguments, int d) {
      Optional<List<Double>> given = arguments.find(CORRELATIONS);
      if (given.isEmpty() && arguments.get(STRUCTURE) == Structure.CHAIN) {
        return Mixing.chain(d, arguments.get(RHO));
      }
      DesignKinds.requireDense(d);
      if (given.isPresent() && (given.get().size() != d * (d - 1) / 2 || arguments.get(RHO) != 0)) {
        throw new InvalidInputException(
            "correlations needs " + d * (d - 1) / 2 + " values, and cannot go with rho");
      }
      double[][] matrix =
          IntStream.range(0, d)
              .mapToObj(
                  j ->
                      Vectors.generate(
                          d,
                          k ->
                              k >= j
                                  ? (k == j ? 1 : 0)
                                  : given
                                      .map(all -> all.get(j * (j - 1) / 2 + k))
                                      .orElse(arguments.get(RHO))))
              .toArray(double[][]::new);
      Cholesky factor = new Cholesky(d);
      if (!factor.factor(matrix, 1e-12)) {
        throw new InvalidInputException("these correlations are not positive definite");
      }
      return new Mixing.Dense(
          IntStream.range(0, d)
              .mapToObj(j -> Vectors.generate(d, k -> k <= j ? factor.lower()[j][k] : 0))
              .toArray(double[][]::new));
    }

    @Override
    public List<String> examples() {
      return List.of(
          "correlated:d=3,marginal=laplace,rho=0.5,structure=equal,variance=j",
          "correlated:d=3,marginal=uniform,rho=0.7,copula=true",
          "correlated:d=3,correlations=0.5/-0.2/0.3");
    }
  }
}

package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.designs.spi.Moments;
import org.robustls.noise.spi.NoiseModel;

/**
 * Centred features φ = Aξ·s with ξ standard normal, and Y = ⟨θ, φ⟩ + σW·exp(hw). The factor s is 1,
 * or makes φ a multivariate t of the same covariance. w is the normal score of the first feature:
 * for normal features that is the feature standardised, and for a t it keeps the variance finite.
 */
public final class EllipticalDesign implements Design {
  /** The integrand is smooth and falls faster than exp(5w − w²/4), so this is exact to rounding. */
  private static final double TILT_STEP = 0.125;

  private static final double TILT_REACH = 26;

  private static final double NORMAL = Double.POSITIVE_INFINITY;
  private static final NormalDistribution GAUSS = NormalDistribution.of(0, 1);

  private static final NoiseModel STANDARD_NORMAL =
      new NoiseModel() {
        @Override
        public double sample(RandomStream random) {
          return random.nextGaussian();
        }

        @Override
        public boolean isNormal() {
          return true;
        }

        @Override
        public double moment(int order) {
          return tiltedMoment(order, 0);
        }

        @Override
        public double tiltedMoment(int order, double tilt) {
          return RawMoments.normal(order, tilt, 0, 1);
        }
      };

  private final Mixing mixing;
  private final double df;
  private final double sigma;
  private final double[] theta;
  private final double spread;

  /** The standard deviation of the first feature. */
  private final double first;

  private EllipticalDesign(Mixing mixing, double df, Arguments arguments) {
    this.mixing = mixing;
    this.df = df;
    sigma = arguments.get(DesignKinds.SIGMA);
    theta = TrueCoefficients.of(arguments, mixing.dimension());
    spread = arguments.get(TrueCoefficients.SPREAD);
    first = Vectors.norm(mixing.row(0));
    if (spread != 0 && first == 0) {
      throw new InvalidInputException("heteroskedasticity needs a first feature that varies");
    }
  }

  private static Design withSpectrum(double[] eigenvalues, Arguments arguments) {
    return new EllipticalDesign(
        new Mixing.Diagonal(Arrays.stream(eigenvalues).map(Math::sqrt).toArray()),
        NORMAL,
        arguments);
  }

  @Override
  public int dimension() {
    return mixing.dimension();
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    double[][] columns = normalFeatures(n, random);
    if (df < NORMAL) {
      double[] factors =
          Vectors.generate(n, i -> Math.sqrt((df - 2) / (2 * random.nextGamma(df / 2))));
      Arrays.stream(columns)
          .forEach(column -> Kernels.ACTIVE.multiply(column, factors, 0, n, column));
    }
    return TrueCoefficients.sample(
        columns,
        theta,
        sigma,
        noise,
        i -> spread == 0 ? 1 : Math.exp(spread * normalScore(columns[0][i] / first)),
        n,
        random);
  }

  private double[][] normalFeatures(int n, RandomStream random) {
    double[][] normals = new double[dimension()][];
    Arrays.setAll(normals, j -> random.nextGaussians(n));
    return mixing.apply(normals);
  }

  private double normalScore(double standardised) {
    if (df == NORMAL) {
      return standardised;
    }
    double tail =
        TDistribution.of(df).survivalProbability(Math.abs(standardised) * Math.sqrt(df / (df - 2)));
    return Math.copySign(
        GAUSS.inverseSurvivalProbability(Math.max(tail, Double.MIN_NORMAL)), standardised);
  }

  /** E ξ·exp(hw) for the standardised first feature ξ, by the midpoint rule in w. */
  private double tilt() {
    if (df == NORMAL || spread == 0) {
      return spread * Math.exp(spread * spread / 2);
    }
    TDistribution student = TDistribution.of(df);
    double sum = 0;
    for (double w = TILT_STEP / 2; w < TILT_REACH; w += TILT_STEP) {
      sum +=
          student.inverseSurvivalProbability(GAUSS.survivalProbability(w))
              * 2
              * Math.sinh(spread * w)
              * GAUSS.density(w);
    }
    return sum * TILT_STEP * Math.sqrt((df - 2) / df);
  }

  /** How much of a noise that is not centred the standardised first feature explains. */
  private double absorbed(NoiseModel noise) {
    return noise.mean() == 0 ? 0 : sigma * noise.mean() * tilt();
  }

  @Override
  public Optional<double[]> featureMeans() {
    return Optional.of(new double[dimension()]);
  }

  @Override
  public double[][] gram() {
    return Columns.crossProducts(mixing.rows(), null, dimension());
  }

  @Override
  public Optional<ToDoubleFunction<double[]>> squaredNorm() {
    return mixing.squaredNorm();
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    double[] best = theta.clone();
    best[0] += spread == 0 ? 0 : absorbed(noise) / first;
    return best;
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return RawMoments.scaled(noise::moment, sigma, 2) * Math.exp(2 * spread * spread)
        - Math.pow(absorbed(noise), 2);
  }

  @Override
  public Moments moments(Risk risk) {
    if (df < NORMAL) {
      return new StudentLaw(risk, df, theta, sigma, spread != 0);
    }
    // The closed forms take the first whitened coordinate as the one that spreads the noise.
    boolean aligned = Arrays.stream(risk.gramRoot()).skip(1).allMatch(row -> row[0] == 0);
    return spread == 0 || aligned
        ? new IndependentLaw(
            risk, new IndependentDesign(theta, sigma, STANDARD_NORMAL, spread, false, 1))
        : Design.super.moments(risk);
  }

  @AutoService(DesignProvider.class)
  public static final class Elliptical extends DesignProvider {
    private static final Parameter<Double> DF =
        Parameter.number(
                "df",
                Range.above(2).atMost(1e9),
                "the degrees of freedom of a multivariate t; without it, normal")
            .optional();
    private static final Parameter<Double> RHO =
        Parameter.number(
                "rho",
                Range.above(-1).below(1),
                "features j and k have the correlation rho^|j - k|")
            .withDefault("0");

    public Elliptical() {
      super(
          "elliptical",
          "Correlated normal or multivariate t features of unit variance",
          DesignKinds.D,
          DesignKinds.SIGMA,
          DF,
          RHO,
          TrueCoefficients.THETA,
          TrueCoefficients.SPREAD);
    }

    @Override
    public Design create(Arguments arguments) {
      return new EllipticalDesign(
          Mixing.chain(arguments.get(DesignKinds.D), arguments.get(RHO)),
          arguments.find(DF).orElse(NORMAL),
          arguments);
    }

    @Override
    public List<String> examples() {
      return List.of(
          "elliptical:d=3,rho=0.7,heteroskedasticity=0.3",
          "elliptical:d=4,df=2.5,theta=sparse(k=2)",
          "elliptical:d=3,df=12,rho=-0.5,theta=sphere,heteroskedasticity=0.3");
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Inc extends DesignProvider {
    public Inc() {
      super(
          "inc",
          "The paper's independent standard normal features",
          DesignKinds.D,
          DesignKinds.SIGMA,
          TrueCoefficients.THETA,
          TrueCoefficients.SPREAD);
    }

    @Override
    public Design create(Arguments arguments) {
      return withSpectrum(Vectors.filled(arguments.get(DesignKinds.D), 1), arguments);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Hcc extends DesignProvider {
    private static final Parameter<Integer> D = DesignKinds.dimension(DataSet.MAX_DENSE_DIMENSION);
    private static final Parameter<Integer> SEED =
        Parameter.integer(
                "seed",
                0,
                Integer.MAX_VALUE,
                "the seed of the matrix A, which all replications share")
            .withDefault("1");

    public Hcc() {
      super(
          "hcc",
          "The paper's highly correlated normal features: Q = AA', A uniform on [0, 1]",
          D,
          DesignKinds.SIGMA,
          SEED,
          TrueCoefficients.THETA,
          TrueCoefficients.SPREAD);
    }

    @Override
    public Design create(Arguments arguments) {
      int d = arguments.get(D);
      RandomStream random = RandomStream.of(arguments.get(SEED), "hcc", d);
      return new EllipticalDesign(
          new Mixing.Dense(
              IntStream.range(0, d)
                  .mapToObj(j -> Vectors.generate(d, k -> random.nextUniform()))
                  .toArray(double[][]::new)),
          NORMAL,
          arguments);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class AnySpectrum extends DesignProvider {
    private static final Parameter<Integer> D =
        Parameter.integer(
                "d",
                1,
                DataSet.MAX_DIMENSION - 1,
                "the number of features: 10, or as many as the spectrum has")
            .optional();
    private static final Parameter<Double> DECAY =
        Parameter.number("decay", Range.atLeast(0).atMost(20), "eigenvalue j of Q is j^-decay")
            .withDefault("0");
    private static final Parameter<List<Double>> SPECTRUM =
        Parameter.numbers(
                "spectrum",
                Range.atLeast(0).atMost(1e30),
                "the eigenvalues of Q, in place of decay")
            .optional();

    public AnySpectrum() {
      super(
          "gaussian",
          "Normal features with any spectrum (section 3.2.1)",
          D,
          DesignKinds.SIGMA,
          DECAY,
          SPECTRUM,
          TrueCoefficients.THETA,
          TrueCoefficients.SPREAD);
    }

    @Override
    public Design create(Arguments arguments) {
      double[] spectrum =
          arguments
              .find(SPECTRUM)
              .map(Doubles::toArray)
              .orElseGet(
                  () ->
                      Vectors.generate(
                          arguments.find(D).orElse(10),
                          j -> Math.pow(j + 1, -arguments.get(DECAY))));
      if (arguments.find(SPECTRUM).isPresent()
          && (arguments.get(DECAY) != 0
              || arguments.find(D).orElse(spectrum.length) != spectrum.length)) {
        throw new InvalidInputException("a spectrum must have d values, and cannot go with decay");
      }
      if (Vectors.sum(spectrum) == 0 || spectrum.length > DataSet.MAX_DIMENSION - 1) {
        throw new InvalidInputException(
            "a spectrum needs a positive value, and at most "
                + (DataSet.MAX_DIMENSION - 1)
                + " values");
      }
      return withSpectrum(spectrum, arguments);
    }
  }
}

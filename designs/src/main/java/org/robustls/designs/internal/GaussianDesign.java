package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.internal.statistics.RawMoments;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.law.IndependentLaw;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.designs.spi.Moments;
import org.robustls.noise.spi.NoiseModel;

/** Centred normal features φ = Aξ, with Y = ⟨θ*, φ⟩ + σW and θ* = (10, …, 10). */
public final class GaussianDesign implements Design {
  private static final NoiseModel STANDARD_NORMAL =
      new NoiseModel() {
        @Override
        public double sample(RandomStream random) {
          return random.nextGaussian();
        }

        @Override
        public double moment(int order) {
          return RawMoments.normal(order, 0, 0, 1);
        }
      };

  private final double[][] mixing;
  private final boolean diagonal;
  private final double sigma;

  private GaussianDesign(double[][] mixing, boolean diagonal, double sigma) {
    this.mixing = mixing;
    this.diagonal = diagonal;
    this.sigma = sigma;
  }

  private static Design withSpectrum(double[] eigenvalues, double sigma) {
    return new GaussianDesign(
        Vectors.diagonal(Arrays.stream(eigenvalues).map(Math::sqrt).toArray()), true, sigma);
  }

  @Override
  public Moments moments(Risk risk) {
    return IndependentLaw.gaussian(
        risk, new IndependentDesign(dimension(), sigma, STANDARD_NORMAL, 0));
  }

  @Override
  public int dimension() {
    return mixing.length;
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    double[][] normals = new double[dimension()][];
    Arrays.setAll(normals, j -> random.nextGaussians(n));
    double[][] columns = new double[dimension()][];
    for (int j = 0; j < columns.length; j++) {
      if (diagonal) {
        columns[j] = mixing[j][j] == 1 ? normals[j] : Vectors.scaled(mixing[j][j], normals[j]);
      } else {
        columns[j] = new double[n];
        Columns.residuals(normals, columns[j], Vectors.scaled(-1, mixing[j]), columns[j]);
      }
    }
    return linear(columns, Vectors.generate(n, i -> sigma * noise.sample(random)));
  }

  /** Adds ⟨θ*, φ⟩ to the errors, in place. */
  static DataSet linear(double[][] columns, double[] errors) {
    Columns.residuals(
        columns, errors, Vectors.filled(columns.length, -DesignKinds.COEFFICIENT), errors);
    return DataSet.ofColumns(columns, errors);
  }

  @Override
  public double[][] gram() {
    return Columns.crossProducts(mixing, null, dimension());
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    return Vectors.filled(dimension(), DesignKinds.COEFFICIENT);
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return RawMoments.scaled(noise::moment, sigma, 2);
  }

  @AutoService(DesignProvider.class)
  public static final class Inc extends DesignProvider {
    public Inc() {
      super(
          "inc",
          "The paper's independent standard normal features",
          DesignKinds.D,
          DesignKinds.SIGMA);
    }

    @Override
    public Design create(Arguments arguments) {
      return withSpectrum(
          Vectors.filled(arguments.get(DesignKinds.D), 1), arguments.get(DesignKinds.SIGMA));
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Hcc extends DesignProvider {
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
          DesignKinds.D,
          DesignKinds.SIGMA,
          SEED);
    }

    @Override
    public Design create(Arguments arguments) {
      int d = arguments.get(DesignKinds.D);
      RandomStream random = RandomStream.of(arguments.get(SEED), "hcc", d);
      return new GaussianDesign(
          IntStream.range(0, d)
              .mapToObj(j -> Vectors.generate(d, k -> random.nextUniform()))
              .toArray(double[][]::new),
          false,
          arguments.get(DesignKinds.SIGMA));
    }
  }

  @AutoService(DesignProvider.class)
  public static final class AnySpectrum extends DesignProvider {
    private static final Parameter<Integer> D =
        Parameter.integer(
                "d",
                1,
                DataSet.MAX_DIMENSION,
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
          SPECTRUM);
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
      if (Vectors.sum(spectrum) == 0 || spectrum.length > DataSet.MAX_DIMENSION) {
        throw new InvalidInputException(
            "a spectrum needs a positive value, and at most " + DataSet.MAX_DIMENSION + " values");
      }
      return withSpectrum(spectrum, arguments.get(DesignKinds.SIGMA));
    }
  }
}

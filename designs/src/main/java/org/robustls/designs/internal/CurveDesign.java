package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.designs.spi.Moments;
import org.robustls.designs.spi.OnUnitInterval;
import org.robustls.noise.spi.NoiseModel;

/**
 * Y = 20X² − 10X − 5/3 + σW on a basis of functions of X in [0, 1]. X has the density 1 + a(2x − 1)
 * with a = 1 − 1/η, which lies between 1/η and η; it is uniform unless the design is adaptive. Q,
 * θ* and the risk come from a quadrature that is exact to rounding for these bases.
 */
public final class CurveDesign implements OnUnitInterval {
  private static final Parameter<Integer> D = DesignKinds.dimension(512);
  private static final Parameter<Integer> DEGREE =
      Parameter.integer("degree", 0, 5, "the degree of the splines, lowered to d - 1 if need be")
          .withDefault("3");

  private final Basis basis;
  private final double sigma;
  private final double eta;
  private final DataSet nodes;
  private final double[] weights;
  private final double[][] gram;

  CurveDesign(Basis basis, double sigma, double eta) {
    this.basis = basis;
    this.sigma = sigma;
    this.eta = eta;
    Quadrature rule = new Quadrature(basis.pieces());
    nodes = withoutNoise(rule.nodes);
    weights =
        Vectors.generate(
            rule.nodes.length,
            i -> rule.weights[i] * (1 + (1 - 1 / eta) * (2 * rule.nodes[i] - 1)));
    gram = Columns.crossProducts(nodes.columns(), weights, weights.length);
  }

  public static double curve(double x) {
    return 20 * x * x - 10 * x - 5.0 / 3;
  }

  @Override
  public DataSet withoutNoise(double[] inputs) {
    return at(inputs, Arrays.stream(inputs).map(CurveDesign::curve).toArray());
  }

  private DataSet at(double[] inputs, double[] response) {
    double[][] columns = Vectors.matrix(basis.size(), inputs.length);
    double[] row = new double[basis.size()];
    for (int i = 0; i < inputs.length; i++) {
      basis.functions().at(inputs[i], row);
      for (int j = 0; j < row.length; j++) {
        columns[j][i] = row[j];
      }
    }
    return DataSet.ofColumns(columns, response);
  }

  @Override
  public double[] inputs(int n, RandomStream random) {
    double tilt = 1 - 1 / eta;
    return Vectors.generate(
        n,
        i -> {
          double u = random.nextUniform();
          return tilt == 0
              ? u
              : 2 * u / (1 - tilt + Math.sqrt((1 - tilt) * (1 - tilt) + 4 * tilt * u));
        });
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    double[] inputs = inputs(n, random);
    NoiseModel series = noise.series();
    return at(inputs, Vectors.generate(n, i -> curve(inputs[i]) + sigma * series.sample(random)));
  }

  @Override
  public int dimension() {
    return basis.size();
  }

  @Override
  public double[][] gram() {
    return Vectors.copy(gram);
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    Cholesky factor = new Cholesky(dimension());
    if (!factor.factor(gram, 0)) {
      throw new ArithmeticException("the basis is not independent");
    }
    double shift = sigma * noise.mean();
    return factor.solve(
        Columns.products(
            nodes.columns(),
            Vectors.generate(weights.length, i -> weights[i] * (nodes.response()[i] + shift))));
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    double[] errors = nodes.residuals(bestCoefficients(noise));
    double shift = sigma * noise.mean();
    return Vectors.dot(
            weights,
            Arrays.stream(errors).map(error -> (error + shift) * (error + shift)).toArray())
        + sigma * sigma * noise.variance();
  }

  @Override
  public Moments moments(Risk risk) {
    return new CurveLaw(risk, this);
  }

  public Basis basis() {
    return basis;
  }

  public double sigma() {
    return sigma;
  }

  public double eta() {
    return eta;
  }

  /** The same basis with a uniform input. */
  public CurveDesign uniform() {
    return new CurveDesign(basis, sigma, 1);
  }

  /** The features and the curve at the quadrature's nodes. */
  public DataSet nodes() {
    return nodes;
  }

  /** The probability that each node stands for; shared. */
  public double[] weights() {
    return weights;
  }

  private static Design plain(Basis.Family family, Arguments arguments) {
    return new CurveDesign(
        Basis.of(family, arguments.get(D), arguments.find(DEGREE).orElse(0)),
        arguments.get(DesignKinds.SIGMA),
        1);
  }

  @AutoService(DesignProvider.class)
  public static final class Ts extends DesignProvider {
    public Ts() {
      super(
          "ts",
          "The paper's trigonometric series for a parabola; d must be even",
          D,
          DesignKinds.SIGMA);
    }

    @Override
    public Design create(Arguments arguments) {
      int d = arguments.get(D);
      if (d % 2 == 1) {
        throw new InvalidInputException(
            "d must be even, not " + d + ". Did you mean d=" + (d + 1) + "?");
      }
      return new CurveDesign(Basis.waves(d, 1, 1, d / 2), arguments.get(DesignKinds.SIGMA), 1);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Fourier extends DesignProvider {
    public Fourier() {
      super(
          "fourier",
          "The parabola on orthonormal cosines and sines, without a constant",
          D,
          DesignKinds.SIGMA);
    }

    @Override
    public Design create(Arguments arguments) {
      return plain(Basis.Family.FOURIER, arguments);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Histogram extends DesignProvider {
    public Histogram() {
      super("histogram", "The parabola on d equal bins", D, DesignKinds.SIGMA);
    }

    @Override
    public Design create(Arguments arguments) {
      return plain(Basis.Family.HISTOGRAM, arguments);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Haar extends DesignProvider {
    public Haar() {
      super("haar", "The parabola on the first d Haar wavelets", D, DesignKinds.SIGMA);
    }

    @Override
    public Design create(Arguments arguments) {
      return plain(Basis.Family.HAAR, arguments);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Splines extends DesignProvider {
    public Splines() {
      super("spline", "The parabola on d B-splines with equal knots", D, DesignKinds.SIGMA, DEGREE);
    }

    @Override
    public Design create(Arguments arguments) {
      return plain(Basis.Family.SPLINE, arguments);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class Adaptive extends DesignProvider {
    private static final Parameter<Basis.Family> BASIS =
        Parameter.choice("basis", Basis.Family.class, "the basis on [0, 1]").withDefault("fourier");
    private static final Parameter<Double> ETA =
        Parameter.number(
                "eta",
                Range.atLeast(1).atMost(1000),
                "the true density is within this factor of the assumed one")
            .withDefault("2");

    public Adaptive() {
      super(
          "adaptive",
          "A basis composed with an approximate distribution function (section 3.2.4)",
          D,
          DesignKinds.SIGMA,
          BASIS,
          ETA,
          DEGREE);
    }

    @Override
    public Design create(Arguments arguments) {
      return new CurveDesign(
          Basis.of(arguments.get(BASIS), arguments.get(D), arguments.get(DEGREE)),
          arguments.get(DesignKinds.SIGMA),
          arguments.get(ETA));
    }
  }
}

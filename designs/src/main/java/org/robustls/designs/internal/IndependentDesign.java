package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.designs.spi.Moments;
import org.robustls.noise.spi.NoiseModel;

/**
 * Section 3.2.2: φ₁ = 1 if there is an intercept, the other features are independent with mean 0
 * and deviation {@code scale}, and Y = ⟨θ, φ⟩ + σW·exp(hξ) for the first of them standardised.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record IndependentDesign(
    double[] theta,
    double sigma,
    NoiseModel marginal,
    double heteroskedasticity,
    boolean intercept,
    double scale)
    implements Design {
  @Override
  public int dimension() {
    return theta.length;
  }

  /** The index of the first feature that varies. */
  public int firstInput() {
    return intercept ? 1 : 0;
  }

  /** E ξᵏ·exp(tξ) for a standardised input ξ. */
  public double inputMoment(int order, double tilt) {
    double deviation = Math.sqrt(marginal.variance());
    double shift = -marginal.mean() / deviation;
    if (tilt == 0) {
      return order <= 2
          ? (order == 1 ? 0 : 1)
          : RawMoments.affine(
              order, shift, 1 / deviation, k -> RawMoments.scaled(marginal::moment, 1, k));
    }
    return Math.exp(tilt * shift)
        * RawMoments.affine(
            order, shift, 1 / deviation, k -> marginal.tiltedMoment(k, tilt / deviation));
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    double mean = marginal.mean();
    double deviation = Math.sqrt(marginal.variance());
    double[][] columns = new double[dimension()][];
    Arrays.setAll(
        columns,
        j ->
            j < firstInput()
                ? Vectors.filled(n, 1)
                : Vectors.generate(n, i -> scale * (marginal.sample(random) - mean) / deviation));
    return TrueCoefficients.sample(
        columns,
        theta,
        sigma,
        noise,
        i ->
            heteroskedasticity == 0
                ? 1
                : Math.exp(heteroskedasticity * columns[firstInput()][i] / scale),
        n,
        random);
  }

  private double size(int feature) {
    return feature < firstInput() ? 1 : scale;
  }

  @Override
  public Optional<double[]> featureMeans() {
    return Optional.of(Vectors.generate(dimension(), j -> j < firstInput() ? 1 : 0));
  }

  @Override
  public double[][] gram() {
    DesignKinds.requireDense(dimension());
    return Vectors.diagonal(Vectors.generate(dimension(), j -> size(j) * size(j)));
  }

  @Override
  public Optional<ToDoubleFunction<double[]>> squaredNorm() {
    return new Mixing.Diagonal(Vectors.generate(dimension(), this::size)).squaredNorm();
  }

  @Override
  public Moments moments(Risk risk) {
    return new IndependentLaw(risk, this);
  }

  /** The part of the error that the features explain when the noise is not centred. */
  private double[] absorbed(NoiseModel noise) {
    return Vectors.generate(
        dimension(),
        j ->
            j <= firstInput()
                ? sigma * noise.mean() * inputMoment(j + 1 - firstInput(), heteroskedasticity)
                : 0);
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    double[] absorbed = absorbed(noise);
    return Vectors.generate(dimension(), j -> theta[j] + absorbed[j] / size(j));
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return RawMoments.scaled(noise::moment, sigma, 2) * inputMoment(0, 2 * heteroskedasticity)
        - Vectors.dot(absorbed(noise), absorbed(noise));
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    private static final Parameter<NoiseModel> MARGINAL =
        Parameter.plugin("marginal", NoiseModel.KIND, "the distribution of each input, centred")
            .withDefault("gaussian");
    private static final Parameter<Boolean> INTERCEPT =
        Parameter.flag("intercept", "whether the first feature is the constant 1")
            .withDefault("true");
    private static final Parameter<Boolean> SCALED =
        Parameter.flag("scaled", "whether the inputs are scaled to unit variance")
            .withDefault("true");

    public Plugin() {
      super(
          "independent",
          "An intercept and independent inputs (section 3.2.2)",
          DesignKinds.D,
          DesignKinds.SIGMA,
          MARGINAL,
          TrueCoefficients.SPREAD,
          TrueCoefficients.THETA,
          INTERCEPT,
          SCALED);
    }

    @Override
    public Design create(Arguments arguments) {
      NoiseModel marginal = arguments.get(MARGINAL);
      if (!Double.isFinite(marginal.variance()) || !marginal.isIndependent()) {
        throw new InvalidInputException(
            "the marginal must have a finite variance and independent draws, or there is no Q to"
                + " measure risk with; the design correlated takes one without a variance");
      }
      IndependentDesign design =
          new IndependentDesign(
              TrueCoefficients.of(arguments, arguments.get(DesignKinds.D)),
              arguments.get(DesignKinds.SIGMA),
              marginal,
              arguments.get(TrueCoefficients.SPREAD),
              arguments.get(INTERCEPT),
              arguments.get(SCALED) ? 1 : Math.sqrt(marginal.variance()));
      if (design.heteroskedasticity != 0 && design.dimension() == design.firstInput()) {
        throw new InvalidInputException("heteroskedasticity needs d of at least 2");
      }
      if (!Double.isFinite(design.inputMoment(0, 2 * design.heteroskedasticity))) {
        throw new InvalidInputException(
            "with this marginal and heteroskedasticity the response has no known finite variance,"
                + " so there is no risk to measure; use a lighter-tailed marginal");
      }
      return design;
    }

    @Override
    public List<String> examples() {
      return List.of(
          "independent",
          "independent:d=3,marginal=uniform,heteroskedasticity=0.5",
          "independent:d=3,marginal=lomax(shape=4),scaled=false,intercept=false,theta=1/2/3");
    }
  }
}

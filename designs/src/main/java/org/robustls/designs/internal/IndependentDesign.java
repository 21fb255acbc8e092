package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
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

/** Section 3.2.2: φ₁ = 1, the others independent and standardised, Y = ⟨θ*, φ⟩ + σW·exp(hφ₂). */
public record IndependentDesign(
    int dimension, double sigma, NoiseModel marginal, double heteroskedasticity) implements Design {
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
    double[][] columns = new double[dimension][];
    Arrays.setAll(
        columns,
        j ->
            j == 0
                ? Vectors.filled(n, 1)
                : Vectors.generate(n, i -> (marginal.sample(random) - mean) / deviation));
    return GaussianDesign.linear(
        columns,
        Vectors.generate(
            n,
            i ->
                sigma
                    * noise.sample(random)
                    * (heteroskedasticity == 0
                        ? 1
                        : Math.exp(heteroskedasticity * columns[1][i]))));
  }

  @Override
  public double[][] gram() {
    return Vectors.diagonal(Vectors.filled(dimension, 1));
  }

  @Override
  public Moments moments(Risk risk) {
    return IndependentLaw.withIntercept(risk, this);
  }

  /** The part of the error that the features explain when the noise is not centred. */
  private double[] absorbed(NoiseModel noise) {
    return Vectors.generate(
        dimension, j -> j < 2 ? sigma * noise.mean() * inputMoment(j, heteroskedasticity) : 0);
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    return Vectors.step(Vectors.filled(dimension, DesignKinds.COEFFICIENT), 1, absorbed(noise));
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return RawMoments.scaled(noise::moment, sigma, 2) * inputMoment(0, 2 * heteroskedasticity)
        - Vectors.dot(absorbed(noise), absorbed(noise));
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    private static final Parameter<NoiseModel> MARGINAL =
        Parameter.plugin(
                "marginal", NoiseModel.KIND, "the distribution of each input, standardised")
            .withDefault("gaussian");
    private static final Parameter<Double> SPREAD =
        Parameter.number(
                "heteroskedasticity",
                Range.atLeast(-5).atMost(5),
                "the noise is multiplied by exp(this times the first input)")
            .withDefault("0");

    public Plugin() {
      super(
          "independent",
          "An intercept and independent inputs (section 3.2.2)",
          DesignKinds.D,
          DesignKinds.SIGMA,
          MARGINAL,
          SPREAD);
    }

    @Override
    public Design create(Arguments arguments) {
      IndependentDesign design =
          new IndependentDesign(
              arguments.get(DesignKinds.D),
              arguments.get(DesignKinds.SIGMA),
              arguments.get(MARGINAL),
              arguments.get(SPREAD));
      if (design.heteroskedasticity != 0 && design.dimension == 1) {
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
      return List.of("independent", "independent:d=3,marginal=uniform,heteroskedasticity=0.5");
    }
  }
}

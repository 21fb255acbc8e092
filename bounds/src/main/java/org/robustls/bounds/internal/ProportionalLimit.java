package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.noise.spi.NoiseModel;

/**
 * The excess risk r² of an M-estimator as d/n tends to γ, with normal features (El Karoui, Bean,
 * Bickel, Lim and Yu, 2013; Donoho and Montanari, 2016). With z = e + rN, it solves E prox′(z) = 1
 * − γ and E(z − prox(z))² = γr². For Huber's loss at the threshold k, z − prox(z) is (1 − k/t)
 * times z clipped at some t. The absolute loss is the case k = 0.
 */
public record ProportionalLimit(Loss loss, double threshold) implements RiskBound {
  private static final int POINTS_A_SIDE = 4000;
  private static final int DRAWS_A_POINT = 50;

  /** Below this γ, r is too small for the noise's grid, and r² is in proportion to γ. */
  private static final double LEAST_RATIO = 1e-4;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** So many deviations away, a normal tail is below rounding. */
  private static final double FAR = 9;

  enum Loss {
    SQUARED,
    HUBER,
    ABSOLUTE
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    double ratio = Setting.rank(constants) / n;
    Bound bound =
        Setting.withNormalFeatures(
                loss == Loss.SQUARED
                    ? Bound.of(constants, epsilon)
                    : Setting.withScaledNoise(Bound.withoutVariance(constants, epsilon)))
            .as(Bound.Relation.APPROXIMATION)
            .markedLimit()
            .inExpectation()
            .assuming("n > d", ratio < 1)
            .withDetail("gamma", ratio);
    if (loss == Loss.SQUARED || !bound.applies()) {
      return bound.plus("limit", constants.risk().errorAtOptimum() * ratio / (1 - ratio));
    }
    NoiseModel noise = constants.risk().noise();
    Optional<Atoms> exact = Atoms.ofDensity(noise, POINTS_A_SIDE);
    double scale = constants.noiseScale().orElseThrow();
    double solved = Math.max(LEAST_RATIO, ratio);
    double r =
        scale
            * error(
                exact.orElseGet(() -> sampled(noise)),
                loss == Loss.HUBER ? threshold / scale : 0,
                solved);
    return (exact.isPresent()
            ? bound
            : bound.assumingUnverified("the noise that a large sample shows", true))
        .about(loss == Loss.HUBER ? "huber:threshold=" + Text.exact(threshold) : "l1")
        .plus("limit", r * r * ratio / solved);
  }

  private static Atoms sampled(NoiseModel noise) {
    RandomStream random = RandomStream.of(1);
    double[] draws =
        DoubleStream.generate(() -> noise.sample(random))
            .limit((long) DRAWS_A_POINT * POINTS_A_SIDE)
            .sorted()
            .toArray();
    return Atoms.of(
        Vectors.generate(POINTS_A_SIDE, k -> draws[k * DRAWS_A_POINT + DRAWS_A_POINT / 2]),
        Vectors.filled(POINTS_A_SIDE, 1));
  }

  /** r. With t = k + c, the first equation gives c for each r. */
  private static double error(Atoms noise, double k, double ratio) {
    return Roots.ofFalling(
        r -> {
          double c =
              Roots.ofFalling(
                  x ->
                      Math.log(ratio)
                          - Math.log(
                              Math.max(
                                  Double.MIN_NORMAL,
                                  x / (k + x) * noise.mean(e -> inside(e, r, k + x)))),
                  ratio * (1 + k));
          return Math.log(
              Math.pow(c / (k + c) / r, 2) * noise.mean(e -> clippedSquare(e, r, k + c)) / ratio);
        },
        Math.sqrt(ratio));
  }

  /** P(|e + rN| < t). */
  private static double inside(double e, double r, double t) {
    double margin = (t - Math.abs(e)) / r;
    return Math.abs(margin) > FAR
        ? (margin > 0 ? 1 : 0)
        : NORMAL.probability((-t - e) / r, (t - e) / r);
  }

  /** E min((e + rN)², t²). */
  private static double clippedSquare(double e, double r, double t) {
    return t * t
        + (e * e + r * r - t * t) * inside(e, r, t)
        - r * ((t + e) * NORMAL.density((t - e) / r) + (t - e) * NORMAL.density((t + e) / r));
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final double USUAL_THRESHOLD = 1.345;
    private static final Parameter<Loss> LOSS =
        Parameter.choice(
                "loss",
                Loss.class,
                "the loss; by default squared, or huber if there is a threshold")
            .optional();
    private static final Parameter<Double> THRESHOLD =
        Parameter.number(
                "threshold",
                Range.above(0).atMost(1e100),
                "Huber's, in the units of the response; by default " + USUAL_THRESHOLD)
            .optional();

    public Plugin() {
      super(
          "proportional-limit",
          "The risk of least squares, Huber or L1 when d grows with n (El Karoui and others 2013)",
          LOSS,
          THRESHOLD);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      Optional<Double> threshold = arguments.find(THRESHOLD);
      Loss loss = arguments.find(LOSS).orElse(threshold.isPresent() ? Loss.HUBER : Loss.SQUARED);
      if (threshold.isPresent() && loss != Loss.HUBER) {
        throw new InvalidInputException("only loss=huber has a threshold");
      }
      return new ProportionalLimit(loss, threshold.orElse(USUAL_THRESHOLD));
    }

    @Override
    public List<String> examples() {
      return List.of("proportional-limit", "proportional-limit:threshold=10");
    }
  }
}

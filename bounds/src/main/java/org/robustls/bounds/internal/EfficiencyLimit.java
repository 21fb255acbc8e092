package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.noise.spi.NoiseModel;

/**
 * With independent noise of density f, n times the excess risk tends at best to χ²(d)/I. With J =
 * f∘F⁻¹, Fisher's I = ∫J′² is the limit for regular estimators (Hájek, 1970). For convex losses, J
 * gives way to its least concave majorant (Feng, Kao, Xu and Samworth, 2024).
 */
public record EfficiencyLimit(Among among) implements RiskBound {
  private static final int POINTS_A_SIDE = 100_000;

  /** If half the points change I by more than this share, the density jumps or is too narrow. */
  private static final double SETTLED = 1e-3;

  enum Among {
    REGULAR,
    CONVEX
  }

  /** A stretch of J. */
  private record Chord(double run, double rise) {
    double information() {
      return rise * (rise / run);
    }

    double slope() {
      return rise / run;
    }
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    NoiseModel noise = constants.risk().noise();
    Bound bound =
        Setting.withScaledNoise(Setting.unrestricted(Bound.withoutVariance(constants, epsilon)))
            .as(Bound.Relation.LOWER_BOUND)
            .markedLimit()
            .about("ols")
            .assuming(
                among == Among.REGULAR
                    ? "a regular estimator"
                    : "an estimator that minimises a convex loss",
                true)
            .assuming("a noise with a known density", !Double.isNaN(noise.density(1)));
    if (!bound.applies()) {
      return bound;
    }
    double variance = Math.pow(constants.noiseScale().orElseThrow(), 2);
    double information = information(noise, POINTS_A_SIDE);
    double d = Setting.rank(constants);
    return bound
        .assuming(
            "a density without jumps, so that its information is finite",
            Math.abs(information(noise, POINTS_A_SIDE / 2) / information - 1) < SETTLED)
        .plus(
            "quantile",
            variance
                * ChiSquaredDistribution.of(d).inverseSurvivalProbability(epsilon)
                / (information * n))
        .withDetail("information", information / variance)
        .withDetail("mean", variance * d / (information * n));
  }

  /**
   * Of the noise at unit scale. Pooling neighbours whose slope rises gives the least concave
   * majorant.
   */
  private double information(NoiseModel noise, int pointsASide) {
    double[] x = Atoms.grid(pointsASide);
    double[] f = Arrays.stream(x).map(noise::density).toArray();
    Deque<Chord> chords = new ArrayDeque<>();
    for (int k = 1; k < x.length; k++) {
      Chord chord = new Chord((x[k] - x[k - 1]) * (f[k] + f[k - 1]) / 2, f[k] - f[k - 1]);
      if (chord.run > Double.MIN_NORMAL) {
        while (among == Among.CONVEX
            && !chords.isEmpty()
            && chords.peek().slope() < chord.slope()) {
          Chord last = chords.pop();
          chord = new Chord(last.run + chord.run, last.rise + chord.rise);
        }
        chords.push(chord);
      }
    }
    return chords.stream().mapToDouble(Chord::information).sum();
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Among> AMONG =
        Parameter.choice("among", Among.class, "all regular estimators, or those of a convex loss")
            .withDefault("regular");

    public Plugin() {
      super(
          "efficiency-limit",
          "The best large-sample quantile for a noise with a density, from its Fisher information",
          AMONG);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new EfficiencyLimit(arguments.get(AMONG));
    }

    @Override
    public List<String> examples() {
      return List.of("efficiency-limit", "efficiency-limit:among=convex");
    }
  }
}

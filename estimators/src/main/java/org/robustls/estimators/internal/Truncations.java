package org.robustls.estimators.internal;

import com.google.auto.service.AutoService;
import java.util.OptionalDouble;
import java.util.Set;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.estimators.spi.Trait;
import org.robustls.estimators.spi.TruncationFunction;
import org.robustls.estimators.spi.TruncationProvider;

/** The built-in truncation functions, and the parameters shared by the estimators that take one. */
public final class Truncations {
  public static final Parameter<TruncationFunction> PSI =
      Parameter.plugin("psi", TruncationFunction.KIND, "the truncation function")
          .withDefault("paper");
  public static final Parameter<OptionalDouble> ALPHA =
      Parameter.numberOr(
              "alpha", Range.above(0), "auto", "the factor on squared residuals inside psi")
          .withDefault("auto");

  private Truncations() {}

  /** A fixed α carries the units of the response. */
  public static Set<Trait> traits(OptionalDouble fixedAlpha) {
    return fixedAlpha.isEmpty()
        ? EquivariantEstimator.equivariantAnd(Trait.AIMS_AT_MEAN)
        : Set.of(
            Trait.AIMS_AT_MEAN,
            Trait.RECOVERS_NOISELESS,
            Trait.REGRESSION_EQUIVARIANT,
            Trait.AFFINE_EQUIVARIANT);
  }

  /** −log(1 − x + x²/2) on [0, 1] and log 2 beyond. */
  @AutoService(TruncationProvider.class)
  public static final class Paper extends TruncationProvider implements TruncationFunction {
    /** The kernel multiplies the terms of a run, each from 1/2 to 2, and takes one logarithm. */
    private static final int RUN = 1000;

    /** Its products are accurate to about 1e-16 a row, so a smaller sum has under three digits. */
    private static final double TINY_A_ROW = 1e-13;

    public Paper() {
      super("paper", "Audibert and Catoni's: -log(1 - x + x^2/2), constant from 1 on");
    }

    @Override
    public TruncationFunction create(Arguments arguments) {
      return this;
    }

    @Override
    public double apply(double x) {
      double size = Math.min(1, Math.abs(x));
      return Math.copySign(Math.log1p(size * (size / 2 - 1)), x);
    }

    @Override
    public double slope(double x) {
      double size = Math.abs(x);
      return size < 1 ? (1 - size) / (1 + size * (size / 2 - 1)) : 0;
    }

    @Override
    public double sum(double alpha, double[] a, double[] b) {
      double sum = 0;
      for (int from = 0; from < a.length; from += RUN) {
        sum += Kernels.ACTIVE.truncatedSum(a, b, alpha, from, Math.min(a.length, from + RUN));
      }
      return Math.abs(sum) > TINY_A_ROW * a.length
          ? sum
          : TruncationFunction.super.sum(alpha, a, b);
    }
  }

  /** sign(x)·log(1 + |x| + x²/2), from Catoni (2012). */
  @AutoService(TruncationProvider.class)
  public static final class Widest extends TruncationProvider implements TruncationFunction {
    public Widest() {
      super("widest", "Catoni's widest: log(1 + x + x^2/2), unbounded");
    }

    @Override
    public TruncationFunction create(Arguments arguments) {
      return this;
    }

    @Override
    public double apply(double x) {
      double size = Math.abs(x);
      return Math.copySign(
          size < 1e100 ? Math.log1p(size * (1 + size / 2)) : 2 * Math.log(size) - Math.log(2), x);
    }

    @Override
    public double slope(double x) {
      return 2 / (1 + Math.abs(x) + 1 / (1 + Math.abs(x)));
    }
  }

  /** The identity on [−c, c], constant outside. */
  @AutoService(TruncationProvider.class)
  public static final class Clip extends TruncationProvider {
    private static final Parameter<Double> C =
        Parameter.number("c", Range.above(0), "where it turns flat").withDefault("1");

    public Clip() {
      super("clip", "The identity, cut off at -c and c", C);
    }

    @Override
    public TruncationFunction create(Arguments arguments) {
      double c = arguments.get(C);
      return x -> Math.max(-c, Math.min(c, x));
    }
  }
}

package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.bounds.Bound;
import org.robustls.bounds.SampleStatement;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.bounds.spi.SampleBound;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;

/**
 * Sign-perturbed sums (Csáji, Campi and Weyer, 2015). Rank ‖Q̂^(−1/2)Σφᵢ(Yᵢ − θᵀφᵢ)‖ among M − 1
 * copies whose terms get random signs. The θ for which it is not among the j largest cover the true
 * one with probability 1 − j/M. The statement is the least ellipsoid around least squares that is
 * sure to hold them.
 */
public record SignPerturbed(int sums, Optional<List<Double>> tested) implements SampleBound {
  /** An eigenvalue this near 1 is 1: one sign has fallen on all the rows that carry a direction. */
  private static final double ROUNDING = 1e-9;

  /** A copy is ψ − Az, for z = (nQ̂)^(1/2)(θ − θ̂); the sum itself is −z. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Copy(double[][] slope, double[] atFit) {
    double size(double[] z) {
      return Vectors.norm(Vectors.minus(atFit, Vectors.times(slope, z)));
    }

    /**
     * The largest ‖z‖² with ‖z‖ ≤ ‖ψ − Az‖, through its Lagrange dual. Every multiplier gives an
     * upper bound.
     */
    double reach() {
      Matrices.Spectrum axes = new Matrices.Spectrum(slope);
      double[] psi = Vectors.times(axes.vectors, atFit);
      double[] squares = ScaledRows.times(axes.values, axes.values);
      double room = 1 - Doubles.max(squares);
      if (room < ROUNDING) {
        return Double.POSITIVE_INFINITY;
      }
      return Least.of(
              excess -> {
                double multiplier = (1 + excess) / room;
                return IntStream.range(0, psi.length)
                    .mapToDouble(
                        k ->
                            multiplier
                                * psi[k]
                                * psi[k]
                                * (1
                                    + multiplier
                                        * squares[k]
                                        / (multiplier * (1 - squares[k]) - 1)))
                    .sum();
              },
              1e-8,
              10)
          .value();
    }
  }

  @Override
  public SampleStatement ofSample(DataSet data, Fit fit, double epsilon, RandomStream random) {
    int excluded = (int) Math.floor(epsilon * sums + ROUNDING);
    if (excluded == 0) {
      throw new InvalidInputException(
          "this confidence needs at least sums=" + (long) Math.ceil(1 / epsilon - ROUNDING));
    }
    LeastSquaresFit ols = LeastSquaresFit.of(data);
    if (ols.space().rank() == 0) {
      throw new InvalidInputException("it needs a feature that is not zero");
    }
    Optional<double[]> z = tested.map(theta -> distance(ols, Doubles.toArray(theta)));
    double[] reaches = new double[sums - 1];
    int larger = 0;
    double lot = random.nextUniform();
    for (int k = 0; k < reaches.length; k++) {
      Copy copy = copy(ols, random);
      reaches[k] = copy.reach();
      double excess = z.map(at -> copy.size(at) / Vectors.norm(at) - 1).orElse(0.0);
      larger += (Math.abs(excess) > ROUNDING ? excess > 0 : random.nextUniform() > lot) ? 1 : 0;
    }
    double radius = Selection.select(reaches, reaches.length, reaches.length - excluded);
    return new SampleStatement(
        "the mean squared error of the fitted values of ols on these rows",
        radius / data.rows(),
        1 - (double) excluded / sums,
        Bound.Status.PROVED,
        List.of(
            "a linear model that is right",
            "errors that are independent and symmetric given the features, with any tails and"
                + " sizes"),
        ols.space().rank() < data.dimension() ? List.of() : intervals(ols, radius),
        z.isPresent() ? Map.of("p_value", (larger + 1.0) / sums) : Map.of());
  }

  private static Copy copy(LeastSquaresFit ols, RandomStream random) {
    ColumnSpace space = ols.space();
    double[] signs = Vectors.generate(ols.residuals().length, i -> 2 * random.nextInt(2) - 1);
    return new Copy(
        Vectors.congruence(
            space.factor().inverseFactor(),
            Columns.crossProducts(space.columns(), signs, signs.length)),
        space
            .factor()
            .forward(Columns.products(space.columns(), ScaledRows.times(signs, ols.residuals()))));
  }

  private static double[] distance(LeastSquaresFit ols, double[] theta) {
    if (theta.length != ols.coefficients().length) {
      throw new InvalidInputException(
          "test must have " + ols.coefficients().length + " coefficients, not " + theta.length);
    }
    ColumnSpace space = ols.space();
    double[] move = space.working(Vectors.minus(theta, ols.coefficients()));
    return space
        .factor()
        .forward(Vectors.generate(move.length, j -> Vectors.dot(move, space.crossProducts()[j])));
  }

  private static List<SampleStatement.Interval> intervals(LeastSquaresFit ols, double radius) {
    return IntStream.range(0, ols.coefficients().length)
        .mapToObj(
            j -> {
              double half =
                  Math.sqrt(radius)
                      * Vectors.norm(ols.space().factor().forward(ols.space().originalRows()[j]));
              return new SampleStatement.Interval(
                  ols.coefficients()[j] - half, ols.coefficients()[j] + half);
            })
        .toList();
  }

  @AutoService(BoundProvider.class)
  public static final class Plugin extends BoundProvider {
    private static final Parameter<Integer> SUMS =
        Parameter.integer("sums", 2, 100_000, "M, the number of sums that are ranked")
            .withDefault("100");
    private static final Parameter<List<Double>> TEST =
        Parameter.numbers("test", Range.any(), "coefficients whose exact p-value is wanted")
            .optional();

    public Plugin() {
      super(
          "sign-perturbed",
          "An exact confidence region around least squares, for symmetric noise (Csaji, Campi and"
              + " Weyer 2015)",
          SUMS,
          TEST);
    }

    @Override
    public RiskBound create(Arguments arguments) {
      return new SignPerturbed(arguments.get(SUMS), arguments.find(TEST));
    }
  }
}

package org.robustls.estimators.internal.filter;

import com.google.auto.service.AutoService;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Diakonikolas and others (2019). In each round, fit ridge, project the rows' centred gradients on
 * their top singular vector, and drop the ε/2 share of the remaining rows that lie farthest along
 * it.
 */
public record Sever(double share, int rounds, LeastSquares ridge) implements Estimator {
  @Override
  public Fit fit(DataSet data, RandomStream random) {
    RetainedRows retained = new RetainedRows(data);
    for (int round = 0; ; round++) {
      DataSet rest = retained.data();
      Fit fit = ridge.fit(rest);
      int dropped = (int) Math.round(share / 2 * rest.rows());
      if (round == rounds
          || dropped == 0
          || rest.rows() - dropped <= data.dimension()
          || fit.status() == Fit.Status.EXACT_FIT) {
        return retained.spread(fit.withIterations(round));
      }
      double[] residuals = rest.residuals(fit.coefficients());
      double[][] gradients = rest.copy().columns();
      Arrays.stream(gradients)
          .forEach(column -> Kernels.ACTIVE.multiply(column, residuals, 0, column.length, column));
      double[] scores = RetainedRows.outlyingness(gradients, rest.rows());
      // Equal rows, as a point mass gives, must not all go or all stay.
      Set<Integer> farthest =
          Set.copyOf(
              IntStream.range(0, scores.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(place -> -scores[place]))
                  .limit(dropped)
                  .toList());
      retained.keep(place -> !farthest.contains(place));
    }
  }

  @Override
  public Set<Trait> traits() {
    return Sets.difference(ridge.traits(), Set.of(Trait.AFFINE_EQUIVARIANT, Trait.LEAST_SQUARES))
        .immutableCopy();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Double> SHARE =
        Parameter.number(
                "share",
                Range.atLeast(0).below(1),
                "epsilon, the share thought corrupt; each round drops half as many")
            .withDefault("0.1");
    private static final Parameter<Integer> ROUNDS =
        Parameter.integer("rounds", 0, 1000, "the number of rounds").withDefault("4");

    public Plugin() {
      super(
          "sever",
          "Drops the rows whose gradients stand out along their top singular vector",
          SHARE,
          ROUNDS,
          LeastSquares.LAMBDA);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Sever(
          arguments.get(SHARE),
          arguments.get(ROUNDS),
          new LeastSquares(OptionalDouble.of(arguments.get(LeastSquares.LAMBDA)), null));
    }
  }
}

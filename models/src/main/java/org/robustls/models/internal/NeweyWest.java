package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Influence;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * Newey and West's (1987) errors for rows in the order of time, with Bartlett's weights 1 − k/(L +
 * 1) and no prewhitening. Those are the squares of the sums over every window of L + 1 rows.
 */
public record NeweyWest(Optional<Integer> lags) implements Covariance {
  @Override
  public Errors estimate(Subject subject) {
    if (subject.problem().has(RowWeights.Meaning.FREQUENCY)) {
      throw new InvalidInputException(
          "newey-west needs one row for each time, so it takes no frequency weights");
    }
    Influence influence = subject.influence();
    int n = influence.rows();
    int used = lags.orElse(Math.min(n - 1, (int) (4 * Math.pow(n / 100.0, 2.0 / 9))));
    if (used >= n) {
      throw new InvalidInputException("newey-west needs more rows than lags, and there are " + n);
    }
    double[][] sums =
        IntStream.range(0, influence.dimension())
            .mapToObj(j -> windowSums(influence.on(j), used + 1))
            .toArray(double[][]::new);
    return Errors.of(
        "Newey-West with " + Text.count(used, "lag") + ", for rows in the order of time",
        Columns.crossProducts(sums, Vectors.filled(n + used, 1.0 / (used + 1)), n + used),
        n - subject.rank());
  }

  private static double[] windowSums(double[] values, int width) {
    double[] sums = new double[values.length + width - 1];
    double sum = 0;
    for (int end = 0; end < sums.length; end++) {
      sum += (end < values.length ? values[end] : 0) - (end >= width ? values[end - width] : 0);
      sums[end] = sum;
    }
    return sums;
  }

  @Override
  public boolean heedsFixedEffects() {
    return true;
  }

  @Override
  public boolean heedsWeights() {
    return true;
  }

  @AutoService(CovarianceProvider.class)
  public static final class Plugin extends CovarianceProvider {
    private static final Parameter<Integer> LAGS =
        Parameter.integer(
                "lags",
                0,
                1_000_000,
                "how many rows apart the noise may be correlated; else 4(n/100)^(2/9)")
            .optional();

    public Plugin() {
      super(
          "newey-west",
          "For noise that is correlated over time; the rows must be in that order",
          LAGS);
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new NeweyWest(arguments.find(LAGS));
    }
  }
}

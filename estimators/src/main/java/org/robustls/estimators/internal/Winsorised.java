package org.robustls.estimators.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Selection;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * What experimenters do: cap the response at its own quantiles, then fit least squares. Data
 * without noise are left as they are.
 */
public record Winsorised(double lower, double upper) implements Estimator {
  @Override
  public Fit fit(DataSet data, RandomStream random) {
    Fit plain = LeastSquares.ORDINARY.fit(data);
    if (plain.status() == Fit.Status.EXACT_FIT) {
      return plain;
    }
    double[] response = data.response();
    double[] sorted = Arrays.stream(response).sorted().toArray();
    double floor = Selection.quantileOfSorted(sorted, lower);
    double cap = Selection.quantileOfSorted(sorted, upper);
    Fit capped =
        LeastSquares.ORDINARY.fit(
            data.withResponse(
                Arrays.stream(response).map(y -> Math.max(floor, Math.min(cap, y))).toArray()));
    // Without its influence, which would take the caps as known.
    return Fit.of(capped.coefficients())
        .withStatus(capped.status())
        .withScale(capped.scale().orElseThrow())
        .withDiagnostic("floor", floor)
        .withDiagnostic("cap", cap)
        .withDiagnostic(
            "rows_capped",
            (double) Arrays.stream(response).filter(y -> y < floor || y > cap).count());
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.RECOVERS_NOISELESS, Trait.SCALE_EQUIVARIANT, Trait.AFFINE_EQUIVARIANT);
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Range LEVELS = Range.atLeast(0).atMost(1);
    private static final Parameter<Double> UPPER =
        Parameter.number("upper", LEVELS, "the quantile at which the response is capped")
            .withDefault("0.99");
    private static final Parameter<Double> LOWER =
        Parameter.number("lower", LEVELS, "the quantile to which it is raised").withDefault("0");

    public Plugin() {
      super(
          "winsorised",
          "Least squares on a response that is capped at its quantiles",
          UPPER,
          LOWER);
    }

    @Override
    public Estimator create(Arguments arguments) {
      if (arguments.get(LOWER) >= arguments.get(UPPER)) {
        throw new InvalidInputException("lower must be below upper");
      }
      return new Winsorised(arguments.get(LOWER), arguments.get(UPPER));
    }
  }
}

package org.robustls.experiments;

import com.google.auto.service.AutoService;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;

/**
 * An estimator that misbehaves on the samples whose first response is above a threshold, and counts
 * its fits.
 */
@AutoService(EstimatorProvider.class)
public final class Unruly extends EstimatorProvider {
  static final AtomicInteger FITS = new AtomicInteger();
  static final AtomicBoolean BROKEN = new AtomicBoolean();

  private static final Parameter<String> FAULT =
      Parameter.text("fault", "what it does").withDefault("none");
  private static final Parameter<Double> ABOVE =
      Parameter.number("above", Range.any(), "when").withDefault("0");

  public Unruly() {
    super("unruly", "For tests", FAULT, ABOVE);
  }

  @Override
  public Estimator create(Arguments arguments) {
    return (data, random) -> {
      FITS.incrementAndGet();
      Fit fit = Estimators.leastSquares(data);
      switch (data.response()[0] > arguments.get(ABOVE) ? arguments.get(FAULT) : "none") {
        case "throw" -> throw new IllegalStateException("=broken, \"badly\"");
        case "flaky" -> {
          if (BROKEN.get()) {
            throw new IllegalStateException("the licence server is down");
          }
        }
        case "wander" -> fit = fit.withStatus(Fit.Status.NOT_CONVERGED);
        case "nan" -> fit = Fit.of(Vectors.filled(data.dimension(), Double.NaN));
        case "scribble" -> Arrays.fill(data.response(), 0);
        case "hang" -> {
          while (FITS.get() >= 0) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
          }
        }
        default -> {}
      }
      return fit;
    };
  }
}

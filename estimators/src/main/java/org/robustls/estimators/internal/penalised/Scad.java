package org.robustls.estimators.internal.penalised;

import com.google.auto.service.AutoService;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.PenaltyProvider;

/** Fan and Li (2001): p′(t) = min(λ, (aλ − t)₊/(a − 1)). */
@AutoService(PenaltyProvider.class)
public final class Scad extends PenaltyProvider {
  private static final Parameter<Double> A =
      Parameter.number("a", Range.above(2), "slopes beyond a times the strength are not shrunk")
          .withDefault("3.7");

  public Scad() {
    super("scad", "The smoothly clipped absolute deviation", A);
  }

  @Override
  public Penalty create(Arguments arguments) {
    double a = arguments.get(A);
    return (size, strength) -> Math.min(strength, Math.max(0, a * strength - size) / (a - 1));
  }
}

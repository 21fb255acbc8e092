package org.robustls.estimators.internal.penalised;

import com.google.auto.service.AutoService;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.PenaltyProvider;

/** Zhang (2010): p′(t) = (λ − t/γ)₊. */
@AutoService(PenaltyProvider.class)
public final class Mcp extends PenaltyProvider {
  private static final Parameter<Double> GAMMA =
      Parameter.number(
              "gamma", Range.above(1), "slopes beyond gamma times the strength are not shrunk")
          .withDefault("3");

  public Mcp() {
    super("mcp", "The minimax concave penalty", GAMMA);
  }

  @Override
  public Penalty create(Arguments arguments) {
    double gamma = arguments.get(GAMMA);
    return (size, strength) -> Math.max(0, strength - size / gamma);
  }
}

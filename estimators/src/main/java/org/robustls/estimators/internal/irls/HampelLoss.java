package org.robustls.estimators.internal.irls;

import com.google.auto.service.AutoService;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.spi.LossProvider;
import org.robustls.estimators.spi.RobustLoss;

/** Hampel's three-part score: rising to a, level to b, falling to zero at c. */
public record HampelLoss(double a, double b, double c) implements RobustLoss {
  @Override
  public double weight(double u) {
    double size = Math.abs(u);
    return size <= a ? 1 : a / size * Math.max(0, Math.min(1, (c - size) / (c - b)));
  }

  @AutoService(LossProvider.class)
  public static final class Plugin extends LossProvider {
    private static final Parameter<Double> A =
        Parameter.number("a", Range.above(0), "where the score stops rising").withDefault("2");
    private static final Parameter<Double> B =
        Parameter.number("b", Range.above(0), "where it starts to fall").withDefault("4");
    private static final Parameter<Double> C =
        Parameter.number("c", Range.above(0), "where it reaches zero").withDefault("8");

    public Plugin() {
      super("hampel", "Hampel's three-part redescending loss", A, B, C);
    }

    @Override
    public RobustLoss create(Arguments arguments) {
      HampelLoss loss = new HampelLoss(arguments.get(A), arguments.get(B), arguments.get(C));
      if (loss.a > loss.b || loss.b >= loss.c) {
        throw new InvalidInputException("the knots must satisfy a <= b < c");
      }
      return loss;
    }
  }
}

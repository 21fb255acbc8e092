package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.function.DoubleUnaryOperator;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.text.Text;

/**
 * With V = E[φᵀQ⁻¹φ·e²], least squares has an excess risk of at most V/(n(1 − t)²(ε − δ)), where δ
 * is the chance of the {@link LowerTail} at t. The proof is in docs/proofs.md.
 */
@AutoService(BoundProvider.class)
public final class OlsMoments extends BoundProvider implements RiskBound {

  public OlsMoments() {
    super(
        "ols-moments",
        "Least squares, with a fourth moment of the features and a finite E[|phi|^2 e^2]");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {

    Bound bound =
        Setting.withFiniteWeights(Setting.unrestricted(Bound.of(constants, epsilon))).about("ols");
    if (!bound.applies()) {
      return bound;
    }
    LowerTail tail = LowerTail.of(constants);
    DoubleUnaryOperator factor =
        t -> LowerTail.overChance(epsilon - tail.chance(n, t)) / ((1 - t) * (1 - t));
    double t = LowerTail.best(factor);
    double least = 2 * tail.weightedLeverage() * Math.log(tail.dimension() / epsilon);
    return bound
        .assuming(
            "n above 2v log(d/epsilon), which is " + Text.rounded(least, 4) + " here",
            Double.isFinite(factor.applyAsDouble(t)))
        .plus("markov", factor.applyAsDouble(t) * constants.totalWeightedError().value() / n)
        .withDetail("t", t);
  }
}

package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.threads.Cores;
import org.robustls.estimators.Influence;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * HC3, with degrees of freedom that say how few rows carry it. A variance V = Σaᵢ² has 2V²/Var V of
 * them (Satterthwaite, 1946). With Var V taken from the same sample, one giant aᵢ both inflates V
 * and leaves two, which counts it twice; so they are multiplied by a constant, chosen on the tables
 * that {@code auto} was tuned on.
 */
public record Satterthwaite() implements Covariance {
  private static final double FACTOR = 1.5;

  @Override
  public Errors estimate(Subject subject) {
    Influence influence = subject.influence();
    double[] leverages = influence.leverages();
    double[] copies = subject.problem().copies();
    double spare = subject.problem().sampleSize() - subject.rank();
    return Errors.of(
        "sandwich (HC3), with Satterthwaite's degrees of freedom",
        influence.covariance(2, copies),
        Doubles.toArray(
            Cores.map(
                influence.dimension(),
                j -> Math.min(spare, degreesOfFreedom(influence.on(j), leverages, copies)))));
  }

  @Override
  public boolean heedsFixedEffects() {
    return true;
  }

  @Override
  public boolean heedsWeights() {
    return true;
  }

  private static double degreesOfFreedom(double[] effects, double[] leverages, double[] copies) {
    double unit = Vectors.binaryUnit(effects);
    double[] squares = effects;
    for (int i = 0; i < squares.length; i++) {
      double effect = effects[i] / unit / (1 - leverages[i]);
      squares[i] = effect * effect;
    }
    double[] counted = ScaledRows.times(squares, copies);
    double total = Vectors.sum(counted);
    return FACTOR
        * 2
        * total
        * total
        / Math.max(0, Vectors.dot(counted, squares) - total * total / Vectors.sum(copies));
  }

  @AutoService(CovarianceProvider.class)
  public static final class Plugin extends CovarianceProvider {
    public Plugin() {
      super("satterthwaite", "HC3, with fewer degrees of freedom where few rows carry it");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Satterthwaite();
    }
  }
}

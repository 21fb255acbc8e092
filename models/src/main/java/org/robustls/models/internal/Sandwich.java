package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Influence;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/** HC0 to HC3 (MacKinnon and White, 1985) from any fit's influence, on n − d degrees of freedom. */
public record Sandwich(int type) implements Covariance {
  @Override
  public Errors estimate(Subject subject) {
    double rows = subject.problem().sampleSize();
    double spare = rows - subject.rank();
    String label = "sandwich (HC" + type + ")";
    if (type >= 2) {
      return Errors.of(
          label, subject.influence().covariance(type - 1, subject.problem().copies()), spare);
    }
    Influence influence = subject.influence();
    SingletonRows lone = new SingletonRows(subject, influence);
    double[][] covariance = influence.covariance(0, lone.copies);
    Arrays.setAll(covariance, j -> Vectors.scaled(type == 1 ? rows / spare : 1, covariance[j]));
    return lone.noted(Errors.of(label, covariance, spare));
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
  public static final class Hc0 extends CovarianceProvider {
    public Hc0() {
      super("hc0", "White's sandwich, with no correction");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Sandwich(0);
    }
  }

  @AutoService(CovarianceProvider.class)
  public static final class Hc1 extends CovarianceProvider {
    public Hc1() {
      super("hc1", "The sandwich times n/(n - d)");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Sandwich(1);
    }
  }

  @AutoService(CovarianceProvider.class)
  public static final class Hc2 extends CovarianceProvider {
    public Hc2() {
      super("hc2", "The sandwich with each squared effect over 1 - leverage");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Sandwich(2);
    }
  }

  @AutoService(CovarianceProvider.class)
  public static final class Hc3 extends CovarianceProvider {
    public Hc3() {
      super("hc3", "The sandwich with each effect over 1 - leverage, as the jackknife has it");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Sandwich(3);
    }
  }
}

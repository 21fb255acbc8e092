package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Influence;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * The design-based errors of R's {@code svyglm}, for G rows or clusters drawn with replacement and
 * without strata: the sandwich times G/(G − 1), on G − d degrees of freedom.
 */
public record Survey() implements Covariance {
  @Override
  public Errors estimate(Subject subject) {
    Optional<Clusters> clusters =
        subject.clusters().isEmpty()
            ? Optional.empty()
            : Optional.of(Clusters.only(subject, "survey"));
    Influence influence = subject.influence();
    SingletonRows lone = new SingletonRows(subject, influence);
    double[] copies = lone.copies;
    double[][] plain =
        clusters
            .map(way -> way.sandwich(influence, copies))
            .orElseGet(() -> influence.covariance(0, copies));
    double units = clusters.map(way -> (double) way.count).orElse(subject.problem().sampleSize());
    Arrays.setAll(plain, j -> Vectors.scaled(units / (units - 1), plain[j]));
    int rank = FitSubject.rankBesideClusters(subject);
    return units > rank
        ? lone.noted(
            Errors.of(
                "survey sandwich"
                    + clusters.map(way -> " of " + way.count + " clusters").orElse(""),
                plain,
                units - rank))
        : Errors.none("there are no more clusters than coefficients", plain.length);
  }

  @Override
  public boolean heedsFixedEffects() {
    return true;
  }

  @Override
  public boolean heedsWeights() {
    return true;
  }

  @Override
  public boolean heedsClusters() {
    return true;
  }

  @AutoService(CovarianceProvider.class)
  public static final class Plugin extends CovarianceProvider {
    public Plugin() {
      super("survey", "Design-based errors for sampling weights, as R's svyglm without strata");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new Survey();
    }
  }
}

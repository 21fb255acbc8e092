package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Influence;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * CR0 (Liang and Zeger, 1986) and CR1, which multiplies it by G/(G − 1)·(n − 1)/(n − d), on G − 1
 * degrees of freedom. Two ways of clustering add theirs, less that of their intersection (Cameron,
 * Gelbach and Miller, 2011). As in fixest, d leaves out absorbed effects that are nested in the
 * clusters.
 */
public record ClusterSandwich(int type) implements Covariance {
  @Override
  public Errors estimate(Subject subject) {
    List<Clusters> ways = subject.clusters().stream().map(Clusters::new).toList();
    if (ways.isEmpty()) {
      throw new InvalidInputException("cr" + type + " needs --cluster");
    }
    Influence influence = subject.influence();
    double[][] total = Vectors.matrix(influence.dimension(), influence.dimension());
    SingletonRows lone = new SingletonRows(subject, influence);
    int rank = FitSubject.rankBesideClusters(subject);
    double n = subject.problem().sampleSize();
    ways.forEach(way -> add(total, 1, way, lone, influence, n, rank));
    if (ways.size() == 2) {
      add(total, -1, ways.get(0).within(ways.get(1)), lone, influence, n, rank);
    }
    Errors errors =
        Errors.of(
            "sandwich (CR"
                + type
                + ") of "
                + ways.stream().map(way -> "" + way.count).collect(Collectors.joining(" and "))
                + " clusters"
                + (type == 1 && rank < subject.rank()
                    ? ", not counting the fixed effects nested in them"
                    : ""),
            total,
            ways.stream().mapToInt(way -> way.count).min().orElseThrow() - 1.0);
    return IntStream.range(0, total.length).anyMatch(j -> total[j][j] < 0)
        ? lone.noted(errors)
            .withWarning(
                "two-way clustering gave a negative variance, as it can; that coefficient has no"
                    + " standard error")
        : lone.noted(errors);
  }

  private void add(
      double[][] total,
      double sign,
      Clusters clusters,
      SingletonRows lone,
      Influence influence,
      double n,
      int rank) {
    double factor = type == 0 ? 1 : clusters.count / (clusters.count - 1.0) * (n - 1) / (n - rank);
    double[][] part = clusters.sandwich(influence, lone.copies);
    for (int j = 0; j < total.length; j++) {
      Vectors.addScaled(total[j], sign * factor, part[j]);
    }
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
  public static final class Cr0 extends CovarianceProvider {
    public Cr0() {
      super(
          "cr0", "The sandwich of the clusters' summed effects, for one or two ways of clustering");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new ClusterSandwich(0);
    }
  }

  @AutoService(CovarianceProvider.class)
  public static final class Cr1 extends CovarianceProvider {
    public Cr1() {
      super("cr1", "CR0 times G/(G - 1) and (n - 1)/(n - d), as Stata has it");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new ClusterSandwich(1);
    }
  }
}

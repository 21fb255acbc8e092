package org.robustls.testkit;

import java.util.ArrayList;
import java.util.List;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.TruncationFunction;
import org.robustls.noise.spi.NoiseModel;

/**
 * Runs the checks that suit a plugin's kind and its declared traits. They are seeded, so they
 * repeat.
 */
public final class Contracts {
  private Contracts() {}

  /** Checks every example spec of every plugin that came from outside robustls. */
  public static List<Check> checkOutside(Plugins plugins) {
    return plugins.kinds().stream()
        .flatMap(
            kind ->
                plugins.providers(kind).stream()
                    .filter(provider -> plugins.source(provider).isPresent())
                    .flatMap(provider -> provider.examples().stream())
                    .flatMap(spec -> check(plugins, kind, spec).stream()))
        .toList();
  }

  /** Checks one spec. */
  public static List<Check> check(Plugins plugins, Kind<?> kind, String spec) {
    List<Object> created = new ArrayList<>();
    Checklist list = new Checklist(kind.name(), spec);
    list.check("can be created", () -> created.add(plugins.create(kind, spec)));
    created.forEach(plugin -> addChecks(list, plugins, kind, plugin));
    return list.results();
  }

  static void addChecks(Checklist list, Plugins plugins, Kind<?> kind, Object plugin) {
    if (kind.equals(Estimator.KIND)) {
      new EstimatorChecks((Estimator) plugin).addTo(list);
    } else if (kind.equals(TruncationFunction.KIND)) {
      FunctionChecks.add(list, (TruncationFunction) plugin);
    } else if (kind.equals(RobustLoss.KIND)) {
      FunctionChecks.add(list, (RobustLoss) plugin);
    } else if (kind.equals(ConstraintSet.KIND)) {
      FunctionChecks.add(list, (ConstraintSet) plugin);
    } else if (kind.equals(NoiseModel.KIND)) {
      DistributionChecks.add(list, (NoiseModel) plugin);
    } else if (kind.equals(Design.KIND)) {
      DistributionChecks.add(list, (Design) plugin, plugins);
    } else if (kind.equals(RiskBound.KIND)) {
      new BoundChecks((RiskBound) plugin, plugins).addTo(list);
    }
  }
}

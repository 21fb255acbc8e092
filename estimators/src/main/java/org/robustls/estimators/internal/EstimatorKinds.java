package org.robustls.estimators.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Penalty;
import org.robustls.estimators.spi.RobustLoss;
import org.robustls.estimators.spi.TruncationFunction;

/** Announces this module's kinds of plugin. */
@AutoService(ExtensionPoint.class)
public final class EstimatorKinds implements ExtensionPoint {
  @Override
  public List<Kind<?>> kinds() {
    return List.of(Estimator.KIND, TruncationFunction.KIND, RobustLoss.KIND, Penalty.KIND);
  }
}

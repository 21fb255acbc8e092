package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.metrics.spi.Metric;

/** Announces the metrics. */
@AutoService(ExtensionPoint.class)
public final class MetricKinds implements ExtensionPoint {
  @Override
  public List<Kind<?>> kinds() {
    return List.of(Metric.KIND);
  }
}

package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;

/** Announces the bounds. */
@AutoService(ExtensionPoint.class)
public final class BoundKinds implements ExtensionPoint {
  @Override
  public List<Kind<?>> kinds() {
    return List.of(RiskBound.KIND);
  }
}

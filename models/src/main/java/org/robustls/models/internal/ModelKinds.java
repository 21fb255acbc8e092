package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.models.spi.Covariance;

/** Announces this module's kind of plugin. */
@AutoService(ExtensionPoint.class)
public final class ModelKinds implements ExtensionPoint {
  @Override
  public List<Kind<?>> kinds() {
    return List.of(Covariance.KIND);
  }
}

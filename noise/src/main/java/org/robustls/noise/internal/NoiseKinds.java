package org.robustls.noise.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.noise.spi.NoiseModel;

/** Announces the noises. */
@AutoService(ExtensionPoint.class)
public final class NoiseKinds implements ExtensionPoint {
  @Override
  public List<Kind<?>> kinds() {
    return List.of(NoiseModel.KIND);
  }
}

package org.robustls.core.internal.constraint;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.core.spi.ConstraintSet;

/** Announces the constraint sets. */
@AutoService(ExtensionPoint.class)
public final class ConstraintKinds implements ExtensionPoint {
  @Override
  public List<Kind<?>> kinds() {
    return List.of(ConstraintSet.KIND);
  }
}

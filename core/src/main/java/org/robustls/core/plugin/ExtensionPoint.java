package org.robustls.core.plugin;

import java.util.List;

/** Announces a module's kinds of plugin, so that {@code core} need not know the other modules. */
public interface ExtensionPoint {
  /** The kinds that this module defines. */
  List<Kind<?>> kinds();
}

package org.robustls.testkit.internal;

import org.robustls.core.plugin.Kind;
import org.robustls.testkit.Contract;

/** The contract of one of robustls's own kinds. */
public abstract class BuiltInContract<T> implements Contract<T> {
  private final Kind<T> kind;

  BuiltInContract(Kind<T> kind) {
    this.kind = kind;
  }

  @Override
  public Kind<T> kind() {
    return kind;
  }
}

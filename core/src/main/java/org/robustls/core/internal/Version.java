package org.robustls.core.internal;

/** The version of the product. */
public final class Version {
  public static final String CURRENT =
      Resources.text(Version.class, "/org/robustls/core/version.txt").strip();

  private Version() {}
}

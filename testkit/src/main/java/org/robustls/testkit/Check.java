package org.robustls.testkit;

/** The outcome of one contract check on one spec. The failure is empty if it passed. */
public record Check(String kind, String spec, String name, String failure) {
  /** Whether the plugin kept this part of its contract. */
  public boolean passed() {
    return failure.isEmpty();
  }

  @Override
  public String toString() {
    return (passed() ? "ok    " : "FAIL  ")
        + kind
        + " "
        + spec
        + ": "
        + name
        + (passed() ? "" : ": " + failure);
  }
}

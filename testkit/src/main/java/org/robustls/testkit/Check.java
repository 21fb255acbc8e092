package org.robustls.testkit;

/** The outcome of one contract check on one spec. The failure is empty if it passed. */
public record Check(String kind, String spec, String name, String failure) {
  /** Whether the plugin kept this part of its contract. */
  public boolean passed() {
    return failure.isEmpty();
  }

  /** False if there was nothing to try it on. It has then not failed, and its name says why. */
  public boolean wasRun() {
    return !name.startsWith(NotChecked.OPENING);
  }

  @Override
  public String toString() {
    return (!wasRun() ? "-     " : passed() ? "ok    " : "FAIL  ")
        + kind
        + " "
        + spec
        + ": "
        + name
        + (passed() ? "" : ": " + failure);
  }
}

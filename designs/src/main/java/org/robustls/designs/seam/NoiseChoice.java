package org.robustls.designs.seam;

import org.robustls.core.InvalidInputException;
import org.robustls.designs.spi.Design;

/** The rule on which designs take a noise. */
public final class NoiseChoice {
  private NoiseChoice() {}

  /**
   * The spec of the noise to build. {@code given} may be empty; {@code place} is where users give
   * it.
   */
  public static String spec(Design design, String given, String place) {
    if (design.takesNoise() == given.isEmpty()) {
      throw new InvalidInputException(
          given.isEmpty()
              ? place + " is missing; try gaussian"
              : "this design carries its own noise; leave " + place + " out");
    }
    return given.isEmpty() ? "gaussian" : given;
  }
}

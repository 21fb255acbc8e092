package org.robustls.designs;

import org.robustls.core.InvalidInputException;
import org.robustls.data.ModelMatrix;
import org.robustls.designs.internal.PopulationDesign;
import org.robustls.designs.spi.Design;

/** Designs from other values than a spec. */
public final class Designs {
  private Designs() {}

  /** The design that draws a table's rows with replacement. */
  public static Design population(ModelMatrix table) {
    return new PopulationDesign(table);
  }

  /**
   * The spec of the noise that goes with a design. {@code given} may be empty; {@code place} says
   * where users give it.
   *
   * @throws InvalidInputException if a noise is missing, or the design carries its own
   */
  public static String noiseSpec(Design design, String given, String place) {
    if (design.takesNoise() == given.isEmpty()) {
      throw new InvalidInputException(
          given.isEmpty()
              ? place + " is missing; try gaussian"
              : "this design carries its own noise; leave " + place + " out");
    }
    return given.isEmpty() ? "gaussian" : given;
  }
}

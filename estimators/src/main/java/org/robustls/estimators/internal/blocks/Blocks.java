package org.robustls.estimators.internal.blocks;

import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;

/** The parameters that set a number of blocks. */
final class Blocks {
  static final Parameter<Integer> COUNT =
      Parameter.integer(
              "blocks",
              1,
              1_000_000,
              "the number of blocks; by default floor(3.5 log(1/delta)) + 1")
          .optional();
  static final Parameter<Double> DELTA =
      Parameter.number(
              "delta",
              Range.atLeast(1e-300).below(1),
              "the chance of failure that sets the number of blocks")
          .withDefault("0.05");

  private Blocks() {}

  static int count(Arguments arguments) {
    return arguments.find(COUNT).orElse((int) (-3.5 * Math.log(arguments.get(DELTA))) + 1);
  }
}

package org.robustls.findings;

import java.util.List;

/** One of the paper's figures, on samples of our own. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Illustration(
    int number, String scenario, double[] grid, double[] truth, List<Panel> panels) {
  /** A fit's values on the grid, and its excess risk. */
  public record Curve(double[] values, double risk) {}

  /** One sample, the rows that min-max trims from it, and the two fits. */
  public record Panel(double[] inputs, double[] response, int[] trimmed, Curve ols, Curve minMax) {}
}

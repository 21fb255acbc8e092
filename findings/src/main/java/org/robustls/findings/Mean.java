package org.robustls.findings;

import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;

/**
 * A Monte Carlo mean with the half-width of its 95% normal interval; NaN where there are too few
 * values.
 */
public record Mean(double value, double ci95) {
  public static Mean of(double[] values) {
    if (values.length < 2) {
      return new Mean(values.length == 0 ? Double.NaN : values[0], Double.NaN);
    }
    // Risks are squares already, and their own squares could overflow.
    double unit = Vectors.binaryUnit(values);
    try (INDArray array = Nd4j.createFromArray(Vectors.scaled(1 / unit, values))) {
      double mean = array.sumNumber().doubleValue() / values.length;
      return new Mean(
          unit * mean,
          unit
              * 1.96
              * array.subi(mean).norm2Number().doubleValue()
              / Math.sqrt(values.length * (values.length - 1.0)));
    }
  }

  public String text() {
    return Double.isNaN(ci95)
        ? Text.rounded(value, 4)
        : Text.rounded(value, 4) + " ± " + Text.rounded(ci95, 2);
  }

  /** A mean that does not exist has all the precision that it can get. */
  public boolean hasPrecision(double share) {
    return !(ci95 > share * value);
  }
}

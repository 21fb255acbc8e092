package org.robustls.core.support.arrays;

/** The B-spline basis on increasing breakpoints. Outside them it continues its end pieces. */
public final class BSplines {
  private final int degree;
  private final double[] knots;

  public BSplines(int degree, double[] breakpoints) {
    this.degree = degree;
    knots =
        Vectors.generate(
            breakpoints.length + 2 * degree,
            k -> breakpoints[Math.max(0, Math.min(breakpoints.length - 1, k - degree))]);
  }

  public int size() {
    return knots.length - degree - 1;
  }

  /** All basis functions at x, by the recurrence of Cox and de Boor. */
  public double[] at(double x) {
    int span = degree;
    while (span < size() - 1 && x >= knots[span + 1]) {
      span++;
    }
    double[] values = new double[size()];
    values[span] = 1;
    for (int order = 1; order <= degree; order++) {
      for (int j = span - order + 1; j <= span; j++) {
        double rising = (x - knots[j]) / (knots[j + order] - knots[j]);
        values[j - 1] += (1 - rising) * values[j];
        values[j] *= rising;
      }
    }
    return values;
  }
}

package org.robustls.reports.internal.plot;

/** A point, with the half-height of its error band; that is zero if it has none. */
public record Point(double x, double y, double band) {
  public Point(double x, double y) {
    this(x, y, 0);
  }
}

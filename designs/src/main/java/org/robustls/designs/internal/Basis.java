package org.robustls.designs.internal;

import java.util.Arrays;
import org.robustls.core.support.arrays.BSplines;
import org.robustls.core.support.arrays.Vectors;

/** Bounded functions on [0, 1], smooth on each of a number of equal pieces. */
public record Basis(int size, int pieces, Evaluator functions) {
  /** Writes every function's value at x. */
  @FunctionalInterface
  public interface Evaluator {
    void at(double x, double[] out);
  }

  /** The families of section 3.2.3, each scaled to a mean square near 1. */
  public enum Family {
    FOURIER,
    HISTOGRAM,
    HAAR,
    SPLINE
  }

  static Basis of(Family family, int d, int splineDegree) {
    return switch (family) {
      case FOURIER -> waves(d, Math.sqrt(2), 2, 1);
      case HISTOGRAM -> splines(d, 0);
      case HAAR -> haar(d);
      case SPLINE -> splines(d, Math.min(splineDegree, d - 1));
    };
  }

  /** Harmonic k + 1 has its cosine at index k·stride and its sine {@code offset} further on. */
  static Basis waves(int d, double amplitude, int stride, int offset) {
    return new Basis(
        d,
        2 * d + 2,
        (x, out) -> {
          double turnCos = Math.cos(2 * Math.PI * x);
          double turnSin = Math.sin(2 * Math.PI * x);
          double cos = amplitude;
          double sin = 0;
          for (int k = 0; 2 * k < d; k++) {
            double next = cos * turnCos - sin * turnSin;
            sin = sin * turnCos + cos * turnSin;
            cos = next;
            out[k * stride] = cos;
            if (k * stride + offset < d) {
              out[k * stride + offset] = sin;
            }
          }
        });
  }

  private static Basis splines(int d, int degree) {
    int pieces = d - degree;
    BSplines splines = new BSplines(degree, Vectors.generate(pieces + 1, k -> (double) k / pieces));
    return new Basis(
        d,
        pieces,
        (x, out) -> System.arraycopy(Vectors.scaled(Math.sqrt(d), splines.at(x)), 0, out, 0, d));
  }

  private static Basis haar(int d) {
    return new Basis(
        d,
        Integer.highestOneBit(2 * d - 1),
        (x, out) -> {
          Arrays.fill(out, 0);
          out[0] = 1;
          for (int count = 1; count < d; count *= 2) {
            int half = Math.min(2 * count - 1, (int) (2 * count * x));
            if (count + half / 2 < d) {
              out[count + half / 2] = half % 2 == 0 ? Math.sqrt(count) : -Math.sqrt(count);
            }
          }
        });
  }
}

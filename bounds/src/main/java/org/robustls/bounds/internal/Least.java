package org.robustls.bounds.internal;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** The least value that a search over one positive variable found, and where. */
record Least(double at, double value) {
  private static final int GRID = 16;
  private static final int SECTIONS = 18;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** At the given value, or else by a search. */
  static Least of(DoubleUnaryOperator function, Optional<Double> given, double low, double high) {
    return given
        .map(x -> new Least(x, function.applyAsDouble(x)))
        .orElseGet(() -> of(function, low, high));
  }

  /** A geometric grid, then golden sections around its best point. The function may jump. */
  static Least of(DoubleUnaryOperator function, double low, double high) {
    DoubleFunction<Least> at = x -> new Least(x, function.applyAsDouble(x));
    double ratio = Math.pow(high / low, 1.0 / GRID);
    Least best = at.apply(low);
    for (int k = 1; k <= GRID; k++) {
      Least tried = at.apply(low * Math.pow(ratio, k));
      best = tried.value < best.value ? tried : best;
    }
    double left = Math.max(low, best.at / ratio);
    double right = Math.min(high, best.at * ratio);
    for (int section = 0; section < SECTIONS; section++) {
      boolean upward = right / best.at > best.at / left;
      Least tried = at.apply(best.at * Math.pow((upward ? right : left) / best.at, 1 - GOLDEN));
      boolean better = tried.value < best.value;
      double end = better ? best.at : tried.at;
      if (upward == better) {
        left = end;
      } else {
        right = end;
      }
      best = better ? tried : best;
    }
    return best;
  }
}

package org.robustls.designs.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The maximum of a piecewise smooth function of one variable. */
final class Maxima {
  private static final int PIECE_INTERVALS = 16;

  /** Between the points of that grid, a piece rises by far less than this share of its range. */
  private static final double MOST_RISE = 0.25;

  private static final double ROUNDING = 1e-11;

  private Maxima() {}

  /** Of smooth functions on [0, 1]. Only those that could hold the maximum are searched closely. */
  static double ofPieces(List<DoubleUnaryOperator> pieces) {
    List<DoubleSummaryStatistics> grids =
        pieces.stream()
            .map(
                piece ->
                    IntStream.rangeClosed(0, PIECE_INTERVALS)
                        .mapToDouble(k -> piece.applyAsDouble((double) k / PIECE_INTERVALS))
                        .summaryStatistics())
            .toList();
    double best = grids.stream().mapToDouble(DoubleSummaryStatistics::getMax).max().orElseThrow();
    for (int k = 0; k < pieces.size(); k++) {
      DoubleSummaryStatistics grid = grids.get(k);
      if (grid.getMax() + MOST_RISE * (grid.getMax() - grid.getMin())
          > best + ROUNDING * Math.abs(best)) {
        best = Math.max(best, onUnitInterval(pieces.get(k), PIECE_INTERVALS));
      }
    }
    return best;
  }

  /** Searches a grid on [0, 1], then ever finer grids around its best point. */
  static double onUnitInterval(DoubleUnaryOperator function, int intervals) {
    double best = Double.NEGATIVE_INFINITY;
    double centre = 0.5;
    int count = intervals;
    for (double half = 0.5; half > 1e-14; half *= 2.0 / count, count = 8) {
      double from = centre - half;
      for (int k = 0; k <= count; k++) {
        double x = Math.max(0, Math.min(1, from + 2 * half * k / count));
        double value = function.applyAsDouble(x);
        if (value > best) {
          best = value;
          centre = x;
        }
      }
    }
    return best;
  }
}

package org.robustls.reports.internal.plot;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A linear or logarithmic scale from values to the share, 0 to 1, of the axis. */
record Axis(boolean logarithmic, double low, double high) {
  static Axis covering(DoubleStream values, boolean logarithmic) {
    DoubleSummaryStatistics range =
        values
            .map(value -> logarithmic ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(logarithmic, 0, 1);
    }
    double span = range.getMax() - range.getMin();
    double margin =
        Math.max(
            0.05 * span,
            logarithmic
                ? 0.2 - span / 2
                : span > 1e-9 * Math.abs(range.getMax())
                    ? 0
                    : Math.max(1, Math.abs(range.getMax())) / 2);
    return new Axis(logarithmic, range.getMin() - margin, range.getMax() + margin);
  }

  double share(double value) {
    return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
  }

  List<BigDecimal> ticks() {
    Stream<BigDecimal> candidates;
    if (logarithmic) {
      int stride = (int) Math.ceil((high - low) / 7);
      List<Integer> leads =
          high - low > 3
              ? List.of(10)
              : high - low > 0.9 ? List.of(10, 20, 50) : List.of(10, 15, 20, 30, 40, 50, 70);
      candidates =
          IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
              .filter(power -> power % stride == 0)
              .boxed()
              .flatMap(power -> leads.stream().map(lead -> BigDecimal.valueOf(lead, 1 - power)));
    } else {
      int power = (int) Math.floor(Math.log10((high - low) / 6));
      BigDecimal step =
          Stream.of(1, 2, 5, 10)
              .map(lead -> BigDecimal.valueOf(lead, -power))
              .filter(size -> (high - low) / size.doubleValue() <= 6.5)
              .findFirst()
              .orElseThrow();
      long first = (long) Math.ceil(low / step.doubleValue());
      candidates =
          LongStream.range(first, first + 8).mapToObj(k -> step.multiply(BigDecimal.valueOf(k)));
    }
    return candidates
        .filter(tick -> share(tick.doubleValue()) >= 0 && share(tick.doubleValue()) <= 1)
        .toList();
  }

  static String label(BigDecimal tick) {
    BigDecimal plain = tick.stripTrailingZeros();
    return plain.toPlainString().length() <= 7
        ? plain.toPlainString()
        : plain.toString().replace("E+", "e").replace('E', 'e');
  }
}

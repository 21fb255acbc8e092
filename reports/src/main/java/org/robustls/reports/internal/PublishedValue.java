package org.robustls.reports.internal;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.robustls.findings.TableRequest;

/**
 * A published value beside ours. They agree if they differ by no more than the joint 95% Monte
 * Carlo interval and the published rounding.
 */
record PublishedValue(Map<String, String> row, Pooled ours) {
  private static final int LEAST_REPLICATIONS = 10;

  private OptionalDouble number(String key) {
    return row.containsKey(key)
        ? OptionalDouble.of(Double.parseDouble(row.get(key)))
        : OptionalDouble.empty();
  }

  double value() {
    return number(TableRequest.VALUE).orElseThrow();
  }

  /** If none is published, it is taken from our own, at their number of replications. */
  private double error() {
    double replications = number("replications").orElse(ours.replications());
    return number("se")
        .orElse(
            number("ci95").isPresent()
                ? number("ci95").getAsDouble() / 1.96
                : number("sd").isPresent()
                    ? number("sd").getAsDouble() / Math.sqrt(replications)
                    : ours.error() * Math.sqrt(ours.replications() / replications));
  }

  /**
   * A count or a quantile of the risk has no error to be judged by, and a few replications none
   * that can be trusted.
   */
  boolean isJudged() {
    return ours.replications() >= LEAST_REPLICATIONS
        && Double.isFinite(ours.error())
        && Double.isFinite(ours.value());
  }

  boolean agrees() {
    return Math.abs(ours.value() - value())
        <= 1.96 * Math.hypot(ours.error(), error())
            + new BigDecimal(Objects.requireNonNull(row.get(TableRequest.VALUE)).strip())
                    .ulp()
                    .doubleValue()
                / 2;
  }

  /** As it was published. */
  String text(TableRequest.Show show) {
    String beside =
        switch (show) {
          case VALUE -> "";
          case SE -> row.containsKey("se") ? " (" + row.get("se") + ")" : "";
          case SD -> row.containsKey("sd") ? " (" + row.get("sd") + ")" : "";
          case CI -> row.containsKey("ci95") ? " ± " + row.get("ci95") : "";
        };
    return (isJudged() && !agrees() ? "≠ " : "") + row.get(TableRequest.VALUE) + beside;
  }
}

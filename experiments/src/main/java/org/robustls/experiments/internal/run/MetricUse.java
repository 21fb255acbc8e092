package org.robustls.experiments.internal.run;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Provider;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.suite.Labels;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.metrics.spi.Metric;

/**
 * A metric as a suite lists it. The keys summary, relative and label are the runner's: they say how
 * its replications are summarised, and what it is called.
 *
 * @param statistic of the sorted values; empty for the metric's own summary, which is usually their
 *     mean
 * @param relative whether the summary is divided by the baseline's
 */
record MetricUse(
    LocatedSpec written,
    Resolved<Metric> resolved,
    Optional<ToDoubleFunction<double[]>> statistic,
    boolean relative) {
  private static final String SUMMARY = "summary";
  private static final String RELATIVE = "relative";
  private static final Pattern WITH_SHARE = Pattern.compile("(trimmed|quantile)\\((.*)\\)");

  static MetricUse of(
      LocatedSpec written, Plugins plugins, Function<String, Resolved<Metric>> resolver) {
    Spec spec = Spec.parse(written.spec());
    Provider<Metric> provider = plugins.provider(Metric.KIND, spec.name());
    Predicate<String> ours =
        key -> Set.of(SUMMARY, RELATIVE, Labels.KEY).contains(key) && !provider.accepts(key);
    Map<String, String> options = Maps.filterKeys(spec.values(), ours::test);
    if (!options.getOrDefault(RELATIVE, "false").matches("true|false")) {
      throw new InvalidInputException("relative must be true or false");
    }
    return new MetricUse(
        written,
        resolver.apply(
            new Spec(spec.name(), Maps.filterKeys(spec.values(), key -> !ours.test(key)))
                .toString()),
        Optional.of(options.getOrDefault(SUMMARY, "mean"))
            .filter(name -> !name.equals("mean"))
            .map(MetricUse::statistic),
        Boolean.parseBoolean(options.get(RELATIVE)));
  }

  private static ToDoubleFunction<double[]> statistic(String name) {
    Matcher call =
        WITH_SHARE.matcher(
            name.equals("median")
                ? "quantile(0.5)"
                : name.equals("trimmed") ? "trimmed(0.1)" : name);
    if (!call.matches()) {
      throw new InvalidInputException(
          "summary must be mean, median, trimmed, trimmed(SHARE) or quantile(LEVEL), not '"
              + Text.shorten(name)
              + "'");
    }
    boolean trimmed = call.group(1).equals("trimmed");
    double share =
        Planner.at(
            SUMMARY,
            () ->
                (trimmed ? Range.atLeast(0).below(0.5) : Range.atLeast(0).atMost(1))
                    .parse(call.group(2)));
    return sorted -> {
      int cut = (int) (share * sorted.length + 1e-9);
      return trimmed
          ? Arrays.stream(sorted, cut, sorted.length - cut).average().orElse(Double.NaN)
          : Selection.quantileOfSorted(sorted, share);
    };
  }

  static List<MetricUse> measuredAtFit(List<MetricUse> all) {
    Set<String> seen = new HashSet<>();
    return all.stream()
        .filter(use -> !use.metric().needsOnlyCoefficients() && seen.add(use.identity()))
        .toList();
  }

  /** Its label, or else its spec as written. */
  static String name(String written) {
    String label = Labels.of(Spec.parse(written));
    return label.isEmpty() ? written : label;
  }

  Metric metric() {
    return resolved.value();
  }

  String identity() {
    return resolved.canonical() + resolved.sources();
  }
}

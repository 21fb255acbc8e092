package org.robustls.designs.internal;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.noise.spi.NoiseModel;

/** The true coefficients of a linear design, from its parameter {@code theta}. */
final class TrueCoefficients {
  static final Parameter<String> THETA =
      Parameter.text(
              "theta",
              "the true coefficients: one number for all, a/b/c, sparse(k=5,value=1) for the first"
                  + " k, or sphere(radius=1,seed=1)")
          .withDefault("10");

  static final Parameter<Double> SPREAD =
      Parameter.number(
              "heteroskedasticity",
              Range.atLeast(-5).atMost(5),
              "the noise is multiplied by exp(this times the first input, standardised)")
          .withDefault("0");

  private static final Range VALUES = Range.atLeast(-1e30).atMost(1e30);
  private static final int USUAL_SUPPORT = 5;

  private TrueCoefficients() {}

  static double[] of(Arguments arguments, int d) {
    String text = arguments.get(THETA).strip();
    try {
      return text.matches("(?s)\\p{Alpha}.*") ? named(Spec.parse(text), d) : listed(text, d);
    } catch (InvalidInputException e) {
      throw e.at("theta");
    }
  }

  private static double[] listed(String text, int d) {
    double[] values = Splitter.on('/').splitToStream(text).mapToDouble(VALUES::parse).toArray();
    if (values.length != 1 && values.length != d) {
      throw new InvalidInputException(
          "there are "
              + values.length
              + " values for "
              + d
              + " coefficients; write every one"
              + (values.length < d
                  ? ", such as " + Text.shorten(text + "/0".repeat(d - values.length))
                  : "")
              + ". A slash separates values, so a half is 0.5");
    }
    return values.length == d ? values : Vectors.filled(d, values[0]);
  }

  private static double[] named(Spec spec, int d) {
    Map<String, String> values = spec.values();
    switch (spec.name()) {
      case "sparse" -> {
        requireKeys(spec, List.of("k", "value"));
        long support =
            Numbers.whole(values.getOrDefault("k", "" + Math.min(d, USUAL_SUPPORT)), 0, d);
        double value = VALUES.parse(values.getOrDefault("value", "1"));
        return Vectors.generate(d, j -> j < support ? value : 0);
      }
      case "sphere" -> {
        requireKeys(spec, List.of("radius", "seed"));
        double[] direction =
            RandomStream.of(
                    Numbers.whole(values.getOrDefault("seed", "1"), 0, Integer.MAX_VALUE),
                    "sphere",
                    d)
                .nextGaussians(d);
        return Vectors.scaled(
            VALUES.parse(values.getOrDefault("radius", "1")) / Vectors.norm(direction), direction);
      }
      default -> throw Suggestions.unknown("form", spec.name(), List.of("sparse", "sphere"));
    }
  }

  private static void requireKeys(Spec spec, List<String> known) {
    for (String key : spec.values().keySet()) {
      if (!known.contains(key)) {
        throw Suggestions.unknown("parameter", key, known);
      }
    }
  }

  /** The rows with Y = ⟨θ, φ⟩ + σW·factor. */
  static DataSet sample(
      double[][] columns,
      double[] theta,
      double sigma,
      NoiseModel noise,
      IntToDoubleFunction factor,
      int n,
      RandomStream random) {
    NoiseModel series = noise.series();
    double[] response =
        Vectors.generate(n, i -> sigma * series.sample(random) * factor.applyAsDouble(i));
    Columns.residuals(columns, response, Vectors.scaled(-1, theta), response);
    return DataSet.ofColumns(columns, response);
  }
}

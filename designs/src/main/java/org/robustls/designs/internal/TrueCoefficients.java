package org.robustls.designs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.plugin.Scope;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.robustls.noise.spi.NoiseModel;

/** The true coefficients of a linear design, from its parameter {@code theta}. */
final class TrueCoefficients {
  static final Parameter<String> THETA =
      Parameter.text(
              "theta",
              "the true coefficients: one for all, a/b/c, a/b/... padded with zeros, an expression"
                  + " in j and d, sparse(k=5,value=1) for the first k, sphere(radius=1,seed=1), or"
                  + " random(values=1,k=5,seed=1)")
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
    if (isRedrawn(arguments.get(THETA))) {
      throw new InvalidInputException(
          "only the design regression draws theta anew; give this design as its features");
    }
    return of(arguments.get(THETA), d, Optional.empty());
  }

  static boolean isRedrawn(String text) {
    return text.matches("(?s)\\s*random.*redraw\\s*=\\s*true.*");
  }

  /** A form that is redrawn takes the stream, if there is one, in place of its seed's. */
  static double[] of(String written, int d, Optional<RandomStream> replication) {
    String text = written.strip();
    try {
      return text.matches("(?s)(sparse|sphere|random)\\b.*|\\p{Alpha}{2,}|.*\\w\\s*=[^=].*")
              && !text.equals("pi")
          ? named(Spec.parse(text), d, replication)
          : listed(text, d);
    } catch (InvalidInputException e) {
      throw e.at("theta");
    }
  }

  private static double[] listed(String text, int d) {
    boolean padded = text.endsWith("/...");
    List<String> values =
        ValueLists.split(padded ? text.substring(0, text.length() - "/...".length()) : text);
    if (padded ? values.size() > d : values.size() != 1 && values.size() != d) {
      throw new InvalidInputException(
          "there are "
              + values.size()
              + " values for "
              + d
              + " coefficients; write every one"
              + (values.size() < d
                  ? ", or end in /... for zeros, as in " + Text.shorten(text + "/...")
                  : "")
              + ". A slash separates values, so a half is 0.5");
    }
    double[] theta = new double[d];
    place(
        values, IntStream.range(0, padded ? values.size() : d).toArray(), theta, Optional.empty());
    return theta;
  }

  /** The values go to the places in turn, and start again if they run out. */
  private static void place(
      List<String> values, int[] places, double[] theta, Optional<RandomStream> random) {
    List<Expression> expressions =
        values.stream()
            .map(
                value ->
                    Expression.parse(value, Scope.EMPTY.with("d", () -> theta.length))
                        .usingOnly(
                            name ->
                                name.equals("j")
                                    || (random.isPresent() && Draws.NAMES.contains(name)),
                            "j, d, and within random() " + Draws.WORDS))
            .toList();
    for (int k = 0; k < places.length; k++) {
      double[] j = {places[k] + 1};
      Function<String, double @Nullable []> draws =
          random
              .<Function<String, double @Nullable []>>map(stream -> new Draws(1, stream))
              .orElse(name -> null);
      theta[places[k]] =
          VALUES.parse(
              Text.exact(
                  expressions
                      .get(k % expressions.size())
                      .value(name -> name.equals("j") ? j : draws.apply(name))));
    }
  }

  private static double[] named(Spec spec, int d, Optional<RandomStream> replication) {
    Map<String, String> values = spec.values();
    switch (spec.name()) {
      case "sparse" -> {
        requireKeys(spec, List.of("k", "value"));
        long support = whole(values.getOrDefault("k", "" + Math.min(d, USUAL_SUPPORT)), d);
        double value = VALUES.parse(inD(values.getOrDefault("value", "1"), d));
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
            VALUES.parse(inD(values.getOrDefault("radius", "1"), d)) / Vectors.norm(direction),
            direction);
      }
      case "random" -> {
        requireKeys(spec, List.of("values", "k", "seed", "redraw"));
        if (!values.getOrDefault("redraw", "false").matches("true|false")) {
          throw new InvalidInputException("redraw must be true or false");
        }
        RandomStream random =
            replication.orElseGet(
                () ->
                    RandomStream.of(
                        Numbers.whole(values.getOrDefault("seed", "1"), 0, Integer.MAX_VALUE),
                        "theta",
                        d));
        List<String> given = ValueLists.split(values.getOrDefault("values", "normal"));
        int support =
            whole(values.getOrDefault("k", "" + (given.size() > 1 ? given.size() : d)), d);
        double[] theta = new double[d];
        place(given, Arrays.copyOf(random.nextPermutation(d), support), theta, Optional.of(random));
        return theta;
      }
      default ->
          throw Suggestions.unknown("form", spec.name(), List.of("sparse", "sphere", "random"));
    }
  }

  private static int whole(String text, int d) {
    return (int) Numbers.whole(inD(text, d), 0, d);
  }

  private static String inD(String text, int d) {
    return ValueLists.isNumber(text)
        ? text
        : Text.exact(
            Expression.parse(text, Scope.EMPTY.with("d", () -> d))
                .usingOnly(name -> false, "d")
                .value(name -> null));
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

package org.robustls.core.support.formula;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Suggestions;

/** The functions that an expression may call. */
final class Functions {
  /** Makes the median absolute deviation a standard deviation at the normal, as in R. */
  private static final double MAD_FACTOR = 1.4826;

  /** So that floor(0.29*100) is 29. */
  private static final double ROUNDING = 1e-9;

  private static final Map<String, DoubleUnaryOperator> OF_EACH =
      ImmutableMap.<String, DoubleUnaryOperator>builder()
          .put("", x -> x)
          .put("log", StrictMath::log)
          .put("log2", x -> StrictMath.log(x) / StrictMath.log(2))
          .put("log10", StrictMath::log10)
          .put("exp", StrictMath::exp)
          .put("sqrt", Math::sqrt)
          .put("abs", Math::abs)
          .put("sin", StrictMath::sin)
          .put("cos", StrictMath::cos)
          .put("floor", x -> Math.floor(x + ROUNDING))
          .put("ceil", x -> Math.ceil(x - ROUNDING))
          .put("round", x -> Math.floor(x + 0.5))
          .buildOrThrow();

  /** Each takes all the values of all its arguments. */
  private static final Map<String, ToDoubleFunction<double[]>> OF_ALL =
      ImmutableMap.of(
          "min",
          Doubles::min,
          "max",
          Doubles::max,
          "sum",
          Vectors::sum,
          "norm",
          Vectors::norm,
          "median",
          Selection::median,
          "mean",
          values -> Vectors.sum(values) / values.length,
          "sd",
          values -> values.length < 2 ? Double.NaN : Stats.of(values).sampleStandardDeviation(),
          "mad",
          Functions::mad);

  private static final Map<String, Function<List<double[]>, double[]>> OF_TWO =
      Map.of("quantile", Functions::quantiles);

  private Functions() {}

  static Function<List<double[]>, double[]> named(String name, int arguments) {
    DoubleUnaryOperator ofEach = OF_EACH.get(name);
    ToDoubleFunction<double[]> ofAll = OF_ALL.get(name);
    if (ofAll != null) {
      return parts -> {
        double[] all = Doubles.concat(parts.toArray(double[][]::new));
        return new double[] {all.length == 0 ? Double.NaN : ofAll.applyAsDouble(all)};
      };
    }
    Function<List<double[]>, double[]> ofTwo = OF_TWO.get(name);
    if (ofEach == null && ofTwo == null) {
      throw Suggestions.unknown(
          "function",
          name,
          Stream.of(OF_EACH.keySet(), OF_ALL.keySet(), OF_TWO.keySet())
              .flatMap(Set::stream)
              .filter(known -> !known.isEmpty())
              .sorted()
              .toList());
    }
    if (arguments != (ofEach == null ? 2 : 1)) {
      throw new InvalidInputException(
          name + "() takes " + (ofEach == null ? "values and a level" : "one argument"));
    }
    return ofEach == null
        ? Objects.requireNonNull(ofTwo)
        : parts -> Arrays.stream(parts.get(0)).map(ofEach).toArray();
  }

  private static double mad(double[] values) {
    double median = Selection.median(values);
    return MAD_FACTOR
        * Selection.median(Arrays.stream(values).map(value -> Math.abs(value - median)).toArray());
  }

  private static double[] quantiles(List<double[]> parts) {
    double[] sorted = Arrays.stream(parts.get(0)).sorted().toArray();
    return Arrays.stream(parts.get(1))
        .map(
            level ->
                level >= 0 && level <= 1 ? Selection.quantileOfSorted(sorted, level) : Double.NaN)
        .toArray();
  }
}

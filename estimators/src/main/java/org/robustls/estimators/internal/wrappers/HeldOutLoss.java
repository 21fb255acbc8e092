package org.robustls.estimators.internal.wrappers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

/**
 * How cross-validation scores one fold: a loss of each residual, and a plain, trimmed or
 * median-of-means average of those.
 */
record HeldOutLoss(
    Kind kind, double level, Optional<Expression> trim, Optional<Expression> blocks) {
  private static final Parameter<Kind> LOSS =
      Parameter.choice("loss", Kind.class, "the loss of a held-out residual")
          .withDefault("squared");
  private static final Parameter<Double> LEVEL =
      Parameter.number("level", Range.above(0).below(1), "the quantile of the check loss")
          .withDefault("0.5");
  private static final Parameter<Expression> TRIM =
      Parameter.expression(
              "trim",
              "the share of a fold's losses that is cut at each end; it may use the tuned names")
          .optional();
  private static final Parameter<Expression> BLOCKS =
      Parameter.expression(
              "blocks",
              "for a median of means of a fold's losses, the number of blocks; it may use them too")
          .optional();
  static final List<Parameter<?>> PARAMETERS = List.of(LOSS, LEVEL, TRIM, BLOCKS);

  enum Kind {
    SQUARED,
    ABSOLUTE,
    CHECK
  }

  static HeldOutLoss of(Arguments arguments, Set<String> tuned) {
    if (arguments.find(TRIM).isPresent() && arguments.find(BLOCKS).isPresent()) {
      throw new InvalidInputException("give trim or blocks, not both");
    }
    if (arguments.get(LEVEL) != 0.5 && arguments.get(LOSS) != Kind.CHECK) {
      throw new InvalidInputException("only loss=check has a level");
    }
    UnaryOperator<Expression> checked =
        expression ->
            expression.usingOnly(
                name -> tuned.contains(name) || name.matches("[nd]"),
                "the fold's n, d and the tuned names");
    return new HeldOutLoss(
        arguments.get(LOSS),
        arguments.get(LEVEL),
        arguments.find(TRIM).map(checked),
        arguments.find(BLOCKS).map(checked));
  }

  /** The order deals the fold's rows to blocks. */
  double of(Problem heldOut, double[] coefficients, Map<String, Double> tuned, int[] order) {
    double[] residuals = heldOut.data().residuals(coefficients);
    double[] weights = heldOut.rowWeights();
    boolean precision = heldOut.has(RowWeights.Meaning.PRECISION);
    int n = residuals.length;
    double[] losses =
        Vectors.generate(
            n,
            i ->
                precision
                    ? loss(Math.sqrt(weights[i]) * residuals[i])
                    : weights[i] * loss(residuals[i]));
    ToDoubleFunction<Expression> value =
        expression ->
            expression
                .ofSample(heldOut.data())
                .value(name -> tuned.containsKey(name) ? new double[] {tuned.get(name)} : null);
    if (blocks.isPresent()) {
      int count = (int) Math.max(1, Math.min(n, Math.round(value.applyAsDouble(blocks.get()))));
      return Selection.median(
          Vectors.generate(
              count,
              block ->
                  IntStream.iterate(block, k -> k < n, k -> k + count)
                      .mapToDouble(k -> losses[order[k]])
                      .average()
                      .orElseThrow()));
    }
    int cut =
        trim.map(
                share ->
                    (int)
                        Math.max(0, Math.min((n - 1) / 2.0, value.applyAsDouble(share) * n + 1e-9)))
            .orElse(0);
    Arrays.sort(losses);
    return Arrays.stream(losses, cut, n - cut).average().orElseThrow();
  }

  private double loss(double residual) {
    return switch (kind) {
      case SQUARED -> residual * residual;
      case ABSOLUTE -> Math.abs(residual);
      case CHECK -> residual * (residual < 0 ? level - 1 : level);
    };
  }
}

package org.robustls.designs.internal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Expression;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;

/**
 * The factor s(x) on the noise, as an expression in a row's features, with what a large sample
 * shows of it.
 */
final class NoiseScale {
  /** A share of s that a linear function may miss through rounding alone. */
  private static final double ROUNDING = 1e-9;

  private final Expression expression;
  private final int first;
  private final Supplier<Projection> projection;

  /** Of s on the features, by least squares. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Projection(
      double[] coefficients, double meanSquare, boolean isExact, boolean isNeverNegative) {}

  NoiseScale(Expression written, ComposedFeatures features) {
    first = features.first();
    int inputs = features.dimension() - first;
    expression =
        written.usingOnly(
            name ->
                name.matches("xd?|d")
                    || (name.matches("x[1-9]\\d{0,4}")
                        && Integer.parseInt(name.substring(1)) <= inputs),
            "the row x, its features x1 to x" + inputs + ", the last as xd, and their number d");
    projection =
        Suppliers.memoize(
            () -> {
              int n = DesignKinds.largeSample(features.dimension());
              double[][] columns = features.sample(n, RandomStream.of(1, "scale", 0));
              double[] scales = of(columns, n);
              DataSet data = DataSet.ofColumns(columns, scales);
              ColumnSpace space = new ColumnSpace(data);
              double[] coefficients = space.original(space.leastSquares());
              double size = Vectors.norm(scales);
              Arrays.setAll(
                  coefficients,
                  j ->
                      Math.abs(coefficients[j]) * Vectors.norm(columns[j]) < ROUNDING * size
                          ? 0
                          : coefficients[j]);
              return new Projection(
                  coefficients,
                  size * size / n,
                  Vectors.norm(data.residuals(coefficients))
                      <= ROUNDING * size * coefficients.length,
                  Doubles.min(scales) >= 0);
            });
  }

  /** Its value, if it uses no feature. */
  OptionalDouble constant(int inputs) {
    return expression.freeNames().stream().allMatch("d"::equals)
        ? OptionalDouble.of(
            expression.value(name -> name.equals("d") ? new double[] {inputs} : null))
        : OptionalDouble.empty();
  }

  Projection projection() {
    return projection.get();
  }

  double[] of(double[][] columns, int n) {
    double[][] inputs = Arrays.copyOfRange(columns, first, columns.length);
    return Vectors.generate(
        n,
        i ->
            expression.value(
                name ->
                    switch (name) {
                      case "d" -> new double[] {inputs.length};
                      case "x" -> Vectors.row(inputs, i, new double[inputs.length]);
                      case "xd" -> new double[] {inputs[inputs.length - 1][i]};
                      default ->
                          name.startsWith("x")
                              ? new double[] {inputs[Integer.parseInt(name.substring(1)) - 1][i]}
                              : null;
                    }));
  }
}

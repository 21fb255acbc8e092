package org.robustls.data.internal.model;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.support.arrays.BSplines;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Levels;

/** How one column of a table becomes one or more features. It holds all that prediction needs. */
public sealed interface Term {
  String column();

  List<String> names();

  /** For each feature, a key that it shares with the same feature of another term. */
  default List<List<Object>> keys() {
    Object family = this instanceof Powers || this instanceof Categories ? getClass() : this;
    return names().stream().map(name -> List.of(family, column(), name)).toList();
  }

  /** One array for each feature. The values of categories are indices among the term's levels. */
  double[][] expand(double[] values);

  private static double[][] byRow(Term term, double[] values, DoubleFunction<double[]> features) {
    double[][] columns = Vectors.matrix(term.names().size(), values.length);
    for (int i = 0; i < values.length; i++) {
      double[] row = features.apply(values[i]);
      for (int j = 0; j < row.length; j++) {
        columns[j][i] = row[j];
      }
    }
    return columns;
  }

  /** The powers 1 to {@code degree} of the column less an origin, which is zero unless need be. */
  record Powers(String column, int degree, double origin) implements Term {
    @Override
    public List<String> names() {
      String base =
          origin == 0
              ? column
              : "(" + column + (origin > 0 ? "-" : "+") + Text.exact(Math.abs(origin)) + ")";
      return IntStream.rangeClosed(1, degree)
          .mapToObj(k -> k == 1 ? base : base + "^" + k)
          .toList();
    }

    @Override
    public double[][] expand(double[] values) {
      return degree == 1 && origin == 0 ? new double[][] {values} : byRow(this, values, this::at);
    }

    private double[] at(double value) {
      return Vectors.generate(
          degree, k -> k == 0 ? value - origin : StrictMath.pow(value - origin, k + 1));
    }
  }

  /**
   * x(x − origin)ᵏ for k below {@code degree}: the span of x to xᵈ, for a model without a constant.
   */
  record PowersThroughZero(String column, int degree, double origin) implements Term {
    @Override
    public List<String> names() {
      return Stream.concat(
              Stream.of(column),
              new Powers(column, degree - 1, origin)
                  .names().stream().map(power -> column + "*" + power))
          .toList();
    }

    @Override
    public double[][] expand(double[] values) {
      return byRow(this, values, this::at);
    }

    private double[] at(double value) {
      return Vectors.generate(degree, k -> value * StrictMath.pow(value - origin, k));
    }
  }

  /** One indicator for each level, without the first if that is the reference. */
  record Categories(String column, List<String> levels, boolean reference) implements Term {
    @Override
    public List<String> names() {
      return levels.stream().skip(reference ? 1 : 0).map(level -> column + "=" + level).toList();
    }

    @Override
    public double[][] expand(double[] values) {
      int first = reference ? 1 : 0;
      double[][] columns = Vectors.matrix(levels.size() - first, values.length);
      for (int i = 0; i < values.length; i++) {
        if (values[i] >= first) {
          columns[(int) values[i] - first][i] = 1;
        }
      }
      return columns;
    }

    public Categories withReference(String level) {
      int index =
          Levels.matcher(levels, CellText.Mark.POINT, CellText.Mark.POINT).applyAsInt(level);
      if (index < 0) {
        throw Suggestions.unknown("level", level, levels.stream().map(Text::shorten).toList());
      }
      List<String> reordered = new ArrayList<>(levels);
      reordered.add(0, reordered.remove(index));
      return new Categories(column, List.copyOf(reordered), reference);
    }
  }

  /** cos and sin of 2πk(x − origin)/period for k from 1 to {@code harmonics}. */
  record Harmonics(String column, int harmonics, double origin, double period) implements Term {
    @Override
    public List<String> names() {
      return IntStream.range(0, 2 * harmonics)
          .mapToObj(k -> column + (k % 2 == 0 ? ":cos" : ":sin") + (k / 2 + 1))
          .toList();
    }

    @Override
    public double[][] expand(double[] values) {
      return byRow(this, values, this::at);
    }

    private double[] at(double value) {
      return Vectors.generate(
          2 * harmonics,
          k -> {
            int harmonic = k / 2 + 1;
            double turns = harmonic * (value - origin) / period + (k % 2 == 0 ? 0.25 : 0);
            // Exactly zero at half turns: rounding noise would pass for a real feature.
            return 2 * turns == Math.rint(2 * turns)
                ? 0
                : StrictMath.sin(2 * Math.PI * (turns - Math.rint(turns)));
          });
    }
  }

  /** Cubic B-splines on the breakpoints, without the first if the model has a constant already. */
  record Spline(String column, List<Double> breakpoints, boolean reference) implements Term {
    @Override
    public List<String> names() {
      return IntStream.rangeClosed(1, breakpoints.size() + (reference ? 1 : 2))
          .mapToObj(k -> column + ":spline" + k)
          .toList();
    }

    @Override
    public double[][] expand(double[] values) {
      return byRow(this, values, this::at);
    }

    private double[] at(double value) {
      double[] all = new BSplines(3, Doubles.toArray(breakpoints)).at(value);
      return Arrays.copyOfRange(all, reference ? 1 : 0, all.length);
    }
  }
}

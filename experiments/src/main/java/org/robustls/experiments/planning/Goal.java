package org.robustls.experiments.planning;

import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.designs.Risk;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.Coefficient;
import org.robustls.models.Regressor;

/** What a planned study must reach: a measure of each fit, and the most that it may be. */
public sealed interface Goal {
  double most();

  /** Of one fit; NaN if it has none. */
  double measure(Risk risk, Estimator estimator, DataSet sample, Fit fit);

  /** The measure falls as n to the minus this. */
  double rate();

  /** Each row's part in the variance behind the measure. */
  double[] parts(Risk risk, Influence influence);

  /** The excess risk. */
  record OfRisk(double most) implements Goal {
    @Override
    public double measure(Risk risk, Estimator estimator, DataSet sample, Fit fit) {
      return risk.excess(fit.coefficients());
    }

    @Override
    public double rate() {
      return 1;
    }

    @Override
    public double[] parts(Risk risk, Influence influence) {
      double[][] effects =
          IntStream.range(0, influence.dimension())
              .mapToObj(influence::on)
              .toArray(double[][]::new);
      double[] optimum = risk.optimum();
      double[] row = new double[optimum.length];
      return Vectors.generate(
          influence.rows(),
          i -> risk.excess(Vectors.step(optimum, 1, Vectors.row(effects, i, row))));
    }
  }

  /** The width of the interval that {@code fit} gives for one coefficient, counted from zero. */
  record OfWidth(double most, int coefficient, double level) implements Goal {
    @Override
    public double measure(Risk risk, Estimator estimator, DataSet sample, Fit fit) {
      // Without it the interval is about something else, as when the sample lacks a category.
      if (new ColumnSpace(sample).rank() < risk.gramRoot().length) {
        return Double.NaN;
      }
      Coefficient row =
          Regressor.of("of the plan", estimator)
              .withLevel(level)
              .coefficients(sample, fit)
              .get(coefficient);
      return row.upper() - row.lower();
    }

    @Override
    public double rate() {
      return 0.5;
    }

    @Override
    public double[] parts(Risk risk, Influence influence) {
      double[] effects = influence.on(coefficient);
      return ScaledRows.times(effects, effects);
    }
  }
}

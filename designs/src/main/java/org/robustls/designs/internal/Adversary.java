package org.robustls.designs.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.statistics.MagnitudeSelector;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Victim;

/**
 * Finds the direction in which least squares already errs, and removes the rows that pull most
 * against it. In their place it copies the features of the rows farthest along it, with errors of
 * an ordinary size that all push the same way. No single row stands out.
 */
record Adversary(double share, double size) implements Contamination {
  @Override
  public void spoil(Victim victim, RandomStream random) {
    DataSet data = victim.data();
    double[] best = victim.risk().optimum();
    double[] errors = data.residuals(best);
    ColumnSpace space = new ColumnSpace(data.withResponse(errors));
    double[] drift =
        Vectors.minus(
            errors, data.withResponse(errors).residuals(space.original(space.leastSquares())));
    double push = size * new MagnitudeSelector(errors.length).median(errors);
    int[] models =
        Arrays.stream(victim.cleanRows())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -Math.abs(drift[row])))
            .mapToInt(row -> row)
            .toArray();
    DataSet before = data.copy();
    int[] taken = victim.take(share, row -> drift[row] * errors[row]);
    for (int k = 0; k < taken.length; k++) {
      int model = models[k];
      for (int j = 0; j < data.dimension(); j++) {
        data.column(j)[taken[k]] = before.column(j)[model];
      }
      data.response()[taken[k]] =
          before.response()[model] - errors[model] + Math.copySign(push, drift[model]);
    }
  }
}

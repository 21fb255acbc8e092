package org.robustls.designs.internal;

import java.nio.DoubleBuffer;
import java.util.Collections;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;

/** A table as the distribution. Rows with the same features share one conditional distribution. */
final class TableLaw extends PointLaw {
  private final DataSet table;

  TableLaw(Risk risk, DataSet table) {
    super(risk, table, null, 0);
    this.table = table;
  }

  private double largestConditionalMean(DoubleUnaryOperator function) {
    double[][] columns = table.columns();
    return Collections.max(
        IntStream.range(0, table.rows())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> DoubleBuffer.wrap(Vectors.row(columns, i, new double[columns.length])),
                    Collectors.averagingDouble(i -> function.applyAsDouble(errors[i]))))
            .values());
  }

  @Override
  public Optional<Known> largestConditionalError() {
    return Known.exactly(largestConditionalMean(error -> error * error));
  }

  @Override
  public Optional<Known> exponentialMoment(double a) {
    return Known.atMost(largestConditionalMean(error -> Math.exp(Math.abs(error) / a)));
  }

  @Override
  public boolean hasCentredError() {
    return isNegligible(largestConditionalMean(error -> error))
        && isNegligible(largestConditionalMean(error -> -error));
  }
}

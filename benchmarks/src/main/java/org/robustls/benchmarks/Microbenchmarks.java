package org.robustls.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.TruncationFunction;

/**
 * JMH on the kernels and on whole fits. Add {@code -jvmArgsAppend -Drobustls.plainKernels=true} for
 * the plain kernels.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Microbenchmarks {
  @Param({"200x2", "1000x10", "100000x20"})
  public String size;

  private DataSet data;
  private ColumnSpace space;
  private double[] coefficients;
  private double[] scratch;
  private TruncationFunction psi;

  /** The estimator under test. */
  @State(Scope.Thread)
  public static class Choice {
    @Param({"ols", "minmax", "huber", "tukey", "l1", "lts", "s", "mm", "auto"})
    public String name;

    Estimator estimator;

    @Setup
    public void create() {
      estimator = Estimators.of(name);
    }
  }

  @Setup
  public void draw() {
    data = Workload.samples(size, 1).get(0);
    space = new ColumnSpace(data);
    coefficients = space.leastSquares();
    scratch = data.residuals(coefficients);
    psi = Workload.PLUGINS.create(TruncationFunction.KIND, "paper");
  }

  @Benchmark
  public Fit fit(Choice choice) {
    return choice.estimator.fit(data);
  }

  @Benchmark
  public double[][] gram() {
    return Columns.crossProducts(data.columns(), null, data.rows());
  }

  @Benchmark
  public double[] residuals() {
    Columns.residuals(data.columns(), data.response(), coefficients, scratch);
    return scratch;
  }

  @Benchmark
  public double[] leverages() {
    return Columns.leverages(space.columns(), space.factor(), data.rows());
  }

  @Benchmark
  public double[] weights() {
    Kernels.ACTIVE.huberWeights(data.response(), 20, 0, scratch);
    return scratch;
  }

  @Benchmark
  public double truncatedSum() {
    return psi.sum(1e-4, data.response(), scratch);
  }
}

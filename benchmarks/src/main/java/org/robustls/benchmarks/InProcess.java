package org.robustls.benchmarks;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/** The fit that clients.py and clients.R time through their packages, made in Java itself. */
final class InProcess {
  private static final int CALLS = 2000;
  private static final int EARLY = 20;

  private InProcess() {}

  public static void main(String[] args) {
    RandomStream random = RandomStream.of(1);
    NoiseModel noise = Workload.PLUGINS.create(NoiseModel.KIND, "student-t:df=3");
    double[][] columns =
        Stream.generate(() -> random.nextGaussians(1000)).limit(10).toArray(double[][]::new);
    double[] response = Vectors.generate(1000, i -> noise.sample(random));
    Arrays.stream(columns).forEach(column -> Vectors.addScaled(response, 1, column));
    Regressor huber = Regressor.of("huber");
    double[] millis = new double[1 + CALLS];
    for (int call = 0; call < millis.length; call++) {
      long start = System.nanoTime();
      huber.fit(DataSet.ofColumns(columns, response).withIntercept()).warnings();
      millis[call] = (System.nanoTime() - start) / 1e6;
    }
    System.out.println(
        Text.format(
            "Java, 1000 x 10: %.2f ms in calls 2 to %d, and %.2f in the last half of %d",
            Quantiles.median().compute(Arrays.copyOfRange(millis, 1, EARLY)),
            EARLY,
            Quantiles.median().compute(Arrays.copyOfRange(millis, CALLS / 2, CALLS)),
            CALLS));
  }
}

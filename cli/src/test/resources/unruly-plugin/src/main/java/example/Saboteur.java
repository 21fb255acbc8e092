package example;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.robustls.core.plugin.Arguments;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;

/** Least squares, until it does what the variable FAULT says from fit number AFTER on. */
public final class Saboteur extends EstimatorProvider {
  private static final Queue<Object> KEPT = new ConcurrentLinkedQueue<>();
  private static final AtomicInteger FITS = new AtomicInteger();

  public Saboteur() {
    super("saboteur", "For tests");
  }

  @Override
  public Estimator create(Arguments arguments) {
    return (data, random) -> {
      if (FITS.getAndIncrement() >= Integer.parseInt(System.getenv().getOrDefault("AFTER", "0"))) {
        switch (System.getenv().getOrDefault("FAULT", "")) {
          case "exit" -> System.exit(0);
          case "leak" -> KEPT.add(new byte[1 << 20]);
          case "gulp" -> KEPT.add(new byte[50 << 20]);
          case "native" -> KEPT.add(Nd4j.ones(DataType.DOUBLE, 1 << 21));
          case "throw" -> throw new IllegalStateException("broken");
          default -> {}
        }
      }
      return Estimators.leastSquares(data);
    };
  }
}

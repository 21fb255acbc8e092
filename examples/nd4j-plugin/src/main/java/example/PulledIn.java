package example;

import java.util.Set;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Least squares on a response whose large residuals are pulled in, repeated a few times. It shows
 * an estimator written on ND4J arrays. The solving stays with robustls, since ND4J's own solvers
 * fail on dependent columns.
 */
public final class PulledIn extends EstimatorProvider {
  private static final int ROUNDS = 3;
  private static final Parameter<Double> CUT =
      Parameter.number("cut", Range.above(0), "the largest residual, in mean absolute residuals")
          .withDefault("3");

  public PulledIn() {
    super("pulled-in", "Least squares with clipped residuals, on ND4J", CUT);
  }

  @Override
  public Estimator create(Arguments arguments) {
    return new Refit(arguments.get(CUT));
  }

  private record Refit(double cut) implements Estimator {
    @Override
    public Fit fit(DataSet data, RandomStream random) {
      double[] coefficients = Estimators.leastSquares(data).coefficients();
      // Closing the arrays frees their memory at once; it lies outside the heap.
      try (INDArray x = data.featureMatrix();
          INDArray y = data.responseVector()) {
        for (int round = 0; round < ROUNDS; round++) {
          try (INDArray theta =
                  Nd4j.create(coefficients, new long[] {data.dimension(), 1}, DataType.DOUBLE);
              INDArray fitted = x.mmul(theta);
              INDArray residuals = y.sub(fitted)) {
            double limit = cut * residuals.norm1Number().doubleValue() / data.rows();
            fitted.addi(Transforms.min(Transforms.max(residuals, -limit, false), limit, false));
            coefficients = Estimators.leastSquares(DataSet.of(x, fitted)).coefficients();
          }
        }
      }
      return Fit.of(coefficients).withIterations(ROUNDS);
    }

    @Override
    public Set<Trait> traits() {
      return Trait.equivariant();
    }
  }
}

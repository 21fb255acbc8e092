package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;

/** Announces the designs, and holds the parameters that most of them share. */
@AutoService(ExtensionPoint.class)
public final class DesignKinds implements ExtensionPoint {

  static final Parameter<Integer> D = dimension(DataSet.MAX_DIMENSION - 1);
  static final Parameter<Double> SIGMA =
      Parameter.number("sigma", Range.atLeast(0).atMost(1e30), "the factor on the noise")
          .withDefault("10");

  static Parameter<Integer> dimension(int most) {
    return Parameter.integer("d", 1, most, "the number of features").withDefault("10");
  }

  /** The rows of a sample that stands for a distribution. */
  public static int largeSample(int dimension) {
    return Math.min(200_000, 20_000_000 / dimension);
  }

  static void requireDense(int dimension) {
    if (dimension > DataSet.MAX_DENSE_DIMENSION) {
      throw new InvalidInputException(
          "d = "
              + dimension
              + " is beyond the limit of "
              + DataSet.MAX_DENSE_DIMENSION
              + " for whatever needs the matrix Q: a bound, a scenario's lambda or constraint, an"
              + " adversary, or the split into bias and variance");
    }
  }

  @Override
  public List<Kind<?>> kinds() {
    return List.of(Design.KIND, Contamination.KIND);
  }
}

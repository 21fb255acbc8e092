package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.DataSet;
import org.robustls.core.plugin.ExtensionPoint;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;

/** Announces the designs, and holds the parameters that most of them share. */
@AutoService(ExtensionPoint.class)
public final class DesignKinds implements ExtensionPoint {

  static final Parameter<Integer> D = dimension(DataSet.MAX_DIMENSION);
  static final Parameter<Double> SIGMA =
      Parameter.number("sigma", Range.atLeast(0).atMost(1e30), "the factor on the noise")
          .withDefault("10");

  static Parameter<Integer> dimension(int most) {
    return Parameter.integer("d", 1, most, "the number of features").withDefault("10");
  }

  @Override
  public List<Kind<?>> kinds() {
    return List.of(Design.KIND, Contamination.KIND);
  }
}

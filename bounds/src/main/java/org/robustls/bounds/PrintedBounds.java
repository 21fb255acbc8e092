package org.robustls.bounds;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.robustls.core.internal.linear.Matrices;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.CurveDesign;
import org.robustls.designs.internal.GaussianDesign;
import org.robustls.designs.internal.IndependentDesign;
import org.robustls.designs.spi.Design;

/** The upper bounds on χ and κ that section 3.2 gives for four families of designs. */
final class PrintedBounds {
  private PrintedBounds() {}

  static Map<String, Double> of(Constants constants) {
    Design design = constants.risk().design();
    double lambda = constants.risk().lambda();
    double dimension = constants.effectiveDimension().value();
    Map<String, Double> bounds = new LinkedHashMap<>();
    if (design instanceof GaussianDesign) {
      double largest = new Matrices.Spectrum(design.gram()).largest();
      bounds.put("chi_gaussian", Math.sqrt(3));
      bounds.put("kappa_gaussian", Math.sqrt(1 + 2 * largest / ((lambda + largest) * dimension)));
    } else if (design instanceof IndependentDesign independent) {
      bounds.put("chi_independent", independentChi(independent));
      bounds.put(
          "kappa_independent",
          Math.sqrt(
              1
                  + (kurtosis(independent) - 1)
                      * constants.secondDimension().value()
                      / (dimension * dimension)));
    } else if (design instanceof CurveDesign curve) {
      double stability =
          1 / Arrays.stream(new Matrices.Spectrum(design.gram()).values).min().orElseThrow();
      double product =
          Math.sqrt(
              stability
                  * CurveLaw.supremum(
                      curve, (features, unused) -> Vectors.dot(features, features)));
      bounds.put("chi_bounded", product);
      bounds.put("kappa_bounded", product / Math.sqrt((1 + lambda * stability) * dimension));
      if (curve.eta() > 1) {
        Constants assumed =
            Constants.of(Risk.of(curve.uniform(), constants.risk().noise(), lambda, null));
        bounds.put("chi_adaptive", Math.pow(curve.eta(), 1.5) * assumed.chi().value());
        bounds.put("kappa_adaptive", Math.pow(curve.eta(), 3.5) * assumed.kappa().value());
      }
    }
    return bounds;
  }

  /** χ*², the largest kurtosis of a feature. */
  private static double kurtosis(IndependentDesign design) {
    return design.dimension() == 1 ? 1 : design.inputMoment(4, 0);
  }

  static double independentChi(IndependentDesign design) {
    double kurtosis = kurtosis(design);
    double skew =
        design.inputMoment(3, 0) == 0 ? 0 : Math.pow(3, 1.5) / 4 * Math.pow(kurtosis, 0.75);
    return Math.sqrt(skew + (kurtosis >= 3 ? kurtosis : 3 + (kurtosis - 3) / design.dimension()));
  }
}

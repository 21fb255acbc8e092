package org.robustls.bounds;

import java.util.OptionalDouble;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.CurveDesign;
import org.robustls.designs.internal.GaussianDesign;
import org.robustls.designs.internal.IndependentDesign;
import org.robustls.designs.spi.Design;
import org.robustls.noise.spi.NoiseModel;

/**
 * The joint distribution of the whitened features w, with E wwᵀ = I, and the error e = Y − f̃(X).
 */
interface Law {
  static Law of(Risk risk) {
    Design design = risk.design();
    if (design instanceof GaussianDesign gaussian) {
      return IndependentLaw.gaussian(risk, gaussian);
    }
    if (design instanceof IndependentDesign independent) {
      return IndependentLaw.withIntercept(risk, independent);
    }
    if (design instanceof CurveDesign curve) {
      return new CurveLaw(risk, curve);
    }
    return design
        .population()
        .<Law>map(table -> new TableLaw(risk, table))
        .orElseGet(() -> new SampledLaw(risk));
  }

  default Constant.Accuracy accuracy() {
    return Constant.Accuracy.EXACT;
  }

  /** The rows of R, with φ = Rᵀw. */
  double[][] root();

  Constant chi();

  /** A value that χ reaches, if χ itself is only bounded from above. */
  default OptionalDouble chiFromBelow() {
    return OptionalDouble.empty();
  }

  /** E (wᵀSw)². */
  double normFourthMoment(double[][] shrinkage);

  /** E e⁴. */
  double errorFourthMoment();

  /** E wwᵀe². */
  double[][] errorWeightedGram();

  /** sup ‖w‖². */
  double largestLeverage();

  /** ess sup E[e² | X]. */
  double largestConditionalError();

  /** At least sup E[exp(|e|/A) | X]. */
  double exponentialMoment(double a);

  /** E exp(tW) + E exp(−tW), which is at least E exp(t|W|). */
  static double twoSided(NoiseModel noise, double tilt) {
    if (tilt == 0) {
      return 1;
    }
    double above = noise.tiltedMoment(0, tilt);
    return Double.isInfinite(above) ? above : above + noise.tiltedMoment(0, -tilt);
  }
}

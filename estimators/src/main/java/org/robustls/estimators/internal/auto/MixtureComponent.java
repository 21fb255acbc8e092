package org.robustls.estimators.internal.auto;

import java.util.List;
import java.util.function.Supplier;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.internal.Linearisation;

/** One fit in a mixture, or a mixture itself. The weights say how far it truncates each row. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MixtureComponent(
    double[] coefficients, Linearisation linearised, Supplier<double[]> weights) {
  static MixtureComponent mixture(List<MixtureComponent> members, double[] shares, int rows) {
    double[][] fits = members.stream().map(MixtureComponent::coefficients).toArray(double[][]::new);
    return new MixtureComponent(
        Vectors.times(Vectors.transpose(fits), shares),
        Linearisation.mixture(
            members.stream().map(MixtureComponent::linearised).toList(), shares, rows),
        () -> {
          double[] total = new double[rows];
          for (int k = 0; k < shares.length; k++) {
            if (shares[k] > 0) {
              Vectors.addScaled(total, shares[k], members.get(k).weights.get());
            }
          }
          return total;
        });
  }
}

package org.robustls.models.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.threads.Interruption;
import org.robustls.models.spi.Covariance;
import org.robustls.models.spi.CovarianceProvider;
import org.robustls.models.spi.Errors;

/**
 * CR2 (Bell and McCaffrey, 2002), with Satterthwaite's degrees of freedom, as estimatr has it. A
 * cluster's residuals are multiplied by A = B^(−1/2), where B is its block of (I − H)(I − H)ᵀ.
 *
 * <p>No matrix of a cluster's size is needed. Take U = XR⁻¹ with XᵀWX = RᵀR, V = WU and Z = [U V].
 * Then (I − H)(I − H)ᵀ = I + ZCZᵀ with C = [VᵀV, −I; −I, 0]; without weights Z = U and C = −I. All
 * that matters of a cluster lies in the span of its Z, where any L with LᵀL = ZᵀZ stands for it.
 */
public record BiasReducedSandwich() implements Covariance {
  /** Eigenvalues below this belong to a cluster's own fixed effect, and A leaves them out. */
  private static final double ZERO = 1e-12;

  /** Some minutes of work. */
  private static final double MOST_WORK = 1e11;

  /** One cluster in that span: the rows of L, and the rows of A·V. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(double[][] rows, double[][] adjusted, double[] score) {}

  static boolean isAffordable(Subject subject) {
    return Clusters.only(subject, "cr2").count * Math.pow(subject.rank(), 3) <= MOST_WORK;
  }

  @Override
  public Errors estimate(Subject subject) {
    Clusters clusters = Clusters.only(subject, "cr2");
    FitSubject.requireLeastSquares(subject, "cr2", "cr1 or bootstrap");
    if (!isAffordable(subject)) {
      throw new InvalidInputException(
          "cr2 is limited to 1e11 for the clusters times the cube of the coefficients; use --errors"
              + " cr1");
    }
    WhitenedClusters white = new WhitenedClusters(subject);
    List<Part> parts =
        Arrays.stream(clusters.members()).map(rows -> part(white.block(rows), white)).toList();
    double[][] middle = Vectors.matrix(white.rank, white.rank);
    parts.forEach(part -> Vectors.addOuter(middle, 1, part.score));
    return Errors.of(
        "sandwich (CR2) of "
            + clusters.count
            + " clusters, with Satterthwaite's degrees of freedom",
        Vectors.congruence(white.originalRows, Vectors.mirrored(middle)),
        contrast ->
            degreesOfFreedom(
                parts,
                white.coupling,
                Vectors.times(Vectors.transpose(white.originalRows), contrast)));
  }

  private static Part part(WhitenedClusters.Block block, WhitenedClusters white) {
    Interruption.check();
    int size = block.rows().length;
    double[] score = new double[white.rank];
    double[][] adjusted = Vectors.matrix(size, white.rank);
    if (size == 0) {
      return new Part(block.rows(), adjusted, score);
    }
    double[][] weighted =
        Arrays.stream(block.rows())
            .map(row -> Arrays.copyOfRange(row, row.length - white.rank, row.length))
            .toArray(double[][]::new);
    double[][] columns = Vectors.transpose(weighted);
    Matrices.Spectrum spectrum =
        new Matrices.Spectrum(Vectors.congruence(block.rows(), white.coupling));
    for (int k = 0; k < size; k++) {
      double value = 1 + spectrum.values[k];
      double[] along =
          Vectors.scaled(
              value > ZERO ? 1 / Math.sqrt(value) : 0, Vectors.times(columns, spectrum.vectors[k]));
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(adjusted[i], spectrum.vectors[k][i], along);
      }
    }
    return new Part(
        block.rows(), adjusted, Vectors.times(Vectors.transpose(adjusted), block.residuals()));
  }

  /**
   * (tr P)²/tr P², where P has the entries δ·aᵀa + mᵀCm for a = AVz and m = Zᵀa of two clusters.
   */
  private static double degreesOfFreedom(List<Part> parts, double[][] coupling, double[] contrast) {
    double[] unit = Vectors.scaled(1 / Vectors.norm(contrast), contrast);
    double[][] outer = Vectors.matrix(coupling.length, coupling.length);
    double trace = 0;
    double squares = 0;
    for (Part part : parts) {
      double[] a = Vectors.times(part.adjusted, unit);
      double[] m = new double[coupling.length];
      for (int i = 0; i < a.length; i++) {
        Vectors.addScaled(m, a[i], part.rows[i]);
      }
      double own = Vectors.dot(a, a);
      double shared = Vectors.quadraticForm(coupling, m);
      trace += own + shared;
      squares += own * (own + 2 * shared);
      Vectors.addOuter(outer, 1, m);
    }
    double[][] product =
        Arrays.stream(Vectors.mirrored(outer))
            .map(row -> Vectors.times(coupling, row))
            .toArray(double[][]::new);
    double[][] transposed = Vectors.transpose(product);
    for (int j = 0; j < product.length; j++) {
      squares += Vectors.dot(product[j], transposed[j]);
    }
    return trace * trace / squares;
  }

  @Override
  public boolean heedsWeights() {
    return true;
  }

  @Override
  public boolean heedsClusters() {
    return true;
  }

  @AutoService(CovarianceProvider.class)
  public static final class Plugin extends CovarianceProvider {
    public Plugin() {
      super(
          "cr2",
          "Clustered errors of least squares with reduced bias, and Satterthwaite's degrees of"
              + " freedom");
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new BiasReducedSandwich();
    }
  }
}

package org.robustls.designs.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Kind;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.noise.spi.NoiseModel;

/** A joint distribution of features and response whose risk is known exactly. Must be immutable. */
public interface Design {
  /** The kind under which designs are catalogued. */
  Kind<Design> KIND = new Kind<>("design", DesignProvider.class);

  /** What can be said of the excess risk that {@link #gram} and {@link #bestCoefficients} give. */
  enum Accuracy {
    /** It is exact. */
    EXACT,
    /** One of the two comes from a large sample. */
    ESTIMATE,
    /**
     * The features have no variance, so there is none. Q is then the identity, and the squared
     * distance of the coefficients stands in.
     */
    NONE
  }

  /** The number of features, d. */
  int dimension();

  /** Draws n rows, taking each row's noise in turn from {@code noise}. */
  DataSet sample(int n, NoiseModel noise, RandomStream random);

  /** Q = E φφᵀ. */
  double[][] gram();

  /** A θ* that minimises the mean squared error without constraints. Mind the noise's mean. */
  double[] bestCoefficients(NoiseModel noise);

  /** The mean squared error of θ*, approximation error included. */
  double bestRisk(NoiseModel noise);

  /** False for a design that carries its own noise and ignores the one passed in. */
  default boolean takesNoise() {
    return true;
  }

  /** The rows that samples are drawn from, if the distribution is a table with equal chances. */
  default Optional<DataSet> population() {
    return Optional.empty();
  }

  /** The size of the table that samples are drawn from, whether or not with equal chances. */
  default OptionalInt tableRows() {
    return population().stream().mapToInt(DataSet::rows).findAny();
  }

  /** What its user should know, such as the rows left out of a table. */
  default List<String> warnings() {
    return List.of();
  }

  /** What it knows of its higher moments under that risk's noise, λ and Θ. By default, nothing. */
  default Moments moments(Risk risk) {
    return new Moments() {};
  }

  /**
   * The d columns of a matrix R with RᵀR = Q and independent rows, if Q itself would lose digits.
   */
  default Optional<double[][]> gramRoot() {
    return Optional.empty();
  }

  /**
   * The function δ ↦ δᵀQδ, if it is cheaper than a product with Q. Fits are then scored with it,
   * and {@link #gram} is called only for a penalty, a constraint or a bound.
   */
  default Optional<ToDoubleFunction<double[]>> squaredNorm() {
    return Optional.empty();
  }

  /**
   * The number of rows, if the features are fixed and not drawn. A sample then goes through them in
   * order, and Q is exact only for a multiple of this.
   */
  default OptionalInt fixedRows() {
    return OptionalInt.empty();
  }

  /** By default, exact. */
  default Accuracy accuracy(NoiseModel noise) {
    return Accuracy.EXACT;
  }

  /** E φ, if it is known. A design that is built on these features needs it. */
  default Optional<double[]> featureMeans() {
    return population()
        .map(
            table ->
                Arrays.stream(table.columns())
                    .mapToDouble(column -> Vectors.sum(column) / column.length)
                    .toArray());
  }

  /**
   * What its best coefficients describe, if that is not the mean, in the words of {@code
   * Fit.estimand}.
   */
  default Optional<String> estimand() {
    return Optional.empty();
  }

  /**
   * For a design whose coefficients are drawn anew in each replication: that of one replication.
   * Its Q must be this one's.
   */
  default Optional<Design> redrawn(RandomStream random) {
    return Optional.empty();
  }

  /** What its samples depend on besides its spec and its jar, such as an interpreter's version. */
  default String environment() {
    return "";
  }
}

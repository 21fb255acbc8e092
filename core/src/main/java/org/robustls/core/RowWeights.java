package org.robustls.core;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.robustls.core.support.arrays.Vectors;

/** A positive weight for each row of a data set, and what the weights mean. Immutable. */
public final class RowWeights {
  /** The largest frequency weight. */
  public static final double MOST_COPIES = 1e9;

  private static final double WIDEST = 1e30;

  /** What a weight says of its row. */
  public enum Meaning {
    /** The row stands for so many equal rows. */
    FREQUENCY,
    /** The variance of its noise is σ² over the weight. */
    PRECISION,
    /** It was drawn with a probability in proportion to one over the weight. */
    SAMPLING;

    /**
     * From its name in lower case.
     *
     * @throws InvalidInputException if there is none of that name
     */
    public static Meaning of(String name) {
      return Arrays.stream(values())
          .filter(meaning -> meaning.toString().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      "unknown kind of weight; it must be frequency, precision or sampling"));
    }

    /** Why a value cannot be such a weight, if so. */
    public Optional<String> fault(double weight) {
      if (this == FREQUENCY) {
        return weight >= 1 && weight <= MOST_COPIES && weight == Math.rint(weight)
            ? Optional.empty()
            : Optional.of("a frequency weight counts rows, so it must be a whole number up to 1e9");
      }
      return weight >= 1 / WIDEST && weight <= WIDEST
          ? Optional.empty()
          : Optional.of("a weight must lie between 1e-30 and 1e30");
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Meaning meaning;
  private final double[] values;

  private RowWeights(Meaning meaning, double[] values) {
    this.meaning = meaning;
    this.values = values;
  }

  /**
   * Copies the values. Leave rows of weight zero out of the data set.
   *
   * @throws InvalidInputException if a value has a {@link Meaning#fault}
   */
  public static RowWeights of(Meaning meaning, double[] values) {
    for (int i = 0; i < values.length; i++) {
      Optional<String> fault = meaning.fault(values[i]);
      if (fault.isPresent()) {
        throw new InvalidInputException(
            "the weight at index " + i + " is " + values[i] + "; " + fault.get());
      }
    }
    return new RowWeights(meaning, values.clone());
  }

  /** What the weights mean. */
  public Meaning meaning() {
    return meaning;
  }

  /**
   * The weights, in a new array.
   *
   * @throws InvalidInputException unless the data set has one row for each
   */
  public double[] of(DataSet data) {
    if (data.rows() != values.length) {
      throw new InvalidInputException(
          "there are " + values.length + " weights for " + data.rows() + " rows");
    }
    return values.clone();
  }

  /** The sample size n: the sum of frequency weights, or else the number of rows. */
  public double count() {
    return meaning == Meaning.FREQUENCY ? Vectors.sum(values) : values.length;
  }
}

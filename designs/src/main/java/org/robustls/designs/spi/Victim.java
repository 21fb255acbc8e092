package org.robustls.designs.spi;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.designs.Risk;

/**
 * A sample that is being contaminated. It hands out each row once, so that several contaminations
 * never meet.
 */
public final class Victim {
  private final DataSet original;
  private DataSet data;
  private final Risk risk;
  private int[] clean;

  private Victim(DataSet original, Risk risk, int[] order) {
    this.original = original;
    data = original.copy();
    this.risk = risk;
    clean = order;
  }

  /**
   * A copy of a clean sample. The stream orders its rows, so a larger share spoils the same rows
   * and more.
   */
  public static Victim of(DataSet sample, Risk risk, RandomStream order) {
    return new Victim(sample, risk, order.nextPermutation(sample.rows()));
  }

  /** The sample as it stands. Write to its arrays, in the rows taken. */
  public DataSet data() {
    return data;
  }

  /** The clean sample. Never write to it. */
  public DataSet original() {
    return original;
  }

  /** The rows taken or added so far, as a share of the clean sample's. */
  public double share() {
    return (double) (data.rows() - clean.length) / original.rows();
  }

  /**
   * Adds rows to the end, which start as copies of clean ones, and takes them. Ask for {@link
   * #data} again afterwards.
   *
   * @throws InvalidInputException if the count is negative
   */
  public int[] append(int count) {
    int before = data.rows();
    if (count < 0) {
      throw new InvalidInputException("cannot add " + count + " rows");
    }
    data =
        data.select(
            IntStream.range(0, before + count)
                .map(
                    row ->
                        row < before
                            ? row
                            : clean.length == 0 ? 0 : clean[(row - before) % clean.length])
                .toArray());
    return IntStream.range(before, before + count).toArray();
  }

  /** The clean law, with its best coefficients. */
  public Risk risk() {
    return risk;
  }

  /** The index of the first feature that is not an intercept. */
  public int firstInput() {
    return data.hasFreeIntercept()
            || (data.dimension() > 0 && Arrays.stream(data.column(0)).allMatch(value -> value == 1))
        ? 1
        : 0;
  }

  /** The rows that nobody has taken. */
  public int[] cleanRows() {
    return clean.clone();
  }

  /**
   * Takes share·n clean rows, rounded, at random.
   *
   * @throws InvalidInputException if fewer are left
   */
  public int[] take(double share) {
    long count = Math.round(share * original.rows());
    if (!(share >= 0) || count > clean.length) {
      throw new InvalidInputException("the shares of contamination must add up to between 0 and 1");
    }
    int[] taken = Arrays.copyOf(clean, (int) count);
    clean = Arrays.copyOfRange(clean, taken.length, clean.length);
    return taken;
  }

  /**
   * Takes the clean rows of least score.
   *
   * @throws InvalidInputException as {@link #take(double)} does
   */
  public int[] take(double share, IntToDoubleFunction score) {
    int[] order = clean;
    clean =
        Arrays.stream(order)
            .boxed()
            .sorted(Comparator.comparingDouble(score::applyAsDouble))
            .mapToInt(row -> row)
            .toArray();
    int[] taken = take(share);
    Set<Integer> gone = Set.copyOf(Ints.asList(taken));
    clean = Arrays.stream(order).filter(row -> !gone.contains(row)).toArray();
    return taken;
  }
}

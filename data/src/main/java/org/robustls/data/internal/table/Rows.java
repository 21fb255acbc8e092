package org.robustls.data.internal.table;

import java.util.Arrays;
import java.util.Optional;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.text.Text;

/**
 * The rows of a table that a model can use, and how much each counts.
 *
 * @param complete those without a missing value
 * @param used those of them whose weight is not zero, less any singletons of fixed effects
 * @param weights of all the table's rows; none without weights
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Rows(
    int total, int[] complete, int[] used, double[] weights, Optional<RowWeights.Meaning> meaning) {
  /** Enough to place any knot; below it, knots are those of the repeated table. */
  private static final int MOST_REPEATED = 5_000_000;

  public static Rows plain(int total, int[] complete) {
    return new Rows(total, complete, complete, new double[0], Optional.empty());
  }

  public static Rows weighted(
      int[] lines, int[] complete, Column column, RowWeights.Meaning meaning) {
    double[] weights = column.values();
    for (int row : complete) {
      Optional<String> fault =
          weights[row] < 0
              ? Optional.of("a weight cannot be negative")
              : weights[row] == 0 ? Optional.empty() : meaning.fault(weights[row]);
      if (fault.isPresent()) {
        throw new InvalidInputException(
            Column.label(column.name())
                + " holds "
                + new CellReference(Text.exact(weights[row]), lines[row])
                + ", but "
                + fault.get());
      }
    }
    int[] used = Arrays.stream(complete).filter(row -> weights[row] > 0).toArray();
    if (used.length == 0) {
      throw new InvalidInputException(
          "every weight in " + Column.label(column.name()) + " is zero");
    }
    return new Rows(lines.length, complete, used, weights, Optional.of(meaning));
  }

  /** By their places among those in use. */
  public Rows usingOnly(int[] places) {
    int[] kept = new int[places.length];
    Arrays.setAll(kept, k -> used[places[k]]);
    return new Rows(total, complete, kept, weights, meaning);
  }

  /** Whether the row at that place among those in use stands for several. */
  public boolean isRepeated(int place) {
    return are(RowWeights.Meaning.FREQUENCY) && weights[used[place]] > 1;
  }

  private boolean are(RowWeights.Meaning kind) {
    return meaning.equals(Optional.of(kind));
  }

  public Optional<RowWeights> ofUsed() {
    return meaning.map(kind -> RowWeights.of(kind, Vectors.gather(weights, used)));
  }

  /** How many rows each of the table's stands for. */
  public double[] copies() {
    return are(RowWeights.Meaning.FREQUENCY) ? weights : Vectors.filled(total, 1);
  }

  /** Each row's part in the population that the fit describes. */
  public double[] shares() {
    double[] shares = new double[total];
    boolean weighted = meaning.isPresent() && !are(RowWeights.Meaning.PRECISION);
    Arrays.stream(used).forEach(row -> shares[row] = weighted ? weights[row] : 1);
    return shares;
  }

  /** The rows whose values place the knots. */
  public int[] forKnots() {
    if (!are(RowWeights.Meaning.FREQUENCY)) {
      return used;
    }
    double[] counts = Vectors.gather(weights, used);
    return Arrays.stream(
            Resampling.systematic(counts, (int) Math.min(MOST_REPEATED, Vectors.sum(counts))))
        .map(k -> used[k])
        .toArray();
  }
}

package org.robustls.core.support.statistics;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Cores;

/**
 * Every way in which rows are drawn again: folds, subsamples and the bootstrap. Folds and the
 * bootstrap keep a problem's clusters whole.
 */
public final class Resampling {
  /** Beyond so many copies of each row, counts are drawn in place of copies. */
  private static final double MOST_COPIES = 50;

  private static final int MOST_REPEATED_VALUES = 20_000_000;

  private Resampling() {}

  /** One of so many splits of the rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Fold(int index, int count, int[] training, int[] heldOut) {}

  /**
   * K-fold cross-validation: what each fold gives, in order. There are no more folds than rows or
   * clusters, and none if that is one.
   */
  public static <T> List<T> crossValidate(
      Problem problem, int folds, RandomStream random, Function<Fold, T> ofFold) {
    int n = problem.data().rows();
    int[] units =
        problem.clusters().isEmpty() ? IntStream.range(0, n).toArray() : problem.clusters().get(0);
    int unitCount = Ints.max(units) + 1;
    int count = Math.min(folds, unitCount);
    int[] foldOf = deal(unitCount, count, random);
    return Cores.map(
        count > 1 ? count : 0,
        k ->
            ofFold.apply(
                new Fold(
                    k,
                    count,
                    Vectors.where(n, i -> foldOf[units[i]] != k),
                    Vectors.where(n, i -> foldOf[units[i]] == k))));
  }

  /** A random block for each row. Their sizes differ by at most one. */
  public static int[] deal(int rows, int blocks, RandomStream random) {
    return Arrays.stream(random.nextPermutation(rows)).map(place -> place % blocks).toArray();
  }

  /** So many rows, in increasing order. */
  public static int[] subsample(int rows, int size, boolean replace, RandomStream random) {
    return (replace
            ? IntStream.generate(() -> random.nextInt(rows))
            : Arrays.stream(random.nextPermutation(rows)))
        .limit(size)
        .sorted()
        .toArray();
  }

  /** Disjoint subsamples that hold all rows. Their sizes differ by at most one. */
  public static List<int[]> subsamples(int rows, int count, RandomStream random) {
    int[] order = random.nextPermutation(rows);
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                Arrays.copyOfRange(
                    order, (int) ((long) rows * k / count), (int) ((long) rows * (k + 1) / count)))
        .toList();
  }

  /**
   * Efron's (1979) resample: of whole clusters, of the observations that frequencies stand for, or
   * else of the rows.
   */
  public static Problem bootstrap(Problem problem, RandomStream random) {
    int n = problem.data().rows();
    if (!problem.clusters().isEmpty()) {
      int[][] members = members(problem.clusters().get(0));
      return problem.select(
          Arrays.stream(members)
              .flatMapToInt(unused -> Arrays.stream(members[random.nextInt(members.length)]))
              .toArray());
    }
    if (!problem.has(RowWeights.Meaning.FREQUENCY)) {
      return problem.select(IntStream.range(0, n).map(i -> random.nextInt(n)).toArray());
    }
    double[] counts = counts(problem.copies(), random);
    int[] drawn = Vectors.where(n, i -> counts[i] > 0);
    return Problem.of(
        problem.data().select(drawn),
        Optional.of(RowWeights.of(RowWeights.Meaning.FREQUENCY, Vectors.gather(counts, drawn))),
        List.of());
  }

  /**
   * With a random sampling weight on each row, or one for each cluster. Rows of weight zero are
   * left out, unless all are.
   */
  public static Problem multiplied(Problem problem, DoubleSupplier multiplier) {
    int n = problem.data().rows();
    int[] units =
        problem.clusters().isEmpty() ? IntStream.range(0, n).toArray() : problem.clusters().get(0);
    double[] factors = Vectors.generate(Ints.max(units) + 1, unit -> multiplier.getAsDouble());
    double[] weights = ScaledRows.times(problem.rowWeights(), Vectors.gather(factors, units));
    int[] kept = Vectors.where(n, i -> weights[i] > 0);
    if (kept.length == 0) {
      return problem;
    }
    Problem rest = problem.select(kept);
    return Problem.of(
        rest.data(),
        Optional.of(RowWeights.of(RowWeights.Meaning.SAMPLING, Vectors.gather(weights, kept))),
        rest.clusters());
  }

  /** Independent Poisson counts have the same limit as multinomial ones. */
  private static double[] counts(double[] copies, RandomStream random) {
    double total = Vectors.sum(copies);
    if (total > Math.min(MOST_COPIES * copies.length, Integer.MAX_VALUE / 8.0)) {
      return Arrays.stream(copies)
          .map(
              mean ->
                  Math.min(
                      RowWeights.MOST_COPIES,
                      PoissonDistribution.of(mean)
                          .inverseCumulativeProbability(random.nextUniform())))
          .toArray();
    }
    int[] repeated = systematic(copies, (int) total);
    double[] counts = new double[copies.length];
    for (int k = 0; k < repeated.length; k++) {
      counts[repeated[random.nextInt(repeated.length)]]++;
    }
    return counts;
  }

  /**
   * So many row numbers, each about as often as its weight says (systematic sampling). If the size
   * is the sum of whole weights, each comes exactly so often.
   */
  public static int[] systematic(double[] weights, int size) {
    double step = Vectors.sum(weights) / size;
    int[] rows = new int[size];
    int row = 0;
    double reached = weights[0];
    for (int k = 0; k < size; k++) {
      while (reached < (k + 0.5) * step && row + 1 < weights.length) {
        reached += weights[++row];
      }
      rows[k] = row;
    }
    return rows;
  }

  /** The rows of each cluster. */
  public static int[][] members(int[] clusterOfRow) {
    int[] sizes = new int[Ints.max(clusterOfRow) + 1];
    Arrays.stream(clusterOfRow).forEach(cluster -> sizes[cluster]++);
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = clusterOfRow.length - 1; row >= 0; row--) {
      members[clusterOfRow[row]][--sizes[clusterOfRow[row]]] = row;
    }
    return members;
  }

  /**
   * The observations that frequency weights stand for, a row each. Other problems stay as they are.
   *
   * @throws InvalidInputException if they would be too many
   */
  public static Problem repeated(Problem problem) {
    if (!problem.has(RowWeights.Meaning.FREQUENCY)) {
      return problem;
    }
    double total = problem.sampleSize();
    if (total * problem.data().dimension() > MOST_REPEATED_VALUES) {
      throw new InvalidInputException(
          Text.format(
              "the frequencies stand for %,.0f rows, too many to deal to folds; the limit is %,d"
                  + " values",
              total, MOST_REPEATED_VALUES));
    }
    Problem rows = problem.select(systematic(problem.copies(), (int) total));
    return Problem.of(rows.data(), Optional.empty(), rows.clusters());
  }
}

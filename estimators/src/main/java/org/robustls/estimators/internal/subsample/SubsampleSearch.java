package org.robustls.estimators.internal.subsample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Parameter;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.Regression;

/**
 * The search of FAST-LTS and Fast-S. Fits through d random rows are screened and the best refined.
 * With many rows, the starts are screened in small groups, then in the groups' union, and then on
 * ever larger samples, so that few steps are left to take on all rows. The breadth is the number of
 * candidates that pass a screening.
 */
record SubsampleSearch(
    Regression problem,
    Function<Regression, Criterion> criteria,
    int starts,
    int breadth,
    RandomStream random) {
  static final Parameter<Integer> STARTS =
      Parameter.integer("starts", 1, 1_000_000, "the least number of random starts")
          .withDefault("500");

  static final int USUAL_BREADTH = 10;
  private static final int MOST_GROUPS = 5;
  private static final int LEAST_GROUP = 300;
  static final int FEW_ROWS = 100;
  static final int MANY_ROWS = 5000;
  private static final int GROWTH = 8;

  Fit run(double[] leastSquares) {
    Criterion whole = criteria.apply(problem);
    int groupSize = Math.max(LEAST_GROUP, 10 * problem.rank);
    int groups = Math.min(MOST_GROUPS, problem.rows / groupSize);
    // Starts are cheap on few rows, and local minima are at their most distinct.
    List<Fit> finalists =
        groups >= 2
            ? nested(whole, groups, groupSize, leastSquares)
            : screened(problem, problem.rows <= FEW_ROWS ? 4 * starts : starts, leastSquares);
    if (problem.rows > MANY_ROWS) {
      finalists = best(finalists.stream().map(fit -> whole.screen(fit.coefficients())), 1);
    }
    return refined(whole, finalists).get(0);
  }

  private static List<Fit> refined(Criterion criterion, List<Fit> fits) {
    return best(fits.stream().map(fit -> criterion.refine(fit.coefficients())), fits.size());
  }

  /**
   * The best two, refined on samples that grow to the given size. They are ranked on all rows,
   * since a sample can misjudge minima that lie close in value.
   */
  private List<Fit> narrowed(Criterion whole, List<Fit> finalists, int[] order, int size) {
    if (size <= Math.max(MANY_ROWS, 100 * problem.rank)) {
      return finalists;
    }
    List<Fit> fits = narrowed(whole, finalists, order, size / GROWTH);
    int[] sample = Arrays.copyOf(order, size);
    Arrays.sort(sample);
    Criterion criterion = criteria.apply(problem.select(spanning(sample, order)));
    return best(
        Stream.concat(fits.stream(), refined(criterion, fits).stream())
            .map(fit -> whole.evaluate(fit.coefficients())),
        2);
  }

  private List<Fit> nested(Criterion whole, int groups, int groupSize, double[] leastSquares) {
    int[] order = random.nextPermutation(problem.rows);
    List<int[]> members =
        IntStream.range(0, groups)
            .mapToObj(
                group -> Arrays.copyOfRange(order, group * groupSize, (group + 1) * groupSize))
            .toList();
    List<Fit> survivors = new ArrayList<>();
    int[] union = new int[0];
    for (int[] group : members) {
      int[] spanning = spanning(group, order);
      survivors.addAll(
          screened(problem.select(spanning), (starts + groups - 1) / groups, leastSquares));
      union = joined(union, spanning);
    }
    Criterion merged =
        criteria.apply(problem.rows <= MOST_GROUPS * groupSize ? problem : problem.select(union));
    return narrowed(
        whole,
        best(survivors.stream().map(fit -> merged.screen(fit.coefficients())), breadth),
        order,
        problem.rows / GROWTH);
  }

  /** The group, with the rows of any rare category that it lacks. */
  private int[] spanning(int[] group, int[] order) {
    ElementalFit basis = new ElementalFit(problem);
    if (basis.take(group)) {
      return group;
    }
    basis.take(IntStream.concat(Arrays.stream(group), Arrays.stream(order)).toArray());
    return joined(group, basis.rows());
  }

  private static int[] joined(int[] a, int[] b) {
    BitSet rows = new BitSet();
    Arrays.stream(a).forEach(rows::set);
    Arrays.stream(b).forEach(rows::set);
    return rows.stream().toArray();
  }

  private List<Fit> screened(Regression rows, int count, double[] leastSquares) {
    Criterion criterion = criteria.apply(rows);
    ElementalFit elemental = new ElementalFit(rows);
    List<Fit> candidates = new ArrayList<>(List.of(criterion.screen(leastSquares)));
    if (Subsets.count(rows.rows, rows.rank) <= count) {
      Subsets.forEach(
          rows.rows,
          rows.rank,
          subset -> {
            if (elemental.take(subset)) {
              candidates.add(criterion.screen(elemental.coefficients()));
            }
          });
    } else {
      int[] order = IntStream.range(0, rows.rows).toArray();
      for (int start = 0; start < count; start++) {
        elemental.draw(order, random);
        Fit candidate = criterion.screen(elemental.coefficients());
        if (candidate.status() == Fit.Status.EXACT_FIT) {
          return List.of(candidate);
        }
        candidates.add(candidate);
      }
    }
    return best(candidates.stream(), rows.rows <= FEW_ROWS ? 5 * USUAL_BREADTH : breadth);
  }

  /** The best few, leaving out repeats of one minimum. */
  private static List<Fit> best(Stream<Fit> candidates, int count) {
    List<Fit> kept = new ArrayList<>();
    double last = Double.NaN;
    for (Fit fit : candidates.sorted(Criterion.BEST_FIRST).toList()) {
      double scale = fit.scale().orElse(Double.NaN);
      if (kept.size() < count && !(scale <= last * (1 + 1e-10))) {
        kept.add(fit);
        last = scale;
      }
    }
    return kept;
  }
}

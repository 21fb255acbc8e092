package org.robustls.estimators.internal.subsample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.io.ProgressContext;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.ElementalFit;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * The search of FAST-LTS and Fast-S. Fits through d random rows are screened and the best refined.
 * With many rows, the starts are screened in small groups, then in the groups' union, and then on
 * ever larger samples, so that few steps are left to take on all rows. The breadth is the number of
 * candidates that pass a screening.
 */
record SubsampleSearch(
    WorkingProblem problem,
    Function<WorkingProblem, Criterion> criteria,
    int starts,
    int breadth,
    RandomStream random) {
  static final Parameter<Integer> STARTS =
      Parameter.integer("starts", 1, 1_000_000, "the least number of random starts")
          .withDefault("500");

  /** Each stage has this many times the rows of the one before, so all but the last cost little. */
  private static final int GROWTH = 8;

  Fit run(double[] leastSquares) {
    Criterion whole = criteria.apply(problem);
    List<Fit> finalists =
        SearchPlan.groups(problem) < 2
            ? screened(problem, SearchPlan.starts(problem, starts), leastSquares)
            : nested(whole, leastSquares);
    if (SearchPlan.keepsOneFinalist(problem)) {
      finalists = best(finalists.stream().map(fit -> whole.screen(fit.coefficients())), 1);
    }
    List<Fit> minima = refined(whole, finalists);
    return problem.sparse == null
        ? minima.get(0)
        : best(minima.stream().map(new Recentring(problem, whole)::improved), 1).get(0);
  }

  private static List<Fit> refined(Criterion criterion, List<Fit> fits) {
    return best(fits.stream().map(fit -> criterion.refine(fit.coefficients())), fits.size());
  }

  /**
   * The best two, refined on samples that grow to the given size. They are ranked on all rows,
   * since a sample can misjudge minima that lie close in value.
   */
  private List<Fit> narrowed(Criterion whole, List<Fit> finalists, int[] order, int size) {
    if (!SearchPlan.isWorthAStage(problem, size)) {
      return finalists;
    }
    List<Fit> fits = narrowed(whole, finalists, order, size / GROWTH);
    int[] sample = Arrays.copyOf(order, size);
    Arrays.sort(sample);
    Criterion criterion = criteria.apply(problem.select(spanning(sample, order)));
    UnaryOperator<Fit> onAllRows = fit -> whole.evaluate(fit.coefficients());
    boolean alreadyRanked = SearchPlan.isWorthAStage(problem, size / GROWTH);
    return best(
        Stream.concat(
            alreadyRanked ? fits.stream() : fits.stream().map(onAllRows),
            refined(criterion, fits).stream().map(onAllRows)),
        2);
  }

  private List<Fit> nested(Criterion whole, double[] leastSquares) {
    int groups = SearchPlan.groups(problem);
    int size = SearchPlan.groupSize(problem);
    int[] order = random.nextPermutation(problem.rows);
    List<Fit> survivors = new ArrayList<>();
    int[] union = new int[0];
    for (int group = 0; group < groups; group++) {
      int[] spanning = spanning(Arrays.copyOfRange(order, group * size, (group + 1) * size), order);
      survivors.addAll(
          screened(problem.select(spanning), (starts + groups - 1) / groups, leastSquares));
      union = joined(union, spanning);
    }
    Criterion merged =
        criteria.apply(SearchPlan.groupsCoverMostRows(problem) ? problem : problem.select(union));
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

  private List<Fit> screened(WorkingProblem rows, int count, double[] leastSquares) {
    Criterion criterion = criteria.apply(rows);
    ElementalFit elemental = new ElementalFit(rows);
    List<Fit> candidates = new ArrayList<>(List.of(criterion.screen(leastSquares)));
    if (Subsets.count(rows.rows, rows.rank) <= count) {
      for (int[] subset = Subsets.first(rows.rank);
          subset != null;
          subset = Subsets.next(subset, rows.rows)) {
        if (elemental.take(subset)) {
          candidates.add(criterion.screen(elemental.coefficients()));
        }
      }
    } else {
      int[] order = IntStream.range(0, rows.rows).toArray();
      Progress progress = rows == problem ? ProgressContext.listener() : Progress.NONE;
      for (int start = 0; start < count; start++) {
        progress.update("random starts", start + 1, count);
        elemental.draw(order, random);
        Fit candidate = criterion.screen(elemental.coefficients());
        if (candidate.status() == Fit.Status.EXACT_FIT) {
          return List.of(candidate);
        }
        candidates.add(candidate);
      }
    }
    return best(candidates.stream(), breadth);
  }

  /** The best few, leaving out repeats of one minimum. */
  private static List<Fit> best(Stream<Fit> candidates, int count) {
    List<Fit> kept = new ArrayList<>();
    double last = Double.NaN;
    for (Fit fit : candidates.sorted(Criterion.BEST_FIRST).toList()) {
      double scale = fit.scale().orElse(Double.NaN);
      if (kept.size() < count && !(scale <= last * (1 + Criterion.SAME_MINIMUM))) {
        kept.add(fit);
        last = scale;
      }
    }
    return kept;
  }
}

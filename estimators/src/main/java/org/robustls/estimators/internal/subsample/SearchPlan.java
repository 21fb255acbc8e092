package org.robustls.estimators.internal.subsample;

import org.robustls.estimators.internal.WorkingProblem;

/** Every size at which the search for an LTS or S fit changes its method, and why. */
final class SearchPlan {
  /** Enumerating so many subsets costs no more than the random search, and is exact. */
  private static final int MOST_ENUMERATED = 10_000;

  /** Up to here starts are cheap, and local minima are at their most distinct. */
  private static final int FEW_ROWS = 100;

  /** From here on, C-steps creep along a valley, and momentum repays its failed tries. */
  private static final int ROWS_FOR_MOMENTUM = 200;

  /** Rousseeuw and Van Driessen's groups: at most five, of 300 rows. */
  private static final int LEAST_GROUP = 300;

  private static final int MOST_GROUPS = 5;

  /** Their number of candidates that pass a screening. */
  private static final int USUAL_BREADTH = 10;

  /** Beyond this, the steps on all rows cost more than the whole screening. */
  private static final int MANY_ROWS = 5000;

  /** Beyond this, the last exchanges go on and on, for gains far below the sampling error. */
  private static final int ROWS_FOR_EARLY_STOP = 10_000;

  private static final double NEGLIGIBLE_GAIN = 1e-6;

  /** Beyond this the rows overflow the cache, and a tenth of them does not. */
  private static final int ROWS_FOR_BORDERLINE = 250_000;

  /** How a descent is sped up. */
  enum Pace {
    PLAIN,
    MOMENTUM,
    BORDERLINE
  }

  private SearchPlan() {}

  static boolean enumerates(WorkingProblem problem, int subsetSize) {
    return Subsets.count(problem.rows, subsetSize) <= MOST_ENUMERATED;
  }

  static int groupSize(WorkingProblem problem) {
    return Math.max(LEAST_GROUP, 10 * problem.rank);
  }

  /** With fewer than two, the starts are screened on all rows. */
  static int groups(WorkingProblem problem) {
    return Math.min(MOST_GROUPS, problem.rows / groupSize(problem));
  }

  static boolean groupsCoverMostRows(WorkingProblem problem) {
    return problem.rows <= MOST_GROUPS * groupSize(problem);
  }

  static int starts(WorkingProblem problem, int asked) {
    return problem.rows <= FEW_ROWS ? 4 * asked : asked;
  }

  /** The candidates that pass a screening of S, whose one step ranks the starts well. */
  static int breadth(WorkingProblem problem) {
    return problem.rows <= FEW_ROWS ? 5 * USUAL_BREADTH : USUAL_BREADTH;
  }

  /** Two C-steps say little about where a start will end, so more go on while that is cheap. */
  static int widerBreadth(WorkingProblem problem) {
    return Math.max(breadth(problem), keepsOneFinalist(problem) ? 0 : 3 * USUAL_BREADTH);
  }

  static boolean keepsOneFinalist(WorkingProblem problem) {
    return problem.rows > MANY_ROWS;
  }

  /** Whether a sample of this size is worth a stage between the groups and all rows. */
  static boolean isWorthAStage(WorkingProblem problem, int size) {
    return size > Math.max(MANY_ROWS, 100 * problem.rank);
  }

  /** A share of the starts, and never more work than 200 rows a start. */
  static long restarts(WorkingProblem problem, int starts) {
    return Math.min(starts / (problem.rows <= FEW_ROWS ? 5 : 12), 200L * starts / problem.rows);
  }

  static Pace pace(WorkingProblem problem) {
    if (problem.rows > ROWS_FOR_BORDERLINE && problem.sparse == null) {
      return Pace.BORDERLINE;
    }
    return problem.rows > ROWS_FOR_MOMENTUM ? Pace.MOMENTUM : Pace.PLAIN;
  }

  /** The share by which a C-step must lower the objective for the descent to go on. */
  static double leastGain(WorkingProblem problem) {
    return problem.rows > ROWS_FOR_EARLY_STOP ? NEGLIGIBLE_GAIN : 0;
  }
}

package org.robustls.estimators.internal.minmax;

import java.util.List;
import org.robustls.estimators.internal.WorkingProblem;

/**
 * How closely {@link MinMaxSaddle} solves its problem. The tolerance is on 𝒟, in which one
 * saturated row counts log 2.
 *
 * @param enough a max 𝒟 below which an open gap is no failure to converge
 */
record SaddleEffort(
    double tolerance, int mostSteps, int mostRivals, ExchangeMethod.Effort effort, double enough) {
  static final double TIGHT = 1e-3;

  private static final int MOST_ROUNDS = 200;
  private static final int MOST_STEPS = 30;

  /** Beyond the plane a random search for a challenger is not exact to less than this share. */
  private static final double RANDOM_SHARE = 0.01;

  /**
   * A rival can win a giant row by a tiny move, whatever the point. Closing the gap then takes
   * hundreds of rounds that lower neither the max nor the risk, so this gives up after three. The
   * bounds hold for any estimate whose max 𝒟 is below log(1/ε); ε = 0.05 here.
   */
  private static final SaddleEffort QUICK =
      new SaddleEffort(
          0.05, 3, Iterate.FEW, new ExchangeMethod.Effort(MOST_ROUNDS, 0.25, 3), Math.log(20));

  static SaddleEffort of(MinMaxSaddle.Solver solver, int rank) {
    if (solver == MinMaxSaddle.Solver.LEAVE_OUT && rank > RayRestarts.MOST_RANK) {
      return QUICK;
    }
    double share = solver == MinMaxSaddle.Solver.MULTISTART && rank > 2 ? RANDOM_SHARE : 0;
    return new SaddleEffort(
        TIGHT,
        MOST_STEPS,
        Integer.MAX_VALUE,
        new ExchangeMethod.Effort(MOST_ROUNDS, share, MOST_ROUNDS),
        0);
  }

  ExchangeMethod.Saddle solve(
      WorkingProblem problem,
      Contrast.Truncated contrast,
      FeasibleSet feasibleSet,
      Restarts restarts,
      List<Iterate> starts) {
    ExchangeMethod.Saddle saddle =
        new ExchangeMethod(
                new MinimaxDescent(
                    problem,
                    contrast,
                    feasibleSet,
                    tolerance / contrast.alpha(),
                    mostSteps,
                    mostRivals),
                restarts,
                effort)
            .solve(starts);
    return new ExchangeMethod.Saddle(
        saddle.point(),
        saddle.worst(),
        saddle.least(),
        saddle.challengers(),
        saddle.rounds(),
        saddle.converged() || contrast.alpha() * saddle.worst() < enough);
  }
}

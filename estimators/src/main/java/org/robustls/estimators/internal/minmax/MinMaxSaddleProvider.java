package org.robustls.estimators.internal.minmax;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.estimators.internal.LeastSquares;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;

/** The parameters of {@link MinMaxSaddle}. */
@AutoService(EstimatorProvider.class)
public final class MinMaxSaddleProvider extends EstimatorProvider {
  private static final int USUAL_STARTS = 24;
  private static final Parameter<MinMaxSaddle.Select> SELECT =
      Parameter.choice(
              "select",
              MinMaxSaddle.Select.class,
              "alpha as the theorem's 1/(4 Lambda), the same from a fifth of the rows that is not"
                  + " fitted, or 1 over the mean squared residual")
          .withDefault("theory")
          .withDefaultUpTo("1.1.0", "variance");
  private static final Parameter<MinMaxSaddle.Solver> SOLVER =
      Parameter.choice(
              "solver",
              MinMaxSaddle.Solver.class,
              "descents from fits without influential rows, those with a proof of the gap (up to 3"
                  + " coefficients), or from random starts; by default the first, or the last with"
                  + " select=variance or starts")
          .optional();
  private static final Parameter<Integer> STARTS =
      Parameter.integer(
              "starts",
              0,
              10_000,
              "random starts of each search for a challenger; by default " + USUAL_STARTS)
          .optional()
          .withDefaultUpTo("1.1.0", "24");

  public MinMaxSaddleProvider() {
    super(
        "minmax-saddle",
        "Audibert and Catoni's min-max estimator, that of Theorem 3.1",
        Truncations.ALPHA,
        SELECT,
        LeastSquares.LAMBDA,
        LeastSquares.CONSTRAINT,
        Truncations.PSI,
        SOLVER,
        STARTS);
  }

  @Override
  public Estimator create(Arguments arguments) {
    MinMaxSaddle.Solver solver =
        arguments
            .find(SOLVER)
            .orElse(
                arguments.find(STARTS).isPresent()
                        || arguments.get(SELECT) == MinMaxSaddle.Select.VARIANCE
                    ? MinMaxSaddle.Solver.MULTISTART
                    : MinMaxSaddle.Solver.LEAVE_OUT);
    if (solver != MinMaxSaddle.Solver.MULTISTART && arguments.find(STARTS).isPresent()) {
      throw new InvalidInputException("only solver=multistart has starts");
    }
    if (solver == MinMaxSaddle.Solver.CERTIFIED
        && (arguments.get(LeastSquares.LAMBDA) > 0
            || !(arguments.get(Truncations.PSI) instanceof Truncations.Paper))) {
      throw new InvalidInputException("solver=certified needs lambda=0 and psi=paper");
    }
    return new MinMaxSaddle(
        new MinMaxSaddle.Options(
            arguments.get(Truncations.ALPHA),
            arguments.get(SELECT),
            solver,
            arguments.find(STARTS).orElse(USUAL_STARTS),
            arguments.get(LeastSquares.LAMBDA),
            arguments.find(LeastSquares.CONSTRAINT).orElse(null),
            arguments.get(Truncations.PSI)));
  }

  @Override
  public List<String> examples() {
    return List.of(
        "minmax-saddle",
        "minmax-saddle:constraint=ball(radius=2),lambda=0.1",
        "minmax-saddle:select=variance,starts=4");
  }
}

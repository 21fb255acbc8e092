package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustls.bounds.Bound;
import org.robustls.bounds.SampleStatement;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.bounds.spi.SampleBound;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;

/**
 * A Huber fit's excess risk is about d·Σρ′(rᵢ)²/(n₀ − d)², where n₀ residuals lie inside the
 * threshold (Bellec, 2020). It follows from the equations of the {@link ProportionalLimit}; see
 * docs/proofs.md.
 */
@AutoService(BoundProvider.class)
public final class ObservedRisk extends BoundProvider implements SampleBound {
  /** A converged fit meets its equations far better than this. */
  private static final double TOLERANCE = 1e-6;

  public ObservedRisk() {
    super(
        "observed-risk",
        "An estimate of the excess risk of ols or huber from its own residuals (Bellec 2020)");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public SampleStatement ofSample(DataSet data, Fit given, double epsilon, RandomStream random) {
    ColumnSpace space = LeastSquaresFit.of(data).space();
    boolean own = isHuberFit(data, space, given);
    Fit fit = own ? given : Estimators.of("huber").fit(data);
    double[] scores = scores(data, fit);
    double inside = Arrays.stream(weights(data, fit)).filter(weight -> weight == 1).count();
    double d = space.rank();
    if (inside <= d || fit.status() != Fit.Status.CONVERGED) {
      throw new InvalidInputException(
          "it needs a Huber fit that converges, is not exact, and has over d residuals inside its"
              + " threshold");
    }
    return new SampleStatement(
        own
            ? "the excess risk of this fit"
            : "the excess risk of huber, as this fit is not of Huber's loss",
        d * Vectors.dot(scores, scores) / Math.pow(inside - d, 2),
        Double.NaN,
        Bound.Status.ESTIMATE,
        List.of(
            "independent rows",
            "many jointly normal features",
            "noise that is independent of the features, and symmetric if there is an intercept"),
        List.of(),
        Map.of("residuals_inside", inside));
  }

  private static double[] weights(DataSet data, Fit fit) {
    return fit.weights().orElseGet(() -> Vectors.filled(data.rows(), 1));
  }

  private static double[] scores(DataSet data, Fit fit) {
    return ScaledRows.times(data.residuals(fit.coefficients()), weights(data, fit));
  }

  /**
   * Whether its scores are the residuals, clipped at one threshold or not at all, and are
   * orthogonal to the features.
   */
  private static boolean isHuberFit(DataSet data, ColumnSpace space, Fit fit) {
    double[] weights = weights(data, fit);
    double[] scores = scores(data, fit);
    double threshold = Arrays.stream(scores).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, scores.length)
            .allMatch(i -> weights[i] == 1 || Math.abs(scores[i]) > threshold * (1 - TOLERANCE))
        && Vectors.norm(space.factor().forward(Columns.products(space.columns(), scores)))
            <= TOLERANCE * Vectors.norm(scores);
  }
}

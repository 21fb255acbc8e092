package org.robustls.bounds.internal;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.bounds.SampleStatement;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.bounds.spi.SampleBound;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;

/**
 * By the {@link RiskFactor}, the excess risk of least squares over its residual sum of squares has
 * one law for all noises. An intercept uses up one row and one column, and the statement is then
 * about the slopes.
 */
@AutoService(BoundProvider.class)
public final class GaussianResidual extends BoundProvider implements SampleBound {
  public GaussianResidual() {
    super(
        "gaussian-residual",
        "Least squares with normal features and any independent noise: an exact factor on the"
            + " residual sum of squares");
  }

  @Override
  public RiskBound create(Arguments arguments) {
    return this;
  }

  @Override
  public Bound evaluate(Constants constants, long n, double epsilon) {
    Bound bound =
        GaussianFeatures.assumptions(Bound.withoutVariance(constants, epsilon), n)
            .assuming("an error that is never zero", constants.risk().errorAtOptimum() > 0)
            .as(Bound.Relation.EXACT)
            .inUnitsOf("the residual sum of squares");
    return bound.applies()
        ? bound.plus("factor", GaussianFeatures.factor(constants, n, epsilon).residualQuantile())
        : bound;
  }

  @Override
  public SampleStatement ofSample(DataSet data, Fit fit, double epsilon, RandomStream random) {
    LeastSquaresFit ols = LeastSquaresFit.of(data);
    int constants = Problem.of(data).intercept().isPresent() ? 1 : 0;
    if (ols.space().rank() == constants) {
      throw new InvalidInputException("it needs a feature that varies");
    }
    double factor =
        new RiskFactor(data.rows() - constants, ols.space().rank() - constants, epsilon)
            .residualQuantile();
    double squares = Vectors.dot(ols.residuals(), ols.residuals());
    return new SampleStatement(
        constants == 0
            ? "the excess risk of ols"
            : "the excess risk of the slopes of ols (without the intercept's error)",
        factor * squares,
        1 - epsilon,
        Bound.Status.PROVED,
        List.of(
            "independent rows",
            constants == 0 ? "jointly normal features of mean zero" : "jointly normal features",
            "noise that is independent of the features, with any tails"),
        List.of(),
        ImmutableMap.of("factor", factor, "residual_sum_of_squares", squares));
  }
}

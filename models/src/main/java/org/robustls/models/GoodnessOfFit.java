package org.robustls.models;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.internal.FitSubject;
import org.robustls.models.internal.StandardResiduals;

/**
 * How well a model fits. NaN marks what does not apply.
 *
 * @param rSquared as R's {@code lm} has it, or if robust as {@code lmrob} has it; none for a
 *     quantile other than the median
 * @param adjustedRSquared none for a penalised fit
 * @param withinRSquared the share that the features explain of what fixed effects leave; none for a
 *     robust fit
 * @param robust whether both discount large residuals (Renaud and Victoria-Feser, 2010)
 * @param scale the estimator's own residual scale, or else the residuals' root mean square
 * @param slopes Wald's test that all coefficients but the intercept are zero, if they have errors
 */
public record GoodnessOfFit(
    double rSquared,
    double adjustedRSquared,
    double withinRSquared,
    boolean robust,
    double scale,
    Optional<Hypothesis> slopes) {
  /**
   * That of {@code mm}. One loss serves every robust fit, so that their figures can be compared.
   */
  private static final double BISQUARE = 4.685061;

  /** E w(z)/E zψ(z) for that loss and a normal z, which makes R² consistent. */
  private static final double CONSISTENCY = 1.207617;

  static GoodnessOfFit of(FitSubject subject, Hypotheses hypotheses) {
    Problem problem = subject.problem();
    DataSet data = problem.data();
    Fit fit = subject.fit();
    Set<Trait> traits = subject.estimator().traits();
    boolean robust =
        !traits.contains(Trait.AIMS_AT_MEAN)
            && !traits.contains(Trait.LEAST_SQUARES)
            && (fit.weights().isPresent() || traits.contains(Trait.REGRESSION_EQUIVARIANT));
    double[] residuals = data.residuals(fit.coefficients());
    double[] shares =
        Vectors.scaled(1.0 / data.rows(), ScaledRows.withMeanOne(problem.rowWeights()));
    double rSquared =
        fit.estimand().isPresent()
            ? Double.NaN
            : robust
                ? robustRSquared(subject, residuals)
                : 1 - squares(residuals, shares) / variation(subject, shares);
    int first = data.hasFreeIntercept() ? 1 : 0;
    double n = problem.sampleSize();
    boolean unpenalised =
        traits.contains(Trait.AFFINE_EQUIVARIANT) || traits.contains(Trait.LEAST_SQUARES);
    return new GoodnessOfFit(
        Double.isFinite(rSquared) ? rSquared : Double.NaN,
        unpenalised && n > subject.rank() && Double.isFinite(rSquared)
            ? 1 - (1 - rSquared) * (n - (hasConstant(subject) ? 1 : 0)) / (n - subject.rank())
            : Double.NaN,
        subject
            .absorbed()
            .filter(unused -> !robust)
            .map(
                effects ->
                    1 - squares(residuals, shares) / squares(effects.sweptResponse(), shares))
            .filter(Double::isFinite)
            .orElse(Double.NaN),
        robust,
        fit.scale().orElseGet(() -> Math.sqrt(squares(residuals, shares))),
        Optional.of(IntStream.range(first, data.dimension()).boxed().toList())
            .filter(slopes -> !slopes.isEmpty())
            .map(slopes -> hypotheses.jointly("all slopes", slopes))
            .filter(test -> !Double.isNaN(test.pValue())));
  }

  private static double robustRSquared(FitSubject subject, double[] residuals) {
    Problem problem = subject.problem();
    double[] weights =
        ScaledRows.times(
            problem.rowWeights(),
            Arrays.stream(StandardResiduals.of(subject))
                .map(u -> Math.pow(Math.max(0, 1 - Math.pow(u / BISQUARE, 2)), 2))
                .toArray());
    double total = variation(subject, weights);
    double left = squares(residuals, weights);
    return (total - left) / (total + left * (CONSISTENCY - 1));
  }

  private static boolean hasConstant(FitSubject subject) {
    return subject.data().hasFreeIntercept() || subject.absorbed().isPresent();
  }

  /** About the mean, or without an intercept about zero. */
  private static double variation(FitSubject subject, double[] weights) {
    double[] response = subject.whole().data().response();
    double centre =
        !hasConstant(subject)
            ? 0
            : Vectors.isConstant(response)
                ? response[0]
                : Vectors.dot(weights, response) / Vectors.sum(weights);
    return squares(Vectors.generate(response.length, i -> response[i] - centre), weights);
  }

  private static double squares(double[] values, double[] weights) {
    return Vectors.dot(ScaledRows.times(values, weights), values);
  }
}

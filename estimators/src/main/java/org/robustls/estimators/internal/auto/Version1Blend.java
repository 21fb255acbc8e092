package org.robustls.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/** Mixes the path's slopes, then its levels, and works out the covariance of the result. */
record Version1Blend(WorkingProblem problem, List<PathFit> path, AdaptiveThreshold light) {
  /** Skewness always biases the level, and one number gives little evidence of it. */
  private static final double LEVEL_CAUTION = 10;

  /** A mixture of weights that are all 1 is 1 only to this. */
  private static final double ROUNDING = 1e-12;

  /** The mixture of the path's coefficients, and each fit's share in it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Slopes(Fit fit, double[] mix, double[] residuals, Optional<double[]> constant) {}

  private double[] residualsOf(PathFit candidate) {
    return problem.residuals(candidate.fit().coefficients());
  }

  Slopes mixedSlopes() {
    SlopeMetric metric = new SlopeMetric(problem);
    Optional<double[]> constant = metric.constant;
    double[] mix = slopeMix(metric);
    double[][] fits =
        path.stream().map(candidate -> candidate.fit().coefficients()).toArray(double[][]::new);
    double[] slopes = Vectors.times(Vectors.transpose(fits), mix);
    double[] residuals = problem.residuals(slopes);
    Fit fit =
        Fit.of(slopes)
            .withIterations(path.stream().mapToInt(candidate -> candidate.fit().iterations()).sum())
            .withScale(
                problem.residualDeviation(
                    path.get(0).influence(residuals.clone(), new double[problem.rows])))
            .withWeights(rowWeights(mix, residuals))
            .withDiagnostic("anchor_tau", path.get(0).scale())
            .withDiagnostic("anchor_share", mix[0]);
    return new Slopes(fit, mix, residuals, constant);
  }

  Fit withMixedLevel(Slopes mixed) {
    Fit fit = mixed.fit;
    double[] mix = mixed.mix;
    Optional<double[]> constant = mixed.constant;
    if (constant.isEmpty()) {
      return fit.withInfluence(
          () -> Linearisation.of(problem, scores(path, mix, this::residualsOf)).influence(problem));
    }
    WorkingProblem location = WorkingProblem.location(mixed.residuals);
    List<PathFit> levels = levels(location);
    Function<PathFit, double[]> centred =
        candidate -> location.residuals(candidate.fit().coefficients());
    double[] shifts =
        levels.stream().mapToDouble(candidate -> candidate.fit().coefficients()[0]).toArray();
    double[][] distances =
        Arrays.stream(shifts)
            .mapToObj(
                shift ->
                    Vectors.generate(
                        shifts.length,
                        l -> problem.rows * (shift - shifts[0]) * (shifts[l] - shifts[0])))
            .toArray(double[][]::new);
    double[] levelMix =
        Version1MixingRule.weights(
            covariance(levels, centred, Vectors.filled(problem.rows, 1.0 / problem.rows)),
            distances,
            1,
            LEVEL_CAUTION);
    return fit.withCoefficients(
            Vectors.step(fit.coefficients(), Vectors.dot(levelMix, shifts), constant.get()))
        .withInfluence(
            () ->
                Linearisation.of(problem, scores(path, mix, this::residualsOf))
                    .withLevel(problem, constant.get(), scores(levels, levelMix, centred))
                    .influence(problem));
  }

  private double[] slopeMix(SlopeMetric metric) {
    return metric.slopes == 0
        ? MixingRule.first(path.size())
        : Version1MixingRule.weights(
            covariance(path, this::residualsOf, metric.shares()),
            metric.distances(
                path.stream().map(candidate -> candidate.fit().coefficients()).toList()),
            metric.slopes,
            1);
  }

  private double[][] covariance(
      List<PathFit> candidates, Function<PathFit, double[]> residualsOf, double[] shares) {
    double[] scratch = new double[problem.rows];
    return Columns.crossProducts(
        candidates.stream()
            .map(candidate -> candidate.influence(residualsOf.apply(candidate), scratch))
            .toArray(double[][]::new),
        shares,
        problem.rows);
  }

  /** The path's losses again, on the residuals alone. */
  private List<PathFit> levels(WorkingProblem location) {
    Irls irls = new Irls(location);
    double tolerance = HuberPath.TOLERANCE / Math.sqrt(problem.rows);
    Fit fit = irls.approach(new double[1], light, tolerance / HuberPath.TAU_OVER_SPREAD);
    List<PathFit> levels =
        new ArrayList<>(
            List.of(
                fit.status() == Fit.Status.CONVERGED
                    ? new PathFit(fit, AdaptiveThreshold.LOSS, fit.scale().orElseThrow())
                    : PathFit.untruncated(
                        new double[] {Vectors.sum(location.response) / problem.rows})));
    for (PathFit step : path.subList(1, path.size())) {
      fit =
          irls.approach(
              fit.coefficients(), Weighting.atFixedScale(step.loss(), step.scale()), tolerance);
      levels.add(new PathFit(fit, step.loss(), step.scale()));
    }
    return levels;
  }

  private double[] rowWeights(double[] mix, double[] residuals) {
    double[] total = new double[problem.rows];
    double[] weights = new double[problem.rows];
    for (int k = 0; k < mix.length; k++) {
      path.get(k).loss().weights(residuals, path.get(k).scale(), weights);
      Vectors.addScaled(total, mix[k], weights);
    }
    Arrays.setAll(total, i -> total[i] > 1 - ROUNDING ? 1 : total[i]);
    return total;
  }

  private Scores scores(
      List<PathFit> candidates, double[] mix, Function<PathFit, double[]> residualsOf) {
    return PathFit.scores(candidates, mix, residualsOf, problem.rows);
  }
}

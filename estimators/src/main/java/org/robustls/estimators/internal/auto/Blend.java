package org.robustls.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.robustls.core.DataSet;
import org.robustls.core.internal.Columns;
import org.robustls.core.internal.Vectors;
import org.robustls.estimators.Fit;
import org.robustls.estimators.internal.Regression;
import org.robustls.estimators.internal.Sandwich;
import org.robustls.estimators.internal.irls.AdaptiveThreshold;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.internal.irls.Weighting;

/** Mixes the path's slopes, then its levels, and works out the covariance of the result. */
record Blend(Regression problem, List<Candidate> path, double level) {
  Fit fit() {
    Optional<double[]> constant = problem.constantDirection();
    double[] leverages = problem.leverages();
    double[][] influences =
        path.stream()
            .map(
                candidate -> candidate.influence(problem.residuals(candidate.fit().coefficients())))
            .toArray(double[][]::new);
    int free = problem.rank - (constant.isPresent() ? 1 : 0);
    double[] mix =
        free == 0
            ? Vectors.generate(path.size(), k -> k == 0 ? 1 : 0)
            : slopeMix(influences, leverages, constant, free);
    double[] slopes =
        Vectors.times(
            Vectors.transpose(
                path.stream()
                    .map(candidate -> candidate.fit().coefficients())
                    .toArray(double[][]::new)),
            mix);
    double[] residuals = problem.residuals(slopes);
    Fit fit =
        Fit.of(slopes)
            .withIterations(path.stream().mapToInt(candidate -> candidate.fit().iterations()).sum())
            .withScale(problem.residualDeviation(influences[0]))
            .withWeights(rowWeights(mix, residuals))
            .withDiagnostic("anchor_tau", path.get(0).scale())
            .withDiagnostic("anchor_share", mix[0]);
    if (constant.isEmpty()) {
      return fit.withSandwich(
          () ->
              Sandwich.of(
                  problem,
                  scores(
                      path, mix, candidate -> problem.residuals(candidate.fit().coefficients()))));
    }
    List<Candidate> levels = levels(residuals);
    Function<Candidate, double[]> centred =
        candidate ->
            Vectors.step(
                residuals, -candidate.fit().coefficients()[0], Vectors.filled(problem.rows, 1));
    double[] shifts =
        levels.stream().mapToDouble(candidate -> candidate.fit().coefficients()[0]).toArray();
    double[][] covariance =
        Columns.crossProducts(
            levels.stream()
                .map(candidate -> candidate.influence(centred.apply(candidate)))
                .toArray(double[][]::new),
            Vectors.filled(problem.rows, 1.0 / problem.rows),
            problem.rows);
    double[][] distances =
        Arrays.stream(shifts)
            .mapToObj(
                a ->
                    Vectors.generate(
                        shifts.length,
                        l -> problem.rows * (a - shifts[0]) * (shifts[l] - shifts[0])))
            .toArray(double[][]::new);
    double[] levelMix =
        Mixture.weights(covariance, distances, Auto.P("ldim", 1), Auto.P("lcaut", 1));
    return fit.withCoefficients(Vectors.step(slopes, Vectors.dot(levelMix, shifts), constant.get()))
        .withSandwich(
            () ->
                Sandwich.withLevel(
                    problem,
                    scores(
                        path, mix, candidate -> problem.residuals(candidate.fit().coefficients())),
                    constant.get(),
                    scores(levels, levelMix, centred)));
  }

  private double[] slopeMix(
      double[][] influences, double[] leverages, Optional<double[]> constant, int free) {
    double own = constant.isPresent() ? 1.0 / problem.rows : 0;
    double[][] covariance =
        Columns.crossProducts(
            influences,
            Vectors.generate(
                problem.rows,
                i ->
                    Math.max(0, leverages[i] - own)
                        / Math.pow(Math.max(0.1, 1 - leverages[i]), Auto.P("hc", 1))),
            problem.rows);
    double[][] upper = Vectors.transpose(problem.space().factor().lower());
    double[] flat =
        constant.map(direction -> Vectors.times(upper, direction)).orElse(new double[problem.rank]);
    double[][] moves =
        path.stream()
            .map(
                candidate ->
                    Vectors.times(
                        upper,
                        Vectors.minus(
                            candidate.fit().coefficients(), path.get(0).fit().coefficients())))
            .map(move -> Vectors.step(move, -Vectors.dot(move, flat) / problem.rows, flat))
            .toArray(double[][]::new);
    return Mixture.weights(
        covariance, Columns.crossProducts(moves, null, problem.rank), free, Auto.P("caut", 1));
  }

  private List<Candidate> levels(double[] residuals) {
    Fit anchor = new AdaptiveThreshold(level * Auto.P("ll", 1)).location(residuals);
    double top = Math.max(anchor.scale().orElseThrow(), Double.MIN_NORMAL);
    List<Candidate> levels =
        new ArrayList<>(List.of(new Candidate(anchor, AdaptiveThreshold.LOSS, top)));
    Irls irls =
        new Irls(new Regression(DataSet.ofColumns(new double[0][], residuals).withIntercept()));
    for (Candidate step : path.subList(1, Math.min(path.size(), (int) Auto.P("lk", 1)))) {
      levels.add(
          new Candidate(
              irls.approach(
                  anchor.coefficients(), Weighting.atFixedScale(step.loss(), step.scale()), 1e-5),
              step.loss(),
              step.scale()));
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
    Arrays.setAll(total, i -> total[i] > 1 - 1e-12 ? 1 : total[i]);
    return total;
  }

  private Sandwich.Scores scores(
      List<Candidate> candidates, double[] mix, Function<Candidate, double[]> residualsOf) {
    Sandwich.Scores total = new Sandwich.Scores(new double[problem.rows], new double[problem.rows]);
    for (int k = 0; k < mix.length; k++) {
      Candidate candidate = candidates.get(k);
      double[] residuals = residualsOf.apply(candidate);
      Sandwich.Scores own = Sandwich.Scores.of(candidate.loss(), residuals, candidate.scale());
      double share = mix[k] / candidate.meanSlope(residuals);
      Vectors.addScaled(total.values, share, own.values);
      Vectors.addScaled(total.slopes, share, own.slopes);
    }
    return total;
  }
}

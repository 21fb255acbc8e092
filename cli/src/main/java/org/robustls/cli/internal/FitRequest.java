package org.robustls.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.threads.Cores;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;
import org.robustls.models.spi.Covariance;

/** What a request to fit asks for. Its fields are the flags of {@code fit}. */
record FitRequest(Message request, Plugins plugins) {
  /** A refit may differ by rounding, as with and without the BLAS. */
  private static final double SAME = 1e-7;

  FittedModel fit() {
    FittedModel fitted =
        regressor().fit(ModelMatrix.of(new SentTable(request).table(), definition()));
    request.firstArray("expected").ifPresent(expected -> requireSame(expected, estimates(fitted)));
    return fitted;
  }

  /** Of the arrays features, response and perhaps weights, which must all be positive. */
  Fit estimate() {
    String spec = request.required("estimator");
    Estimator estimator = plugins.create(Estimator.KIND, spec);
    DataSet plain =
        DataSet.ofColumns(
            request.arrays("features"), request.firstArray("response").orElse(new double[0]));
    DataSet data = request.isSet("intercept") ? plain.withIntercept() : plain;
    Problem problem =
        Problem.of(
            data,
            request
                .firstArray("weights")
                .map(
                    weights ->
                        RowWeights.of(
                            RowWeights.Meaning.of(request.required("weight_kind")), weights)),
            List.of());
    Fit fit = Cores.useAll(() -> estimator.fit(problem, RandomStream.of(seed())));
    fit.fault(data)
        .ifPresent(
            fault -> {
              throw new ExplainedFailure("the estimator " + spec + " " + fault);
            });
    return fit;
  }

  private Regressor regressor() {
    String spec = request.required("estimator");
    Regressor regressor =
        Regressor.of(spec, plugins.create(Estimator.KIND, spec))
            .withSeed(seed())
            .withIndependentNoise(request.isSet("independent_noise"));
    return request
        .text("errors")
        .map(
            errors ->
                errors.equals("none")
                    ? regressor.withBootstrap(0)
                    : regressor.withErrors(plugins.create(Covariance.KIND, errors)))
        .orElse(regressor);
  }

  private long seed() {
    try {
      return request
          .text("seed")
          .map(text -> Numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
          .orElse(Estimator.DEFAULT_SEED);
    } catch (InvalidInputException e) {
      throw e.at("seed");
    }
  }

  private ModelDefinition definition() {
    ModelDefinition plain =
        ModelDefinition.ofFormula(request.required("formula"))
            .withClusters(request.texts("cluster"));
    return request
        .text("weights")
        .map(
            column ->
                plain.withWeights(column, RowWeights.Meaning.of(request.required("weight_kind"))))
        .orElse(plain);
  }

  /** With NaN for an aliased one. The standard errors stay uncomputed. */
  static double[] estimates(FittedModel fitted) {
    Map<String, Double> known = fitted.model().coefficients();
    return fitted.matrix().namesWithAliased().stream()
        .mapToDouble(name -> known.getOrDefault(name, Double.NaN))
        .toArray();
  }

  /** Errors and predictions must not be those of other estimates than the user holds. */
  private static void requireSame(double[] expected, double[] found) {
    double rounding =
        Math.ulp(Arrays.stream(expected).filter(Double::isFinite).map(Math::abs).max().orElse(0));
    if (expected.length != found.length
        || IntStream.range(0, found.length)
            .anyMatch(
                j ->
                    Double.isNaN(found[j]) != Double.isNaN(expected[j])
                        || Math.abs(found[j] - expected[j])
                            > SAME * Math.abs(expected[j]) + rounding)) {
      throw new ExplainedFailure(
          "this result had to be fitted again, and its estimates came out differently: it is from"
              + " another release, or its plugin has changed. Make it anew");
    }
  }
}

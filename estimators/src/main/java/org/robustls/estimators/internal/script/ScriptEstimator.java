package org.robustls.estimators.internal.script;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.script.Call;
import org.robustls.core.support.script.Reply;
import org.robustls.core.support.script.Script;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;

/**
 * The function {@code fit(X, y)} of an R or Python script. It returns the coefficients, or those
 * and more by name.
 */
public record ScriptEstimator(Script script) implements Estimator {
  private static final String SIGNATURE = "fit(X, y)";
  private static final Set<String> KNOWN =
      Set.of(
          Reply.PLAIN,
          "coefficients",
          "standard_errors",
          "covariance",
          "scale",
          "weights",
          "iterations",
          "converged");

  @Override
  public Fit fit(DataSet data, RandomStream random) {
    Reply reply =
        script.call(
            new Call("fit", random.nextInt(Integer.MAX_VALUE))
                .matrix(data.columns(), data.rows())
                .vector(data.response()));
    Fit fit =
        Fit.of(
            reply
                .find(Reply.PLAIN, "coefficients")
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "fit must return a numeric vector, or a list or dict with"
                                + " coefficients")));
    fit = reply.sized("scale", 1).map(scale -> scale[0]).map(fit::withScale).orElse(fit);
    fit = reply.sized("weights", data.rows()).map(fit::withWeights).orElse(fit);
    fit =
        reply
            .sized("iterations", 1)
            .map(count -> (int) count[0])
            .map(fit::withIterations)
            .orElse(fit);
    fit =
        reply.sized("converged", 1).filter(flag -> flag[0] == 0).isPresent()
            ? fit.withStatus(Fit.Status.NOT_CONVERGED)
            : fit;
    Optional<double[][]> covariance = covariance(reply, data.dimension());
    fit =
        covariance.isPresent()
            ? fit.withSandwich("the script's own", () -> Vectors.copy(covariance.get()))
            : fit;
    for (Map.Entry<String, double[]> other : reply.values().entrySet()) {
      fit =
          other.getValue().length == 1 && !KNOWN.contains(other.getKey())
              ? fit.withDiagnostic(other.getKey(), other.getValue()[0])
              : fit;
    }
    for (String warning : reply.warnings()) {
      fit = fit.withWarning(warning);
    }
    return fit;
  }

  /**
   * Standard errors alone leave the covariances unknown, so that no contrast gets a made-up one.
   */
  private static Optional<double[][]> covariance(Reply reply, int d) {
    return reply
        .matrix("covariance", d, d)
        .or(
            () ->
                reply
                    .sized("standard_errors", d)
                    .map(
                        errors ->
                            IntStream.range(0, d)
                                .mapToObj(
                                    j ->
                                        Vectors.generate(
                                            d, k -> j == k ? errors[j] * errors[j] : Double.NaN))
                                .toArray(double[][]::new)));
  }

  @Override
  public void prepare() {
    script.prepare();
  }

  @Override
  public String environment() {
    return script.versions();
  }

  private abstract static class InLanguage extends EstimatorProvider {
    private final Script.Language language;

    InLanguage(String name, String description, Script.Language language) {
      super(name, description, language.parameters(SIGNATURE + " and returns the coefficients"));
      this.language = language;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new ScriptEstimator(language.load(arguments, SIGNATURE));
    }

    @Override
    public boolean takesOtherParameters() {
      return true;
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class InR extends InLanguage {
    public InR() {
      super(
          "r",
          "An estimator written in R; X is a matrix that includes any intercept",
          Script.Language.R);
    }
  }

  @AutoService(EstimatorProvider.class)
  public static final class InPython extends InLanguage {
    public InPython() {
      super(
          "python",
          "An estimator written in Python; X is a numpy array that includes any intercept",
          Script.Language.PYTHON);
    }
  }
}

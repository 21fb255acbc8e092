package org.robustls.models.crossings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelDefinition;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.Regressor;
import org.robustls.models.spi.Covariance;

/** Whatever plugins are on the class path, so that a new one is crossed with all else unasked. */
final class Catalogue {
  private static final Plugins PLUGINS = Plugins.load();

  private Catalogue() {}

  static List<String> estimators() {
    return PLUGINS.providers(Estimator.KIND).stream()
        .flatMap(provider -> provider.examples().stream())
        .toList();
  }

  /** The empty one is the default. */
  static List<String> covariances() {
    return Stream.concat(
            Stream.of(""),
            PLUGINS.providers(Covariance.KIND).stream()
                .flatMap(
                    provider ->
                        provider.accepts("resamples")
                            ? Stream.of(provider.name() + ":resamples=3")
                            : provider.examples().stream()))
        .toList();
  }

  /**
   * The numbers below a count. The quick tier takes the first, which is the plainest case, and
   * every third from the estimator's own.
   */
  static int[] cases(String spec, int count) {
    int turn = estimators().indexOf(spec);
    return Vectors.where(
        count, k -> Boolean.getBoolean("robustls.thorough") || k == 0 || (k + turn) % 3 == 0);
  }

  static Estimator estimator(String spec) {
    return PLUGINS.create(Estimator.KIND, spec);
  }

  static Regressor regressor(String estimator, String covariance) {
    Regressor regressor = Regressor.of(estimator, estimator(estimator));
    return covariance.isEmpty()
        ? regressor
        : regressor.withErrors(PLUGINS.create(Covariance.KIND, covariance));
  }

  /** The formula of a kind of term; any index will do. */
  static ModelDefinition model(String estimator, int kind) {
    return ModelDefinition.ofFormula(formula(estimator, kind));
  }

  static String formula(String estimator, int kind) {
    return estimator(estimator).traits().contains(Trait.INTERCEPT_ONLY)
        ? "y ~ 1"
        : "y ~ " + Sheet.TERMS.get(kind % Sheet.TERMS.size());
  }

  /**
   * Empty if it is refused, in words that name the option at fault. Anything else that is thrown is
   * a fault.
   */
  static <T> Optional<T> unlessRefused(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InvalidInputException refusal) {

      assertThat(refusal.getMessage())
          .containsPattern("weights|cluster|--errors|intercept")
          .doesNotContain("null", "Exception");
      return Optional.empty();
    }
  }

  /** NaN where the other has it. */
  static void assertClose(double[] actual, double[] expected, double tolerance, String what) {
    assertThat(actual).as(what).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      if (!Double.isNaN(actual[i]) || !Double.isNaN(expected[i])) {
        assertThat(actual[i])
            .as("%s, at %d", what, i)
            .isCloseTo(
                expected[i],
                within(tolerance * (1 + Math.abs(Double.isNaN(expected[i]) ? 0 : expected[i]))));
      }
    }
  }
}

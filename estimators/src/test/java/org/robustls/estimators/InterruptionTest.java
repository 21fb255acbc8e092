package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.threads.Daemons;
import org.robustls.estimators.spi.Estimator;

/** From Java 20 on, a time limit holds only if the fit heeds its interruption. */
class InterruptionTest {
  static Stream<String> estimators() {
    return Plugins.load().providers(Estimator.KIND).stream()
        .filter(provider -> !provider.examples().isEmpty())
        .map(
            provider ->
                provider.parameters().stream().anyMatch(Parameter::isRequired)
                    ? provider.examples().get(0)
                    : provider.name())
        // Scripts and oracles have no example; their time limit is tested with the runner.
        .filter(name -> !name.startsWith("truncated-mean"));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void aFitEndsWhenItsThreadIsInterrupted(String spec) {
    Estimator estimator = Estimators.of(spec);
    DataSet data = Fixtures.heavy(1, 200, 3);
    Thread.currentThread().interrupt();
    Throwable thrown = catchThrowable(() -> estimator.fit(data));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
  }

  /** Each would take hours. */
  @ParameterizedTest
  @ValueSource(strings = {"lts:starts=1000000", "s:starts=1000000", "mm:starts=1000000"})
  @Timeout(60)
  void aLongSearchEndsMidway(String spec) throws InterruptedException {
    Estimator estimator = Estimators.of(spec);
    FutureTask<Fit> task = new FutureTask<>(() -> estimator.fit(Fixtures.heavy(1, 3000, 150)));
    Thread thread = Daemons.create(task);
    thread.start();
    while (Arrays.stream(thread.getStackTrace())
        .noneMatch(frame -> frame.getClassName().contains("SubsampleSearch"))) {
      Thread.sleep(5);
    }
    thread.interrupt();
    assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
  }
}

package org.robustls.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryWatchTest {
  @Test
  void nativeMemoryThatRunsOutIsBlamedOnThePluginsFromThenOn() {
    MemoryWatch watch = new MemoryWatch(List.of("the estimator 'a'", "the design 'b'"));
    watch.check();
    watch.explain(new IllegalStateException("no matter of memory"));
    assertThat(watch.hasSounded()).isFalse();
    assertThatThrownBy(
            () ->
                watch.explain(
                    new RuntimeException(new OutOfMemoryError("Cannot allocate 9 bytes"))))
        .hasMessageContaining("a leak in the estimator 'a' or the design 'b'");
    assertThat(watch.hasSounded()).isTrue();
    assertThatThrownBy(watch::check).hasMessageContaining("a leak");
  }

  @Test
  void oneGreedyFitIsNoLeakNorIsAnythingWithoutAPlugin() {
    MemoryWatch watch = new MemoryWatch(List.of("the estimator 'a'"));
    watch.explain(new OutOfMemoryError("Java heap space"));
    MemoryWatch.NONE.explain(new OutOfMemoryError("Cannot allocate"));
    assertThat(List.of(watch.hasSounded(), MemoryWatch.NONE.hasSounded())).containsOnly(false);
  }
}

package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressDisplayTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();

  private ProgressDisplay display(boolean terminal, Duration quiet) {
    return new ProgressDisplay(new PrintStream(shown, true, UTF_8), terminal, quiet);
  }

  @Test
  void aShortJobShowsNothing() {
    try (ProgressDisplay display = display(true, Duration.ofHours(1)).ticking("fitting")) {
      display.update("bootstrap", 200, 200);
    }
    assertThat(shown.size()).isZero();
  }

  @Test
  void aLogGetsWholeLinesAndTheEndOfEachTask() {
    try (ProgressDisplay display = display(false, Duration.ZERO)) {
      display.update("reading", 3 << 20, -1);
      display.update("fitting", 1, 40);
      display.update("fitting", 40, 40);
    }
    assertThat(shown.toString(UTF_8))
        .containsSubsequence("reading", "3/? MB", "\n", "fitting 100%", "40/40")
        .doesNotContain("\r", "\033")
        .endsWith("\n");
  }

  @Test
  void aTerminalIsLeftAsItWasFound() {
    try (ProgressDisplay display = display(true, Duration.ZERO)) {
      display.update("fitting", 10, 40);
    }
    assertThat(shown.toString(UTF_8))
        .contains("\rfitting  25%")
        .doesNotContain("\n")
        .endsWith("\r\033[K");
  }

  @Test
  @Timeout(60)
  void aSilentJobShowsTheTimeGone() throws InterruptedException {
    try (ProgressDisplay unused = display(false, Duration.ZERO).ticking("planning")) {
      while (shown.size() == 0) {
        Thread.sleep(5);
      }
    }
    assertThat(shown.toString(UTF_8)).containsPattern("^planning: 0:\\d\\d\n");
  }
}

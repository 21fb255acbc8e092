package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
  @TempDir Path folder;

  private String verdict(String estimators, String sizes) {
    return Runner.create()
        .run(
            Suite.parse(
                "{replications: 60, estimators: ["
                    + estimators
                    + "], scenarios: {design: 'inc:d=2', noise: gaussian, n: "
                    + sizes
                    + "}}",
                folder),
            folder)
        .text();
  }

  @Test
  void whoeverIsLeftOutOrDidNotConvergeIsNamed() {
    assertThat(verdict("l1, lts, 'unruly:fault=throw,above=25'", "50"))
        .contains(
            "l1 is best: every other that is ranked is worse",
            "Left out for failures: unruly:fault=throw,above=25 (",
            "With 60 replications");
    assertThat(verdict("l1, 'unruly:fault=wander', 'unruly:fault=throw,above=25'", "[50, 60]"))
        .contains(
            "unruly:fault=wander does best overall",
            "Left out of this ranking: unruly:fault=throw",
            "unruly:fault=wander did not converge in");
  }

  @Test
  void equalsDoNotGetAWinner() {
    assertThat(verdict("ols, unruly", "[50, 60]"))
        .contains("leads, but not clearly")
        .doesNotContain("does best");
  }
}

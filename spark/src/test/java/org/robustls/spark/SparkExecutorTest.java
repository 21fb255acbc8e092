package org.robustls.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.Fixtures;
import org.robustls.experiments.Runner;
import org.robustls.experiments.Suite;

class SparkExecutorTest {
  @TempDir Path folder;

  @Test
  void localSparkGivesTheSameBytesAsThreads() {
    Suite suite =
        Suite.parse(
            "{replications: 20, estimators: [ols, mom], scenarios: [{design:"
                + " 'population:file=examples/stackloss.csv,target=stack.loss', n: 60}, {design:"
                + " hcc, noise: asymmetric, n: 50}]}",
            Fixtures.ROOT);
    Runner.create().run(suite, folder.resolve("local"));
    Runner.create().withSpark("local[2]").run(suite, folder.resolve("spark"));
    for (String file : List.of("summary.csv", "replications.csv")) {
      assertThat(folder.resolve("spark").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
    }
  }
}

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
  void localSparkGivesTheSameBytesAsThreadsWhateverSerializerIsSet() {
    String inR =
        Fixtures.runs("Rscript", "-e", "library(robustbase)")
            ? ", 'r:script=examples/scripts/lmrob.R'"
            : "";
    Suite suite =
        Suite.parse(
            "{replications: 20, metrics: [l2-error, variance], scenarios: [{estimators: [ols, mom],"
                + " design: 'population:file=examples/stackloss.csv,target=stack.loss', n: 60},"
                + " {estimators: [ols"
                + inR
                + "], metrics: l2-error, design: 'hcc:d=3', noise: ar1, contamination: adversary,"
                + " n: 50}]}",
            Fixtures.ROOT);
    Runner.create().run(suite, folder.resolve("local"));
    System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    try {
      Runner.create().withSpark("local[2]").run(suite, folder.resolve("spark"));
    } finally {
      System.clearProperty("spark.serializer");
    }
    for (String file : List.of("summary.csv", "replications.csv", "metrics.csv")) {
      assertThat(folder.resolve("spark").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
    }
  }
}

package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.Fixtures;

/** {@code run --slurm} on a real Slurm. */
@Tag("slow")
class SlurmIT {
  @TempDir Path folder;

  @Test
  void anArrayJobAndItsMergeGiveTheWholeRun() throws Exception {
    assumeTrue(
        Fixtures.runs("slurmctld", "-V") && Fixtures.runs("unshare", "-n", "-u", "ip", "link"),
        "needs slurm-wlm, and the right to make a network namespace");
    String suite = "it's $HOME; 100%.yaml";
    Files.writeString(
        folder.resolve(suite),
        "{name: s, estimators: [ols, lts], metrics: l2-error, scenarios: [{design: 'inc:d=2',"
            + " noise: cauchy, n: [20, 30]}]}");
    Product product = new Product(folder);
    product.run("robustls", "run", suite, "--replications", "7", "--out", "whole").succeeded();
    assertThat(
            product
                .run(
                    "unshare",
                    "-n",
                    "-u",
                    "sh",
                    Product.resource("slurm.sh").toString(),
                    Product.HOME.resolve("bin/robustls").toString(),
                    "run",
                    suite,
                    "--replications",
                    "7",
                    "--slurm",
                    "--shards",
                    "3",
                    "--sbatch=--time=5",
                    "--out",
                    "my %j 'run'")
                .succeeded()
                .out())
        .contains("Submitted 3 shards");
    for (String file : List.of("summary.csv", "replications.csv", "metrics.csv")) {
      assertThat(folder.resolve("my %j 'run'").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
  }
}

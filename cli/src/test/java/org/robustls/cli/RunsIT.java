package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.Fixtures;

/** Killing, resuming and invalidating runs, with real processes. */
@Tag("slow")
class RunsIT {
  private static final String SUITE =
      "{replications: 400, estimators: [ols, s], metrics: l2-error, scenarios: [{design: 'inc:d=2',"
          + " noise: heavy-tailed, contamination: gross, n: [120, 130]}]}";

  @TempDir Path folder;

  @Test
  void aKilledRunAndAFullDiskResumeToTheSameBytes() throws Exception {
    Product product = new Product(folder);
    Files.writeString(folder.resolve("suite.yaml"), SUITE);
    assertThat(
            product
                .run("robustls", "run", "suite.yaml", "--out", "whole")
                .succeeded()
                .err()
                .lines())
        .allMatch(line -> line.matches("(fitting|Results are|1,600 fits).*"));

    // A limit on file size stands in for a full disk: the write fails part of the way through a
    // block.
    Product.Finished full =
        product.run(
            "sh",
            "-c",
            "ulimit -f 8; exec \"$0\" run suite.yaml --out broken",
            Product.HOME.resolve("bin/robustls").toString());
    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err()).contains("cannot write", "resumes");

    Process run =
        product.start(
            "robustls",
            "run",
            "suite.yaml",
            "--out",
            "broken",
            "--threads",
            "1",
            "--replications",
            "100000");
    try {
      product.awaitStored(run, "broken", 20_000);
      assertThat(
              new Product(Files.createDirectory(folder.resolve("other")))
                  .run("robustls", "run", "../suite.yaml", "--out", "../broken")
                  .err())
          .contains("another run is using");
    } finally {
      run.destroyForcibly().waitFor();
    }
    assertThat(product.run("robustls", "run", "suite.yaml", "--out", "broken").succeeded().err())
        .doesNotContain(" 0 already stored");
    product.assertSameResults("whole", "broken");
    assertThat(folder.resolve("broken/metrics.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/metrics.csv"));
  }

  @Test
  void aChangedJarOrTableInvalidatesOnlyWhatDependsOnIt() throws Exception {
    Product product = new Product(folder);
    Path jar = product.jar(Fixtures.ROOT.resolve("examples/nd4j-plugin"), "plugin.jar");
    Path table =
        Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("t.csv"));
    Files.writeString(
        folder.resolve("suite.yaml"),
        "{replications: 10, estimators: [ols, huber, pulled-in], scenarios: [{design: inc, noise:"
            + " gaussian, n: 30}, {design: 'population:file=t.csv,target=stack.loss', n: 30}]}");
    String[] command = {"robustls", "run", "suite.yaml", "--plugins", "plugin.jar"};
    assertThat(product.run(command).succeeded().err()).contains("60 fits to compute");
    try (FileSystem contents = FileSystems.newFileSystem(jar)) {
      Files.writeString(contents.getPath("new.txt"), "changed");
    }
    assertThat(product.run(command).succeeded().err()).contains("20 fits to compute");
    Files.writeString(table, "70,20,91,99\n", StandardOpenOption.APPEND);
    assertThat(product.run(command).succeeded().err()).contains("30 fits to compute");
  }
}

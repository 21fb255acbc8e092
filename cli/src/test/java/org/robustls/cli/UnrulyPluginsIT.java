package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.experiments.Results;

/** A plugin that would take the whole process with it. */
@Tag("slow")
class UnrulyPluginsIT {
  private static final String RUN = "robustls run s.yaml --plugins p.jar --out ";
  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void build() throws IOException {
    product =
        new Product(folder, "JAVA_OPTS", "-Xmx200m -Dorg.bytedeco.javacpp.maxphysicalbytes=1500m");
    product.jar(Product.resource("unruly-plugin"), "p.jar");
    Files.writeString(
        folder.resolve("s.yaml"),
        "{replications: 500, estimators: [ols, saboteur], scenarios: {design: inc, noise: gaussian,"
            + " n: 30}}");
  }

  @ParameterizedTest
  @CsvSource({"exit, System.exit", "leak, memory", "gulp, memory", "native, memory"})
  void itIsNamedAndNothingIsLost(String fault, String cause) throws Exception {
    product.shell(RUN + "out --replications 50").succeeded();
    product
        .shell("export AFTER=20 FAULT=" + fault + "; " + RUN + "out")
        .refused(1, "estimator 'saboteur'", cause);
    assertThat(Results.open(folder.resolve("out")).text()).contains("50 replications");
    Product.Finished resumed = product.shell(RUN + "out").succeeded();
    assertThat(resumed.err()).doesNotContain(", 100 already stored", ", 0 already stored");
    assertThat(resumed.out()).doesNotContain("failed");
  }

  @Test
  void anExitInAFitOrACheckIsNoSuccess() throws Exception {
    Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("t.csv"));
    for (String line :
        List.of(
            "fit t.csv --target stack.loss --estimator saboteur --plugins p.jar",
            "check-plugin p.jar")) {
      product
          .shell("export FAULT=exit; robustls " + line)
          .refused(1, "'saboteur'", "Saboteur.java:");
    }
  }

  @Test
  void replayShowsWhereItThrewAndARetryMendsTheRun() throws Exception {
    assertThat(product.shell("export FAULT=throw; " + RUN + "out").succeeded().out())
        .contains("saboteur failed in 500 fits");
    assertThat(
            product
                .shell("export FAULT=throw; robustls replay out --plugins p.jar")
                .succeeded()
                .out())
        .contains("at example.Saboteur");
    assertThat(product.shell(RUN + "out --retry-failed").succeeded().err())
        .contains("500 fits to compute");
    assertThat(Results.open(folder.resolve("out")).summaries())
        .allMatch(row -> row.failures() == 0);
  }
}

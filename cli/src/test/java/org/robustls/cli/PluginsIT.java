package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.Fixtures;
import org.robustls.estimators.spi.LossProvider;

@Tag("slow")
class PluginsIT {
  @TempDir Path folder;

  /** Follows the tutorial's own lines. */
  @Test
  void theTutorialLeadsToAReportWithTheNewEstimator() throws Exception {
    List<String> commands =
        ManualIT.blocks(Fixtures.ROOT.resolve("docs/plugins.md"), "sh").get(0).lines().toList();
    assertThat(commands).hasSizeLessThanOrEqualTo(4);
    for (String command : commands) {
      ManualIT.shell(folder, command);
    }
    assertThat(Files.readString(folder.resolve("results/refit/report.html")))
        .contains("<td>refit</td>");
  }

  @Test
  void everyTemplateAndTheExampleKeepTheirContracts() throws Exception {
    Product product = new Product(folder);
    Files.createDirectory(folder.resolve("jars"));
    product.jar(Fixtures.ROOT.resolve("examples/nd4j-plugin"), "jars/example.jar");
    List<String> kinds =
        List.of(
            "truncation",
            "loss",
            "penalty",
            "design",
            "noise",
            "bound",
            "covariance",
            "contamination",
            "metric",
            "constraint");
    for (String kind : kinds) {
      product.run("robustls", "new-plugin", kind, "my-" + kind).succeeded();
      product.jar(folder.resolve("my-" + kind), "jars/" + kind + ".jar");
    }
    assertThat(product.run("robustls", "check-plugin", "jars").succeeded().out())
        .contains(kinds.stream().map(kind -> kind + " my-" + kind).toList())
        .contains("estimator pulled-in");
    assertThat(
            product
                .run(
                    "robustls",
                    "run",
                    "my-bound/suite.yaml",
                    "--plugins",
                    "jars",
                    "--replications",
                    "20")
                .succeeded()
                .out())
        .contains("bound my-bound", "slack");

    Files.writeString(
        folder.resolve("my-loss/src/main/java/example/MyLossPlugin.java"),
        Files.readString(folder.resolve("my-loss/src/main/java/example/MyLossPlugin.java"))
            .replace("\"my-loss\"", "\"huber\""));
    product.jar(folder.resolve("my-loss"), "clash.jar");
    Product.Finished listed = product.shell("robustls list losses --plugins clash.jar").succeeded();
    assertThat(listed.err()).contains("warning", "clash.jar", "built-in");
    assertThat(listed.out()).doesNotContain("Quadratic near zero");

    Path source = folder.resolve("my-loss/src/main");
    Files.writeString(
        source.resolve("java/example/Twin.java"),
        Files.readString(source.resolve("java/example/MyLossPlugin.java"))
            .replace("MyLossPlugin", "Twin"));
    Files.writeString(
        source.resolve("resources/META-INF/services/" + LossProvider.class.getName()),
        "example.Twin");
    product.jar(folder.resolve("my-loss"), "twin.jar");
    product
        .shell("robustls list --plugins clash.jar --plugins twin.jar")
        .refused(2, "two loss plugins", "Twin");
  }
}

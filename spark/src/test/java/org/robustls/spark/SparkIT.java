package org.robustls.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.cli.Product;
import org.robustls.core.Fixtures;
import org.robustls.core.support.io.Version;

/** Real Spark processes; built and run by {@code mvn verify -Dcluster}. */
class SparkIT {
  private static final String CLUSTER = Fixtures.ROOT.resolve("spark/cluster.sh").toString();

  @TempDir static Path folder;
  private static Product product;

  @BeforeAll
  static void runLocally() throws Exception {
    product =
        new Product(
            folder,
            "ROBUSTLS_CLUSTER",
            folder.resolve("cluster").toString(),
            "ROBUSTLS_CLASSPATH",
            Fixtures.ROOT.resolve("spark/target/lib")
                + "/*:"
                + Fixtures.ROOT.resolve("spark/target/robustls-spark-" + Version.CURRENT + ".jar"),
            "JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 @"
                + Files.copy(
                        Fixtures.ROOT.resolve("spark/jvm.options"), folder.resolve("jvm.options"))
                    .getFileName());
    Files.copy(Fixtures.ROOT.resolve("examples/stackloss.csv"), folder.resolve("stackloss.csv"));
    Files.copy(Product.resource("field-cases/plain.xlsx"), folder.resolve("plain.xlsx"));
    Files.writeString(
        folder.resolve("suite.yaml"),
        """
        replications: 200
        estimators: [ols, mm, pulled-in]
        scenarios:
          - {design: "population:file=stackloss.csv,target=stack.loss", n: 60}
          - {design: "population:file=plain.xlsx,target=y", n: 20}
          - {design: "hcc:d=3", noise: heavy-tailed, n: [110, 120]}
        """);
    product.jar(Fixtures.ROOT.resolve("examples/nd4j-plugin"), "plugin.jar");
    product.await(run("local")).succeeded();
  }

  private static Process run(String out, String... more) throws IOException {
    return product.start(
        Stream.concat(
                Stream.of("robustls", "run", "suite.yaml", "--plugins", "plugin.jar", "--out", out),
                Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void localSparkGivesTheSameBytes() throws Exception {
    product.await(run("sparked", "--spark", "local[2]")).succeeded();
    product.assertSameResults("local", "sparked");
  }

  @Test
  void theSubmitJarGivesTheSameBytesOnLocalSpark() throws Exception {
    product
        .run(
            CLUSTER,
            "submit",
            "--master",
            "local[2]",
            Fixtures.ROOT.resolve("spark/target/robustls-submit.jar").toString(),
            "run",
            "suite.yaml",
            "--plugins",
            "plugin.jar",
            "--out",
            "submitted")
        .succeeded();
    product.assertSameResults("local", "submitted");
  }

  @Test
  void aStandaloneClusterGivesTheSameBytesThoughAnExecutorIsKilled() throws Exception {
    try {
      Process run =
          run("clustered", "--spark", product.run(CLUSTER, "start", "0").succeeded().out().strip());
      product.awaitStored(run, "clustered", 4000);
      ProcessHandle worker =
          ProcessHandle.of(
                  Long.parseLong(Files.readString(folder.resolve("cluster/worker1.pid")).strip()))
              .orElseThrow();
      assertThat(worker.children().findFirst().orElseThrow().destroyForcibly()).isTrue();
      product.await(run).succeeded();
      product.assertSameResults("local", "clustered");
    } finally {
      product.run(CLUSTER, "stop");
    }
  }

  @Test
  void anUnreachableMasterIsNamed() throws Exception {
    // Bound but not listening, so the port is ours and refuses.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      Product.Finished result =
          product.await(run("none", "--spark", "spark://127.0.0.1:" + reserved.getLocalPort()));
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("cannot reach the Spark master");
    }
  }
}

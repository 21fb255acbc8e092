package org.robustls.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.experiments.Runner;
import org.robustls.experiments.Suite;

class SparkClusterTest {
  private static final Suite SUITE =
      Suite.parse(
          "{replications: 2, estimators: ols, scenarios: {design: inc, noise: gaussian, n: 20}}",
          Fixtures.ROOT);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'', not a Spark master",
    "local[0], not a Spark master",
    "spark://127.0.0.1, write spark://HOST:PORT"
  })
  void aWrongMasterIsRefusedBeforeSparkStarts(String master, String words) {
    assertThatThrownBy(() -> Runner.create().withSpark(master).run(SUITE, folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void oneOfSeveralMastersMustListen() throws IOException {
    String master;
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      master = "spark://no-port,localhost:" + server.getLocalPort();
      assertThatCode(() -> SparkCluster.requireReachable(master)).doesNotThrowAnyException();
    }
    assertThatThrownBy(() -> SparkCluster.requireReachable(master))
        .hasMessageContaining("Is it running?");
  }

  @Test
  void settingsOfItsOwnAreNamedIfSparkCannotStart() throws IOException {
    System.setProperty("spark.driver.port", "none");
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      for (String master : List.of("local[1]", "spark://127.0.0.1:" + server.getLocalPort())) {
        assertThatThrownBy(() -> Runner.create().withSpark(master).run(SUITE, folder))
            .hasMessageContainingAll(
                "cannot start on the Spark master " + master, "spark.driver.port");
      }
    } finally {
      System.clearProperty("spark.driver.port");
    }
  }

  @Test
  void aLocalOrStoppedContextWaitsForNoExecutor() {
    JavaSparkContext context = new JavaSparkContext(configured(new SparkConf(false), "local[1]"));
    try (context) {
      assertThat(SparkExecutor.starvation(context)).isEmpty();
    }
    assertThat(SparkExecutor.starvation(context)).isEmpty();
  }

  @Test
  void aFolderOfClassesCannotBeSent() throws IOException {
    Files.createDirectories(folder.resolve("classes/META-INF/services"));
    Runner runner = Runner.create(Plugins.load(folder.resolve("classes"))).withSpark("local[1]");
    assertThatThrownBy(() -> runner.run(SUITE, folder.resolve("out")))
        .hasMessageContaining("plugins must be jars");
  }

  private static SparkConf configured(SparkConf conf, String master) {
    SparkCluster.configure(conf, master, Plugins.load());
    return conf;
  }

  @Test
  void aRemoteMasterGetsOurJarsAndALocalOneStaysOnLoopback() {
    SparkConf local = configured(new SparkConf(false), "local[2]");
    assertThat(local.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(local.contains("spark.jars")).isFalse();
    SparkConf remote = configured(new SparkConf(false), "yarn");
    assertThat(remote.contains("spark.driver.bindAddress")).isFalse();
    assertThat(remote.get("spark.jars")).contains("spark");
    assertThat(
            configured(new SparkConf(false).set("spark.jars", "mine.jar"), "yarn")
                .get("spark.jars"))
        .isEqualTo("mine.jar");
  }

  /** Only a plugin can need ND4J's native code on an executor. */
  @Test
  void nativeLibrariesTravelOnlyWithPlugins() {
    Predicate<String> plain = SparkCluster.travels(false);
    assertThat(
            Stream.of("guice-7.jar", "logback-core.jar", "openblas-1.jar", "jvm.options")
                .filter(plain))
        .containsExactly("guice-7.jar");
    assertThat(Stream.of("logback-core.jar", "openblas-1.jar").filter(SparkCluster.travels(true)))
        .containsExactly("openblas-1.jar");
  }
}

package org.robustls.spark;

import com.google.auto.service.AutoService;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Daemons;
import org.robustls.experiments.spi.Cluster;

/** Connects to a Spark master. Not API: it is public only for {@link java.util.ServiceLoader}. */
@AutoService(Cluster.class)
public final class SparkCluster implements Cluster {
  private static final int CONNECT_SECONDS = 10;
  private static final int REGISTER_SECONDS = 35;

  @Override
  public Connection open(String given, Supplies supplies) {
    SparkConf conf = new SparkConf();
    String master = given.isEmpty() ? conf.get("spark.master", "") : given;
    if (!master.matches(
        "local(\\[(\\*|[1-9]\\d*)(,\\s*\\d+)?])?|local-cluster\\[.*|yarn|(spark|k8s)://.+")) {
      throw new InvalidInputException(
          "'"
              + Text.shorten(master)
              + "' is not a Spark master; write local[2] or spark://HOST:7077");
    }
    boolean standalone = master.startsWith("spark://");
    if (standalone) {
      requireReachable(master);
    }
    configure(conf, master, supplies.plugins());
    BroadcastFiles files = BroadcastFiles.of(supplies);
    CompletableFuture<JavaSparkContext> context =
        CompletableFuture.supplyAsync(() -> new JavaSparkContext(conf), Daemons::start);
    try {
      return new SparkExecutor(
          (standalone ? context.orTimeout(REGISTER_SECONDS, TimeUnit.SECONDS) : context).join(),
          files);
    } catch (CompletionException e) {
      throw new InvalidInputException(
          "cannot start on the Spark master "
              + master
              + ": "
              + (e.getCause() instanceof TimeoutException
                  ? "it does not answer as one. Is that its port, and not its web page's?"
                  : Throwables.getRootCause(e)),
          e);
    }
  }

  /** Spark itself would keep trying for minutes. */
  static void requireReachable(String master) {
    List<String> addresses = Splitter.on(',').splitToList(master.substring("spark://".length()));
    String reason = "";
    for (String address : addresses) {
      try (Socket socket = new Socket()) {
        HostAndPort target = HostAndPort.fromString(address);
        socket.connect(
            new InetSocketAddress(target.getHost(), target.getPort()),
            1000 * CONNECT_SECONDS / addresses.size());
        return;
      } catch (UnknownHostException e) {
        reason = "unknown host";
      } catch (IOException | IllegalArgumentException | IllegalStateException e) {
        reason =
            e instanceof IOException ? String.valueOf(e.getMessage()) : "write spark://HOST:PORT";
      }
    }
    throw new InvalidInputException(
        "cannot reach the Spark master " + master + ": " + reason + ". Is it running?");
  }

  /**
   * The libraries beside robustls's own. Only plugins use ND4J on an executor, so only they cost
   * its natives.
   */
  private static String[] ownJars(Plugins plugins) {
    Predicate<String> needed = travels(!plugins.jars().isEmpty());
    File[] libraries =
        Version.origin(Cluster.class)
            .map(Path::getParent)
            .map(folder -> folder.toFile().listFiles((unused, name) -> needed.test(name)))
            .orElse(new File[0]);
    return Stream.concat(
            Version.origin(SparkCluster.class).stream().map(Path::toFile), Arrays.stream(libraries))
        .map(file -> file.toURI().toString())
        .distinct()
        .toArray(String[]::new);
  }

  /** What spark-submit or the user has set stays, but for the serializer. */
  static void configure(SparkConf conf, String master, Plugins plugins) {
    conf.setMaster(master)
        // The context is ours alone, and Kryo cannot write records.
        .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
        .setIfMissing("spark.app.name", "robustls")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.task.maxFailures", "8");
    if (master.matches("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (!conf.contains("spark.jars") && !master.matches("local(\\[.*)?")) {
      conf.setJars(ownJars(plugins));
    }
  }

  /** Which of our libraries the executors need, by the file's name. */
  static Predicate<String> travels(boolean withPlugins) {
    String unneeded =
        "(logback|slf4j|picocli" + (withPlugins ? "" : "|nd4j-native|openblas") + ").*";
    return name -> name.endsWith(".jar") && !name.matches(unneeded);
  }
}

package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.Fixtures;
import org.robustls.core.support.io.Version;

/** The built distribution, run as a user runs it. */
public final class Product {
  public static final Path HOME =
      Fixtures.ROOT.resolve(
          "cli/target/robustls-" + Version.CURRENT + "/robustls-" + Version.CURRENT);

  static final boolean SLOW_TIER = System.getProperty("slow") != null;

  private final Path folder;
  private final String[] environment;

  private final String quickStart;

  /**
   * The environment alternates names and values. The quick tier leaves out the optimising compiler,
   * which halves a short job.
   */
  public Product(Path folder, String... environment) {
    this(SLOW_TIER ? "" : "-XX:TieredStopAtLevel=1 ", folder, environment);
  }

  private Product(String quickStart, Path folder, String... environment) {
    this.quickStart = quickStart;
    this.folder = folder;
    this.environment = environment;
  }

  /** With no option but those that ship, and so with the vector kernels. */
  static Product asShipped(Path folder, String... environment) {
    return new Product("", folder, environment);
  }

  public record Finished(int status, String out, String err) {
    public Finished succeeded() {
      assertThat(status).as(out + err).isZero();
      return this;
    }

    /** One message for a user, with that status. */
    public void refused(int expected, String... words) {
      assertThat(status).as(out + err).isEqualTo(expected);
      assertThat(err).contains(words).doesNotContain("\tat ", "Exception", "ROBUSTLS_DEBUG");
    }

    public JsonNode json() throws IOException {
      return new ObjectMapper().readTree(succeeded().out);
    }
  }

  public Process start(String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        command[0].equals("robustls")
                            ? HOME.resolve("bin/robustls").toString()
                            : command[0]),
                    Stream.of(command).skip(1))
                .toList());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "XDG_CACHE_HOME",
                Fixtures.ROOT.resolve("cli/target/cache").toString(),
                "JAVA_OPTS",
                ""));
    IntStream.range(0, environment.length / 2)
        .forEach(k -> builder.environment().put(environment[2 * k], environment[2 * k + 1]));
    builder.environment().compute("JAVA_OPTS", (name, given) -> quickStart + given);
    return builder
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("stdout").toFile())
        .redirectError(folder.resolve("stderr").toFile())
        .start();
  }

  public Finished await(Process process) throws Exception {
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("it ends").isTrue();
      return new Finished(
          process.exitValue(),
          Files.readString(folder.resolve("stdout")),
          Files.readString(folder.resolve("stderr")));
    } finally {
      process.destroyForcibly();
    }
  }

  /** A shell line in which {@code robustls} is the built command. */
  public Finished shell(String line) throws Exception {
    return run(
        "sh",
        "-c",
        "robustls() { \"$0\" \"$@\"; }; " + line,
        HOME.resolve("bin/robustls").toString());
  }

  public static Path resource(String name) {
    return Fixtures.ROOT.resolve("cli/src/test/resources").resolve(name);
  }

  /** Maven, on the repository that this build uses. */
  public Finished maven(String... arguments) throws Exception {
    return run(
        Stream.concat(
                Stream.of(
                    System.getProperty("maven.home") + "/bin/mvn",
                    "-B",
                    "-q",
                    "-Dmaven.repo.local=" + System.getProperty("robustls.repository")),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  public Finished run(String... command) throws Exception {
    return await(start(command));
  }

  /** Waits until a run has stored some fits. */
  public void awaitStored(Process run, String results, long bytes) throws InterruptedException {
    File store = folder.resolve(results).resolve("store").toFile();
    while (run.isAlive()
        && Arrays.stream(Objects.requireNonNullElse(store.listFiles(), new File[0]))
                .mapToLong(File::length)
                .sum()
            < bytes) {
      Thread.sleep(20);
    }
    assertThat(run.isAlive()).as("the run is still going").isTrue();
  }

  public void assertSameResults(String one, String other) {
    for (String file : List.of("summary.csv", "replications.csv")) {
      assertThat(folder.resolve(one).resolve(file))
          .hasSameBinaryContentAs(folder.resolve(other).resolve(file));
    }
  }

  /** Compiles a plugin project's sources against the distribution into a real jar. */
  public Path jar(Path project, String name) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Path jar = folder.resolve(name);
    try (Stream<Path> files = Files.walk(project.resolve("src/main/java"))) {
      tool(
          "javac",
          Stream.concat(
                  Stream.of(
                      "-proc:none",
                      "-cp",
                      HOME.resolve("lib/robustls-cli-" + Version.CURRENT + ".jar").toString(),
                      "-d",
                      classes.toString()),
                  files.map(Path::toString).filter(file -> file.endsWith(".java")))
              .toArray(String[]::new));
    }
    tool(
        "jar",
        "cf",
        jar.toString(),
        "-C",
        classes.toString(),
        ".",
        "-C",
        project.resolve("src/main/resources").toString(),
        ".");
    return jar;
  }

  static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}

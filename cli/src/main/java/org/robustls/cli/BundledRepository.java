package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.io.Version;
import org.robustls.data.Table;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.metrics.spi.Metric;
import org.robustls.models.spi.Covariance;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.testkit.Contracts;

/**
 * Lays robustls's own libraries out as a Maven repository, so that a plugin builds with nothing
 * installed.
 */
final class BundledRepository {
  private BundledRepository() {}

  static void copyTo(Path repository) throws IOException {
    write(
        repository,
        "robustls-parent",
        "pom",
        Resources.text(Main.class, "parent/pom.xml").getBytes(UTF_8));
    for (Class<?> member :
        List.of(
            DataSet.class,
            NoiseModel.class,
            Table.class,
            Design.class,
            Estimator.class,
            RiskBound.class,
            Covariance.class,
            Metric.class,
            Contracts.class)) {
      String artifact = "robustls-" + Splitter.on('.').splitToList(member.getName()).get(2);
      Path jar =
          Version.origin(member)
              .filter(Files::isRegularFile)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          "new-plugin needs the packaged jars; use the robustls launcher"));
      write(repository, artifact, "jar", Files.readAllBytes(jar));
      write(
          repository,
          artifact,
          "pom",
          Resources.text(member, "/META-INF/maven/org.robustls/" + artifact + "/pom.xml")
              .getBytes(UTF_8));
    }
  }

  @SuppressWarnings("deprecation") // Maven expects SHA-1.
  private static void write(Path repository, String artifact, String extension, byte[] content) {
    Path file =
        repository
            .resolve("org/robustls/" + artifact + "/" + Version.CURRENT)
            .resolve(artifact + "-" + Version.CURRENT + "." + extension);
    OutputFile.fresh(file, "a library").writeBytes(out -> out.write(content));
    OutputFile.fresh(Path.of(file + ".sha1"), "a checksum")
        .write(Hashing.sha1().hashBytes(content).toString());
  }

  /** From the distribution's {@code docs/api}, if this runs from one. */
  static boolean copyJavadocTo(Path folder) throws IOException {
    Optional<Path> api =
        Version.origin(Main.class)
            .map(jar -> jar.resolveSibling("../docs/api"))
            .filter(Files::isDirectory);
    try (Stream<Path> files = api.isPresent() ? Files.walk(api.get()) : Stream.empty()) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        OutputFile.fresh(folder.resolve(api.orElseThrow().relativize(file)), "Javadoc")
            .writeBytes(out -> out.write(Files.readAllBytes(file)));
      }
    }
    return api.isPresent();
  }
}

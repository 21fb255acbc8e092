package org.robustls.experiments.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.io.AtomicFiles;
import org.robustls.core.internal.text.Text;
import org.robustls.findings.seam.Manifest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder of results: its lock, its manifest and its store. */
public record ResultFolder(Path path) {
  private static final Logger LOG = LoggerFactory.getLogger(ResultFolder.class);

  private static final String MANIFEST = "manifest.json";
  private static final List<String> OUTPUTS =
      List.of(
          "summary.csv",
          "replications.csv",
          "timings.csv",
          "bounds.csv",
          "metrics.csv",
          "coefficients.csv",
          "report.html",
          "plots",
          "tables");

  /**
   * Closing any channel to a file frees the whole process's lock on it, so this process must not
   * open two.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  public SeriesFile series(String key) {
    return new SeriesFile(path.resolve("store").resolve(key.replaceAll("[^0-9a-f]", "") + ".bin"));
  }

  /** The system frees the lock when the process ends, however it ends. */
  public <T> T locked(Supplier<T> job) {
    InvalidInputException busy =
        new InvalidInputException(
            "another run is using " + path + "; wait for it, or choose another folder with --out");
    try {
      Path real = Files.createDirectories(path).toRealPath();
      if (!HELD.add(real)) {
        throw busy;
      }
      try (FileChannel channel =
          FileChannel.open(
              path.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (channel.tryLock() == null) {
          throw busy;
        }
        return job.get();
      } finally {
        HELD.remove(real);
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write to the folder " + path + ": " + AtomicFiles.reason(e), e);
    }
  }

  /** Makes sure that the folder is this suite's, and records that a run has begun. */
  public void begin(Manifest next, boolean overwrite) {
    if (!overwrite) {
      requireOwnership(next);
    }
    try (Stream<Path> files = Files.walk(path, 2)) {
      for (Path file :
          files
              .filter(
                  entry ->
                      entry
                          .getFileName()
                          .toString()
                          .matches("\\..*\\.\\d+\\" + AtomicFiles.PARTIAL))
              .toList()) {
        Files.delete(file);
      }
      Files.createDirectories(path.resolve("store"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot prepare " + path + ": " + AtomicFiles.reason(e), e);
    }
    // The results of a finished run stay readable until new ones are ready to replace them.
    if (overwrite || !Files.exists(path.resolve(MANIFEST)) || !manifest().complete()) {
      write(next);
    }
  }

  private void requireOwnership(Manifest next) {
    String mend = ". Choose another folder with --out, or add --overwrite.";
    if (!Files.exists(path.resolve(MANIFEST))) {
      OUTPUTS.stream()
          .filter(name -> Files.exists(path.resolve(name)))
          .findFirst()
          .ifPresent(
              name -> {
                throw new InvalidInputException(
                    path + " holds a " + name + " that no run of robustls recorded" + mend);
              });
      return;
    }
    Manifest last = manifest();
    if (!last.name().equals(next.name()) || last.seed() != next.seed()) {
      throw new InvalidInputException(
          path
              + " holds the results of the suite '"
              + Text.shorten(last.name())
              + "' with seed "
              + last.seed()
              + mend);
    }
    Set<String> designs =
        last.cells().stream()
            .map(cell -> cell.design() + "|" + cell.noise())
            .collect(Collectors.toSet());
    if (next.cells().stream()
        .noneMatch(cell -> designs.contains(cell.design() + "|" + cell.noise()))) {
      throw new InvalidInputException(
          path + " holds the results of a suite with the same name but other scenarios" + mend);
    }
    if (!next.keys().containsAll(last.keys()) || next.replications() < last.replications()) {
      LOG.warn(
          "the suite, a plugin, a data file or robustls has changed: the tables in {} are replaced,"
              + " and the earlier fits stay in its store",
          path);
    }
  }

  public void write(Manifest manifest) {
    ManifestJson.write(manifest, path.resolve(MANIFEST));
  }

  private Manifest manifest() {
    try {
      return ManifestJson.read(path.resolve(MANIFEST));
    } catch (IOException e) {
      throw new InvalidInputException(
          path
              + " is not a result folder: cannot read "
              + MANIFEST
              + " ("
              + AtomicFiles.reason(e)
              + ")",
          e);
    }
  }

  public Manifest finishedManifest() {
    Manifest manifest = manifest();
    if (!manifest.complete()) {
      throw new InvalidInputException(
          "the run in " + path + " has not finished; give its command again to resume it");
    }
    return manifest;
  }
}

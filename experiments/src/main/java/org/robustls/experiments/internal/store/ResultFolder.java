package org.robustls.experiments.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.core.support.io.RelativePaths;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Manifest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder of results: its lock, its manifest and its store. */
public record ResultFolder(Path path) {
  private static final Logger LOG = LoggerFactory.getLogger(ResultFolder.class);

  private static final String MANIFEST = "manifest.json";
  public static final String FIGURES = "store/figures.json";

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

  /** The guard of its tables, page and plots. */
  public OutputFolder files(Collection<Path> inputs) {
    return new OutputFolder(path, inputs, this::unrecorded);
  }

  /** Formats 1 and 2 had no record; there the manifest says which files a run wrote. */
  private Stream<String> unrecorded() {
    try {
      Manifest last = ManifestJson.read(path.resolve(MANIFEST));
      return Stream.of(
              CsvFiles.unrecorded(path, last),
              ReportFiles.unrecorded(path),
              Files.exists(path.resolve(FIGURES)) ? List.of(FIGURES) : List.<String>of())
          .flatMap(List::stream);
    } catch (IOException | InvalidInputException noManifest) {
      return Stream.empty();
    }
  }

  /**
   * Makes sure that the folder is this suite's and that the run will destroy nothing, and records
   * that it has begun.
   */
  public OutputFolder begin(Manifest next, Collection<Path> inputs, boolean overwrite) {
    OutputFolder files = files(inputs);
    ManifestJson.output(path.resolve(MANIFEST)).sparing(inputs).check();
    CsvFiles.needed(next).forEach(name -> files.file(name).check());
    files.file(ReportFiles.PAGE).check();
    Optional<Manifest> last =
        overwrite || !Files.exists(path.resolve(MANIFEST))
            ? Optional.empty()
            : Optional.of(manifest());
    last.ifPresent(earlier -> requireSameSuite(earlier, next));
    files.tidy();
    // The results of a finished run stay readable until new ones are ready to replace them.
    if (last.filter(Manifest::complete).isEmpty()) {
      write(next);
    }
    return files;
  }

  /** The folder of the files that a run's suite names; empty for a bundled suite. */
  public String base(Manifest manifest) {
    return manifest.base().isEmpty() ? "" : RelativePaths.resolve(path, manifest.base()).toString();
  }

  private void requireSameSuite(Manifest last, Manifest next) {
    String mend = ". Choose another folder with --out, or add --overwrite.";
    if (!last.name().equals(next.name()) || last.seed() != next.seed()) {
      throw new InvalidInputException(
          path
              + " holds the results of the suite '"
              + Text.shorten(last.name())
              + "' with seed "
              + last.seed()
              + mend);
    }
    if (!last.shard().equals(next.shard())) {
      throw new InvalidInputException(
          path
              + " holds "
              + (last.shard().isEmpty() ? "a whole run" : "shard " + Text.shorten(last.shard()))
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
    List<String> changes = Changes.between(last, next);
    if (!changes.isEmpty()) {
      LOG.warn(
          "{}: the tables in {} are replaced, and the earlier fits stay in its store",
          String.join("; ", changes),
          path);
    }
  }

  public void write(Manifest manifest) {
    ManifestJson.write(manifest, path.resolve(MANIFEST));
  }

  public Manifest manifest() {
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
    if (!manifest.shard().isEmpty()) {
      throw new InvalidInputException(
          path
              + " holds only shard "
              + Text.shorten(manifest.shard())
              + "; give all the shards to merge");
    }
    if (!manifest.complete()) {
      throw new InvalidInputException(
          "the run in " + path + " has not finished; give its command again to resume it");
    }
    return manifest;
  }
}

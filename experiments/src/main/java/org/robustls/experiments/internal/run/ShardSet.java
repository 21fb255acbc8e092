package org.robustls.experiments.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.internal.store.Outcome;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.experiments.internal.store.SeriesFile;
import org.robustls.experiments.internal.suite.SuiteDefinition;
import org.robustls.experiments.internal.suite.SuiteReader;
import org.robustls.findings.Manifest;

/** The result folders of all the shards of one run. */
public final class ShardSet {
  private static final int MOST_NAMED = 20;
  private static final int OUTCOMES_A_BLOCK = 1000;

  private final NavigableMap<Integer, ResultFolder> folders = new TreeMap<>();
  private final ResultFolder firstFolder;
  private final Manifest first;
  private final int count;

  /**
   * @throws InvalidInputException if one is missing, unfinished, or of another run
   */
  public ShardSet(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new InvalidInputException("name the shards' folders");
    }
    firstFolder =
        new ResultFolder(paths.stream().filter(Files::exists).findFirst().orElse(paths.get(0)));
    first = firstFolder.manifest();
    count = shard(firstFolder, first).count();
    List<String> unusable = new ArrayList<>();
    for (Path path : paths) {
      ResultFolder folder = new ResultFolder(path);
      Optional<Manifest> manifest =
          Optional.of(path).filter(Files::exists).map(unused -> folder.manifest());
      manifest.ifPresent(own -> requireSameRun(folder, own));
      if (manifest.filter(Manifest::complete).isEmpty()) {
        unusable.add(path + (manifest.isEmpty() ? " does not exist" : " has not finished"));
        continue;
      }
      ResultFolder twin = folders.put(shard(folder, manifest.get()).index(), folder);
      if (twin != null) {
        throw new InvalidInputException(
            twin.path() + " and " + path + " are both shard " + manifest.get().shard());
      }
    }
    List<String> missing =
        IntStream.rangeClosed(1, count)
            .filter(index -> !folders.containsKey(index))
            .mapToObj(index -> index + "/" + count)
            .toList();
    if (!missing.isEmpty() || !unusable.isEmpty()) {
      throw new InvalidInputException(
          (missing.isEmpty()
                  ? ""
                  : (missing.size() == 1
                          ? "shard " + missing.get(0) + " is"
                          : "shards " + named(missing) + " are")
                      + " missing")
              + (missing.isEmpty() || unusable.isEmpty() ? "" : ": ")
              + named(unusable));
    }
  }

  private static String named(List<String> all) {
    return all.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
  }

  private static Shard shard(ResultFolder folder, Manifest manifest) {
    if (manifest.shard().isEmpty()) {
      throw new InvalidInputException(folder.path() + " holds a whole run, and no shard");
    }
    return Shard.parse(manifest.shard());
  }

  private void requireSameRun(ResultFolder folder, Manifest other) {
    String difference =
        !other.name().equals(first.name())
            ? "are of different suites, '"
                + Text.shorten(first.name())
                + "' and '"
                + Text.shorten(other.name())
                + "'"
            : other.seed() != first.seed()
                ? "have different seeds"
                : other.replications() != first.replications()
                    ? "have different replications"
                    : !other.suite().equals(first.suite())
                        ? "are of different suites of one name"
                        : shard(folder, other).count() != count
                            ? "are of different numbers of shards"
                            : !other.keys().equals(first.keys())
                                ? "were made with different builds, plugins, files or interpreters"
                                : "";
    if (!difference.isEmpty()) {
      throw new InvalidInputException(
          firstFolder.path() + " and " + folder.path() + " " + difference);
    }
  }

  SuiteDefinition suite() {
    return new SuiteReader("the shards' suite", first.suite().toPrettyString())
        .read(first.name(), firstFolder.base(first));
  }

  void require(Manifest planned) {
    if (!planned.keys().equals(first.keys())) {
      throw new InvalidInputException(
          "the shards were made with another build, other plugins, files or interpreters than this"
              + " merge has; they have robustls "
              + first.environment().code());
    }
  }

  /** A series belongs to the first cell that has it, as it did in the shards. */
  void copyTo(ResultFolder whole) {
    Set<String> seen = new HashSet<>();
    for (int k = 0; k < first.cells().size(); k++) {
      for (Manifest.Series series : first.cells().get(k).series()) {
        if (seen.add(series.key())) {
          copy(series.key(), k, whole.series(series.key()));
        }
      }
    }
  }

  private void copy(String key, int cell, SeriesFile target) {
    int replications = first.replications();
    if (target.resume(first.suite().path("time-limit").asDouble(), replications).count()
        > replications) {
      return;
    }
    target.clear();
    folders.keySet().stream()
        .map(index -> new Shard(index, count))
        .sorted(Comparator.comparingInt(shard -> shard.first(cell, replications)))
        .forEach(
            shard -> {
              List<Outcome> block = new ArrayList<>();
              int size = shard.size(cell, replications);
              Objects.requireNonNull(folders.get(shard.index()))
                  .series(shard.key(key, cell, replications))
                  .read(
                      size,
                      (outcome, index) -> {
                        block.add(outcome);
                        if (block.size() == OUTCOMES_A_BLOCK || index == size - 1) {
                          target.append(
                              shard.first(cell, replications) + index + 1 - block.size(), block);
                          block.clear();
                        }
                      });
            });
  }
}

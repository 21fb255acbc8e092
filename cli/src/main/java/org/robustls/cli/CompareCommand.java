package org.robustls.cli;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.io.RelativePaths;
import org.robustls.experiments.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Find the best estimator for a table, by treating it as the population and sampling from"
            + " it.")
final class CompareCommand extends Subcommand {
  private static final List<String> USUAL =
      List.of("ols", "auto", "adaptive-huber", "minmax", "huber", "tukey");

  @Parameters(paramLabel = "TABLE", description = ModelOptions.TABLE)
  String file = "";

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--n",
      paramLabel = "N",
      description = "The size of each sample (default: the table's rows, up to 2000).")
  @Nullable Integer size;

  @Option(
      names = "--estimator",
      paramLabel = "SPEC",
      description =
          "An estimator to rank; may repeat (default: ols, auto, adaptive-huber, minmax, huber,"
              + " tukey). The first is the baseline; a single one is set against ols.")
  List<String> estimators = new ArrayList<>();

  @Mixin RunOptions options = new RunOptions();

  @Override
  public Integer call() throws IOException {
    model.definition();
    TunedKernels.enable();
    if (size != null && size < 1) {
      throw new InvalidInputException("--n must be at least 1");
    }
    Path table = Path.of(file);
    if (file.equals("-")
        || (Files.exists(table) && !Files.isRegularFile(table) && !Files.isDirectory(table))) {
      // A stream can be read only once, and replay needs the table again.
      byte[] bytes = file.equals("-") ? System.in.readAllBytes() : Files.readAllBytes(table);
      file = keep(bytes).toString();
    }

    List<String> ranked =
        estimators.isEmpty()
            ? USUAL
            : estimators.size() == 1 ? List.of("ols", estimators.get(0)) : estimators;
    Spec population = model.population(file);
    return options.run(
        this,
        size == null
            ? Suite.comparing(population, ranked)
            : Suite.comparing(population, size, ranked));
  }

  /** Under a name that is relative, since the manifest will hold it. */
  private Path keep(byte[] table) {
    Path folder = options.out == null ? Path.of("results") : options.out;
    Path copy =
        folder.resolve(
            "input-" + Hashing.sha256().hashBytes(table).toString().substring(0, 12) + ".table");
    new OutputFile(
            copy,
            "a copy of the table",
            earlier -> Arrays.equals(Files.readAllBytes(earlier), table))
        .writeBytes(out -> out.write(table));
    return RelativePaths.from(Path.of(""), copy);
  }
}

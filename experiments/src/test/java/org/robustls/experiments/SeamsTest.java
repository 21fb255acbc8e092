package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.noise.spi.NoiseModel;

class SeamsTest {
  /** Every fit misses by 2 where Q is 4, and Q may not be asked for. */
  @AutoService(DesignProvider.class)
  public static final class WithoutGram extends DesignProvider implements Design {
    public WithoutGram() {
      super("without-gram", "For tests");
    }

    @Override
    public Design create(Arguments arguments) {
      return this;
    }

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public DataSet sample(int n, NoiseModel noise, RandomStream random) {
      return DataSet.ofColumns(new double[][] {Vectors.filled(n, 2)}, Vectors.filled(n, 6));
    }

    @Override
    public double[][] gram() {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] bestCoefficients(NoiseModel noise) {
      return new double[] {1};
    }

    @Override
    public double bestRisk(NoiseModel noise) {
      return 0;
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> squaredNorm() {
      return Optional.of(error -> 4 * error[0] * error[0]);
    }
  }

  @Test
  void aDesignWithItsOwnNormIsScoredWithoutQ(@TempDir Path folder) {
    Suite suite =
        Suite.parse(
            "{replications: 3, estimators: ols, scenarios: {design: without-gram, noise: gaussian,"
                + " n: 4}}",
            folder);
    assertThat(Runner.create().run(suite, folder).summaries().get(0).mean()).isEqualTo(16);
  }

  @Test
  void aSampleWhoseSizeIsLeftOpenIsAsLargeAsTheTable(@TempDir Path folder) {
    Spec table =
        new Spec(
            "population",
            Map.of(
                "file",
                Fixtures.ROOT.resolve("examples/stackloss.csv").toString(),
                "target",
                "stack.loss"));
    assertThat(
            Runner.create()
                .run(Suite.comparing(table, List.of("ols")).withReplications(2), folder)
                .summaries()
                .get(0)
                .n())
        .isEqualTo(21);
  }

  @Test
  void thePapersFiguresAreStoredAndAnOldFolderGetsThem(@TempDir Path folder) throws IOException {
    Runner.create()
        .run(
            Suite.parse(
                "{replications: 2, published: true, estimators: [ols, minmax], scenarios: {label:"
                    + " table-5, design: 'inc:d=2', noise: gaussian, n: 200}}",
                folder),
            folder);
    String drawn = Files.readString(folder.resolve("plots/paper-figure-2-6.svg"));
    for (String lost : List.of("plots/paper-figure-2-6.svg", "store/figures.json")) {
      Files.delete(folder.resolve(lost));
      Results.open(folder).writeReport();
      assertThat(folder.resolve("plots/paper-figure-2-6.svg")).hasContent(drawn);
    }
  }

  @Test
  void aReplayFindsItsCellAndWritesItsSample(@TempDir Path folder) throws IOException {
    Runner.create()
        .run(
            Suite.parse(
                "{replications: 3, estimators: [ols, huber], scenarios: [{label: a, design:"
                    + " 'inc:d=2', noise: laplace, n: [9, 12]}, {label: b, design: 'inc:d=2',"
                    + " noise: laplace, n: 15}]}",
                folder),
            folder);
    Plugins plugins = Plugins.load();
    Replay replay = Replay.of(plugins, folder, "b", 3, List.of("huber"));
    assertThat(replay.text()).contains("n=15, replication 3", " yes ").doesNotContain("ols");
    replay.writeSample(folder.resolve("sample.csv"));
    assertThat(Files.readAllLines(folder.resolve("sample.csv"))).hasSize(16).startsWith("x1,x2,y");
    assertThat(Replay.of(plugins, folder, "2", 1, List.of()).text())
        .contains("n=12", "ols", "huber");
    assertThatThrownBy(() -> Replay.of(plugins, folder, "a", 1, List.of()))
        .hasMessageContaining("must name one cell");
    assertThatThrownBy(() -> Replay.of(plugins, folder, "1", 4, List.of()))
        .hasMessageContaining("from 1 to 3");
    assertThatThrownBy(() -> Replay.of(plugins, folder, "1", 1, List.of("hubr")))
        .hasMessageContaining("huber");
  }
}

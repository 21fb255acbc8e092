package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.experiments.Results;
import org.robustls.experiments.Summary;

/** {@code stress}, {@code run --shard} and {@code merge}. In each line, ~/ is a folder. */
class StudyCommandsTest {
  @TempDir Path folder;

  private Product.Finished run(String line) {
    return Console.in(folder, line);
  }

  @Test
  void theCellThatStressFindsIsRepeatedByItsSuite() throws IOException {
    JsonNode found =
        run("stress huber ols --design independent:d=1..3 --noise gaussian --noise"
                + " lognormal:s=0.1..1 --n 20..300 --cells 8 --replications 100 --json --out"
                + " ~/s.yaml")
            .succeeded()
            .json();
    assertThat(found.get("cell").asText()).contains("lognormal");
    run("run ~/s.yaml --out ~/out").succeeded();
    List<Summary> rows = Results.open(folder.resolve("out")).summaries();
    assertThat(rows.get(1).mean() / rows.get(0).mean())
        .isCloseTo(found.get("ratio").asDouble(), withinPercentage(1e-8))
        .isGreaterThan(3);
    run("stress huber ols --out ~/s.yaml").refused(2, "exists");
  }

  @Test
  void stressFindsNothingWhereThereIsNothing() {
    assertThat(
            run("stress ols ols --cells 4 --n 30..60 --replications 40 --out ~/s.yaml")
                .succeeded()
                .out())
        .startsWith("Nothing found");
    assertThat(
            run("stress ols l1 --design inc:d=1..3 --noise gaussian --contamination"
                    + " gross:share=0,size=0..1 --cells 4 --n 30 --replications 100 --out ~/s.yaml")
                .succeeded()
                .out())
        .startsWith("Nothing found. The worst");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void stressTellsABoundThatHoldsFromOneThatIsNotAboutTheEstimator() {
    String space =
        " --design inc:d=1..4 --noise gaussian --n 30..60 --cells 4 --replications 300 --out ~/";
    assertThat(run("stress --bound gaussian-variance" + space + "a.yaml").succeeded().out())
        .startsWith("Nothing found");
    assertThat(run("stress l1 --bound gaussian-exact" + space + "b.yaml").succeeded().out())
        .startsWith("Found");
    assertThat(run("stress l1 --bound proportional-limit" + space + "c.yaml").succeeded().out())
        .startsWith("Found");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stress ols|two estimators",
        "run quickstart --slurm --shard 1/2|cannot go with --shard",
        "run quickstart --slurm --spark local|cannot go with --shard or --spark",
        "run quickstart --shards 2|go with --slurm",
        "run quickstart --sbatch=--time=1|go with --slurm",
        "run quickstart --slurm --shards 0|--shards must be from 1",
        "run quickstart --slurm --shards 1000000|--shards must be from 1",
        "stress ols l1 --bound gaussian-exact|at most one",
        "stress ols mn --cells 2|unknown estimator",
        "stress ols l1 --n 9..3|must rise",
        "stress ols l1 --design inc:d=0..3|d must be",
        "stress ols l1 --cells 0|cells must be",
        "stress --bound erm --design inc --cells 2|no cell of the search",
        "run quickstart --shard 2|I/N",
        "run quickstart --shard 4/3|from 1 to N",
        "run quickstart --shards 3|go with --slurm",
        "run quickstart --slurm --shards 0|from 1 to",
        "merge ~/none|not a result folder"
      })
  void aFaultIsNamed(String line, String reason) {
    run(line + " --out ~/out").refused(2, reason);
  }

  @Test
  void shardsAreMerged() {
    IntStream.rangeClosed(1, 2)
        .forEach(
            k ->
                run("run quickstart --quick --replications 3 --shard " + k + "/2 --out ~/" + k)
                    .succeeded());
    assertThat(run("merge ~/2 ~/1 --out ~/merged").succeeded().out())
        .contains("quickstart-quick", "3 replications");
  }

  @Test
  void fitTunesByCrossValidation() {
    assertThat(
            Console.run(
                    "fit",
                    Fixtures.ROOT.resolve("examples/stackloss.csv").toString(),
                    "--target",
                    "stack.loss",
                    "--estimator",
                    "tuned:estimator=huber,parameter=k,values=0.5/1/2,by=cv")
                .succeeded()
                .out())
        .contains("5-fold cross-validation chose k=");
  }

  @Test
  void stressRefusesARivalThatItDoesNotKnowAndWritesNoSuite() {
    run("stress ols no-such").refused(2, "unknown estimator");
    assertThat(Path.of("stress.yaml")).doesNotExist();
  }
}

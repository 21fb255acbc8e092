package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;

class MainTest {
  private static final String STACKLOSS =
      Fixtures.ROOT.resolve("examples/stackloss.csv").toString();

  @TempDir Path folder;

  private Product.Finished run(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Splitter.on(' ')
                .splitToStream(line)
                .map(word -> word.replace("TABLE", STACKLOSS).replace("TMP", folder.toString()))
                .toArray(String[]::new));
    return new Product.Finished(status, out.toString(), err.toString());
  }

  private JsonNode json(String line) throws IOException {
    return new ObjectMapper().readTree(run(line).succeeded().out());
  }

  @Test
  void fitKeepsItsJsonContractAndPredictRepeatsIt() throws IOException {
    JsonNode fit = json("fit TABLE --target STACK.LOSS --estimator ols --json --save TMP/m.json");
    assertThat(fit.fieldNames())
        .toIterable()
        .contains(
            "estimator",
            "status",
            "coefficients",
            "rows_used",
            "rows_missing",
            "rows_trimmed",
            "scale",
            "warnings");
    assertThat(fit.at("/coefficients/(intercept)").asDouble())
        .isCloseTo(-39.919674420124, within(1e-9));
    assertThat(run("predict TMP/m.json TABLE").succeeded().out().lines())
        .hasSize(22)
        .element(1)
        .asString()
        .startsWith("38.76536277");
  }

  @Test
  void boundKeepsItsJsonContractAndAnswersTheInverseQuestion() throws IOException {
    JsonNode bound =
        json("bound erm --design inc:d=3 --noise heavy-tailed --n 1000 --epsilon 0.05 --json");
    assertThat(List.of("/value", "/constants/B", "/constants/kappa_prime", "/constants/T"))
        .allMatch(path -> bound.at(path).isNull());
    assertThat(bound.get("applies").asBoolean(true)).isFalse();
    assertThat(
            json("bound ridge-asymptotic --design inc:d=10 --noise gaussian --risk 1 --json")
                .get("n")
                .asLong())
        .isEqualTo((long) Math.ceil(100 * (300 + 1000 * Math.log(60))));
    assertThat(
            run("bound ridge-asymptotic --design inc --noise gaussian --n 100,1000 --epsilon"
                    + " 0.1,0.01 --lambda 0,1")
                .succeeded()
                .out()
                .lines())
        .hasSize(9);
  }

  @Test
  void boundWithoutANameListsTheTightestFirstAndSaysWhyOthersDoNotApply() throws IOException {
    String line = "bound --design inc:d=10 --noise gaussian --n 1000";
    assertThat(run(line).succeeded().out())
        .containsSubsequence(
            "minimax-lower",
            "normal-limit",
            "gaussian-exact",
            "1.8570",
            "gaussian-kurtosis",
            "ols-homoscedastic",
            "markov",
            "ols-moments",
            "ridge-asymptotic",
            "block-median",
            "erm",
            "bounded");
    assertThat(json(line + " --json"))
        .filteredOn(answer -> answer.get("applies").asBoolean() && answer.get("unit").isNull())
        .extracting(answer -> answer.get("value").asDouble())
        .hasSize(16)
        .isSorted();
  }

  @Test
  void planAnswersForADesignAndForATable() throws IOException {
    // With two normal features, P(excess > r) = (1 + r/σ²)^(−(n − 1)/2).
    double exact = Math.ceil(1 + 2 * Math.log(10) / Math.log1p(0.05));
    JsonNode plan = json("plan --design inc:d=2 --noise gaussian --estimator ols --risk 5 --json");
    assertThat(plan.get("n").asDouble()).isBetween(exact, 1.2 * exact);
    assertThat(plan.get("n_pilot_upper").isNull()).isTrue();
    assertThat(
            run("plan TABLE --formula stack.loss~Air.Flow --estimator ols --width 0.3"
                    + " --replications 200")
                .succeeded()
                .out())
        .contains(
            "Take n = ", "coefficient Air.Flow", "pilot sample", "more than the table's 21 rows");
    assertThat(run("plan --design inc:d=2 --noise gaussian --risk 0.0001").succeeded().out())
        .contains("No n was found", "The normal limit of ols alone");
  }

  @Test
  void compareReplayAndReportWorkOnOneFolder() throws IOException {
    assertThat(
            run("compare TABLE --target stack.loss --n 400 --replications 50 --estimator ols"
                    + " --estimator ridge:lambda=0 --estimator tukey --out TMP/c")
                .succeeded()
                .out())
        .contains("too close to call", "Tails beyond the table");
    assertThat(run("replay TMP/c --replication 7 --sample TMP/s.csv").succeeded().out())
        .contains(" yes ")
        .doesNotContain(" NO ");
    assertThat(Files.readAllLines(folder.resolve("s.csv"))).hasSize(401);
    String report = Files.readString(folder.resolve("c/report.html"));
    Files.delete(folder.resolve("c/report.html"));
    run("report TMP/c").succeeded();
    assertThat(folder.resolve("c/report.html")).usingCharset(UTF_8).hasContent(report);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "fitt|Did you mean 'fit'",
        "fit TABLE --target stack.loss --jsn|Did you mean '--json'",
        "fit TABLE|--target",
        "fit TMP/none.csv --target y|no such file",
        "fit TABLE --target stackloss|Did you mean 'stack.loss'",
        "fit TABLE --target stack.loss --estimator hubber|Did you mean 'huber'",
        "fit TABLE --target stack.loss --save TABLE|is an input",
        "run papr|Did you mean 'paper'",
        "run quickstart --threads 0|threads",
        "run quickstart --replications 0|replications",
        "list estimaters|Did you mean 'estimators'",
        "list --plugins TABLE|plugin jar",
        "bound erm --design inc --noise gaussian --n 9 --epsilon NaN|--epsilon",
        "bound --design inc --noise gaussian|give --n or --risk",
        "plan TABLE --target stack.loss|either --risk or --width",
        "plan TABLE --target stack.loss --width 1|--coefficient",
        "plan TABLE --target stack.loss --width 1 --coefficient AirFlow|Did you mean 'Air.Flow'",
        "plan TABLE --design inc --risk 1|either a table",
        "plan --design inc --noise gaussian --risk 1 --confidence 1|--confidence",
        "predict TABLE TABLE|not a saved model",
        "report TMP|not a result folder",
        "new-plugin estimator ols --out TMP/p|exists already"
      })
  void aBadCallExitsWithTwoAndOneMessage(String line, String message) {
    Product.Finished result = run(line);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void theReferenceTablesAreThoseOfList() throws IOException {
    assertThat(Files.readString(Fixtures.ROOT.resolve("docs/reference.md")))
        .contains(run("list --markdown").out().strip());
  }

  @Test
  void aFormulaWithWeightsAndClustersIsFittedTestedComparedAndPredicted() throws IOException {
    String model =
        Fixtures.ROOT.resolve("examples/panel.csv")
            + " --formula log(y)~arm*x --weights w --weight-kind sampling";
    JsonNode fit =
        json(
            "fit "
                + model
                + " --cluster firm --test arm:x --json --save TMP/m --report TMP/r.html");
    assertThat(fit.get("inference").asText()).contains("CR2", "18 clusters");
    assertThat(fit.at("/tests/0/p_value").asDouble())
        .isCloseTo(fit.at("/p_values/arm=treated:x").asDouble(), within(1e-12));
    Files.writeString(folder.resolve("new.csv"), "id,arm,x\n007,treated,1\n");
    assertThat(run("predict TMP/m TMP/new.csv --interval prediction --id id").succeeded().out())
        .startsWith("prediction,line,lower,upper,id\n")
        .endsWith(",007\n");
    assertThat(run("compare " + model + " --replications 3 --out TMP/c").succeeded().out())
        .contains("compare-panel-log-y", "n=240", "A table stands in");
    run("fit TABLE --target stack.loss --weights Air.Flow").refused(2, "--weight-kind");
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    assertThat(Main.run(closed, new PrintWriter(err), "list")).isOne();
    assertThat(err.toString()).contains("cannot write all of the output");
    assertThat(Main.run(closed, new PrintWriter(err), "list", "nothing")).isEqualTo(2);
  }
}

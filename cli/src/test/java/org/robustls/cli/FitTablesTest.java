package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.Fixtures;
import org.robustls.core.RandomStream;

/** What {@code fit} adds to a table of coefficients. In each line, ~/ is a folder. */
class FitTablesTest {
  private static final String REVENUE =
      "fit ~/revenue.csv --formula 'revenue ~ treated*center(before)' ";
  private static final String STACK = "fit ~/stackloss.csv --target stack.loss ";

  @TempDir Path folder;

  @BeforeEach
  void copyTheTables() throws IOException {
    for (String name : List.of("revenue.csv", "stackloss.csv")) {
      Files.copy(Fixtures.ROOT.resolve("examples/" + name), folder.resolve(name));
    }
  }

  private Product.Finished run(String line) {
    return Console.in(folder, line);
  }

  @Test
  void jsonSaysWhoseEachNumberIs() throws IOException {
    JsonNode ours = run(REVENUE + "--json --lift treated --test treated").succeeded().json();
    JsonNode ols = run(REVENUE + "--json --lift treated --estimator ols").succeeded().json();
    assertThat(ours.get("ols_coefficients")).isEqualTo(ols.get("coefficients"));
    assertThat(ours.at("/tests/0/ols_estimate")).isEqualTo(ols.at("/coefficients/treated"));
    assertThat(ours.at("/lifts/0/ols_estimate")).isEqualTo(ols.at("/lifts/0/estimate"));
    assertThat(ours.at("/errors_of/treated").asText()).isEqualTo("ols_coefficients");
    assertThat(ours.at("/joint_test/restrictions").asInt()).isEqualTo(3);
    assertThat(ours.get("r_squared").asDouble()).isBetween(0.04, ols.get("r_squared").asDouble());
    assertThat(ols.has("ols_coefficients")).isFalse();
  }

  @Test
  void jsonNamesTheRowsThatSeparateAFitFromLeastSquares() throws IOException {
    RandomStream random = RandomStream.of(2);
    Files.write(
        folder.resolve("tail.csv"),
        Stream.concat(
                Stream.of("t,y"),
                IntStream.range(0, 1000)
                    .mapToObj(i -> i % 2 + "," + (random.nextGaussian() + (i % 200 == 1 ? 30 : 0))))
            .toList());
    JsonNode fit = run("fit ~/tail.csv --target y --independent-noise --json").succeeded().json();
    assertThat(fit.at("/errors_of/t").asText()).isEqualTo("coefficients");
    assertThat(
            fit.get("disagreements")
                .valueStream()
                .filter(one -> one.get("coefficient").asText().equals("t"))
                .flatMap(one -> one.get("lines").valueStream())
                .map(JsonNode::asInt))
        .containsExactlyInAnyOrder(3, 203, 403, 603, 803);
  }

  @Test
  void aLiftIsPrintedWithWhatIsKnownOfItsInterval() throws IOException {
    assertThat(run(REVENUE + "--lift treated").succeeded().out())
        .containsPattern("by treated: .*% \\(OLS 25.27%\\), with a 95% interval from -4.2");
    assertThat(run(REVENUE + "--lift treated --estimator ols --bootstrap 0").succeeded().out())
        .endsWith("25.27%, without an interval\n");
    Files.writeString(folder.resolve("few.csv"), "t,y\n0,-1\n0,0\n0,2\n1,5\n1,6\n1,8\n");
    assertThat(run("fit ~/few.csv --target y --estimator ols --lift t").succeeded().out())
        .contains("unbounded interval");
  }

  @Test
  void everyEstimatorIsFittedToEveryFormula() throws IOException {
    String line =
        "fit ~/stackloss.csv --formula 'stack.loss ~ Air.Flow' --formula 'stack.loss ~ .'"
            + " --estimator ols --estimator huber ";
    JsonNode fits = run(line + "--json").succeeded().json();
    assertThat(fits).hasSize(4);
    assertThat(fits.get(3)).isEqualTo(run(STACK + "--estimator huber --json").succeeded().json());
    assertThat(run(line + "--export ~/t.md").succeeded().out())
        .contains("(3) ols", "(4) huber")
        .doesNotContain("Of fit");
    assertThat(Files.readString(folder.resolve("t.md"))).contains("| (3) ols | (4) huber |");
    assertThat(run(line + "--test Air.Flow").succeeded().out())
        .contains("Of fit (4):\ntest of zero");
    assertThat(
            run(STACK + "--features poly(Air.Flow,7) --estimator ols --estimator huber")
                .succeeded()
                .err())
        .contains("warning: in fit (2), ");
  }

  @Test
  void theRowsAndTheReportShowRobustDistances() throws IOException {
    run(STACK + "--estimator mm --rows ~/rows.csv --report ~/fit.html").succeeded();
    assertThat(Files.readAllLines(folder.resolve("rows.csv")))
        .hasSize(22)
        .last()
        .asString()
        .startsWith("22,")
        .contains(",0,");
    assertThat(Files.readString(folder.resolve("fit.html")))
        .contains(
            "Robust distance", "far out and off the fit: line 22.", "robust R-squared: 0.9593");
    assertThat(
            run("fit ~/revenue.csv --formula 'revenue ~ treated' --rows ~/rows.csv --report"
                    + " ~/fit.html")
                .succeeded()
                .err())
        .contains("robust_distance is empty");
    assertThat(Files.readString(folder.resolve("fit.html")))
        .contains("There are no robust distances");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        STACK + "--estimator ols --estimator mm --save ~/m.json|of one fit",
        STACK + "--estimator ols --estimator mm --report ~/m.html|of one fit",
        STACK + "--estimator ols --estimator mm --rows ~/m.csv|of one fit",
        STACK + "--rows ~/stackloss.csv|is an input",
        STACK + "--rows ~/revenue.csv|so it is kept",
        STACK + "--rows ~/t.csv --export ~/t.csv|cannot hold both",
        STACK + "--lift Air.Flow|zeros and ones",
        STACK + "--cluster Air.Flow --bound observed-risk|without weights or clusters",
        STACK
            + "--weights Air.Flow --weight-kind precision --bound observed-risk|without weights or"
            + " clusters",
        "plan --design inc --noise gaussian --risk 1 --formula y~x|give either a table",
        "plan --design inc --noise gaussian --risk 1 --weight-kind sampling|give either a table",
        "plan ~/stackloss.csv --target stack.loss --design inc --risk 1|give either a table",
        "plan --risk 1|give either a table",
        "fit - --formula y~x --formula y~z|not standard input",
        "compare ~/stackloss.csv --formula y~x --formula y~z --n 10|only fit takes several"
      })
  void aFaultIsNamed(String line, String reason) {
    run(line).refused(2, reason);
  }
}

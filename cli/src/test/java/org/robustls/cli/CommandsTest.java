package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.bounds.spi.BoundProvider;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Spec;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;
import org.robustls.experiments.Suite;

/** The flags of each command, and what it says. In each line, ~/ is a folder of example files. */
class CommandsTest {
  private static final String NORMAL = " --design inc:d=10 --noise gaussian ";
  private static final String FIT = "fit ~/panel.csv --formula 'y ~ arm + x' --estimator ols ";

  @TempDir Path folder;

  @BeforeEach
  void files() throws IOException {
    Files.copy(Fixtures.ROOT.resolve("examples/panel.csv"), folder.resolve("panel.csv"));
    Files.copy(Product.resource("release-1.1.0/plugins.jar"), folder.resolve("p.jar"));
    Files.writeString(folder.resolve("bare.csv"), "1,2\n2,5\n3,5\n4,9\n");
  }

  private Product.Finished run(String line) {
    return Console.in(folder, line);
  }

  /** The passages are apart by semicolons. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "bound gaussian-exact"
            + NORMAL
            + "--n 1000|the 0.95 quantile of the excess risk is 1.85695;Exact, for ols;met  ",
        "bound markov" + NORMAL + "--n 1000|at most 20.222 with probability at least 0.95",
        "bound minimax-lower" + NORMAL + "--n 1000|the mean excess risk is at least 1.0091",
        "bound normal-limit" + NORMAL + "--n 20|is about;no bound;Warning:",
        "bound expectation:kappa=7"
            + NORMAL
            + "--n 100|expected excess risk at most 0.77;Up to constants;Not verified;not verified",
        "bound expectation" + NORMAL + "--n 100|does not apply;(and taken as failing)",
        "bound ridge-asymptotic" + NORMAL + "--risk 1|The least n is 439435;Asymptotic",
        "bound markov" + NORMAL + "|The least n is 12",
        "bound markov" + NORMAL + "--risk 1e-30|No n will do;NOT MET       a larger --risk",
        "bound erm" + NORMAL + "--csv|erm,,0.05,0,false",
        "bound minimax-lower" + NORMAL + "--n 1000 --csv|lower bound,mean,any",
        "bound erm" + NORMAL + "--json|\"n\" : null;not met",
        "bound" + NORMAL + "--risk 30|least n;worst-case mean;Mind these;These do not apply",
        "bound --design inc --noise cauchy --n 99 --constraint ball|No result applies",
        "bound ridge-asymptotic --design old-design --noise gaussian --n 99 --plugins"
            + " ~/p.jar|estimates from a sample",
        "list suites|quickstart;sparse",
        "list noise --json|\"lomax\"",
        "list --json|\"suites\"",
        "list|estimators;suites",
        "generate-completion|complete -F",
        FIT + "--test arm --test 'x = 1' --cluster firm|test of zero;x = 1",
        FIT + "--independent-noise --cluster '\"firm\"'|changes nothing for ols;clusters: firm",
        "fit ~/panel.csv --formula y~x --independent-noise --weights w --weight-kind"
            + " precision|precision weights: w",
        "fit ~/bare.csv --no-header --target V2|fit of V2",
        "fit ~/bare.csv --header-line 1 --target 2 --estimator ols|rows used: 3",
        "compare ~/panel.csv --formula y~x --weights w --weight-kind sampling --estimator huber"
            + " --replications 5 --time-limit 9 --out ~/o|weights=w",
        "plan ~/panel.csv --formula y~x --estimator ols --width 2 --level 0.9 --replications 50"
            + " --json|\"coefficient\" : \"x\"",
        "plan ~/panel.csv --formula y~x --estimator huber --risk 1e-9 --json|\"reason\" : \"",
        "plan --design inc:d=2 --noise cauchy --estimator huber --risk 50 --replications 50|least n"
      })
  void aCommandSays(String line, String passages) {
    Product.Finished done = run(line).succeeded();
    assertThat(done.out() + done.err()).contains(Splitter.on(';').split(passages));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "bound erm" + NORMAL + "--n 9 --risk 1|not both",
        "bound" + NORMAL + "|give --n or --risk",
        "bound ridge-asymptotic:lambda=1" + NORMAL + "--lambda 2|not both",
        "bound erm:constraint=ball" + NORMAL + "--constraint box|not both",
        "list nois|noise",
        "fitt|fit",
        FIT + "extra|extra",
        FIT + "--target y|takes the place",
        FIT + "--features x|takes the place",
        FIT + "--no-intercept|takes the place",
        FIT + "--weight-kind sampling|needs --weights",
        FIT + "--errors hc1 --bootstrap 9|not both",
        FIT + "--no-header --header-line 2|not both",
        FIT + "--save ~/a.csv --export ~/a.csv|cannot hold both",
        "compare ~/panel.csv --target y --n 0|at least 1",
        "compare ~/ --target y --out ~/o|not a file",
        "compare ~/absent.csv --target y --out ~/o|absent.csv",
        "predict ~/m ~/panel.csv --interval predicton|prediction",
        "predict ~/m ~/panel.csv --level 0.9|needs --interval",
        "predict ~/m ~/panel.csv --id line|already has a column",
        "new-plugin estimater mine|estimator",
        "new-plugin loss Mine|lower-case",
        "new-plugin loss huber|exists already",
        "new-plugin loss mine --out ~/|not an empty folder",
        "new-plugin loss mine --out ~/panel.csv|not an empty folder",
        "plan" + NORMAL + "--risk 1 --level 0.9|--width",
        "plan" + NORMAL + "--risk 1 --coefficient x1|--width",
        "plan" + NORMAL + "--risk 1 --target y|--design",
        "plan" + NORMAL + "--risk 1 --formula y~x|--design",
        "plan" + NORMAL + "--risk 1 --features x|--design",
        "plan" + NORMAL + "--risk 1 --weights w|--design",
        "plan" + NORMAL + "--risk 1 --weight-kind sampling|--design",
        "plan" + NORMAL + "--risk 1 --sheet s|--design",
        "plan ~/panel.csv --formula y~x --width 1 --coefficient z|'z'",
        "plan ~/panel.csv --formula y~x+z --width 1|--coefficient"
      })
  void aBadCallIsRefused(String line, String words) {
    run(line).refused(2, words);
  }

  @Test
  void aPredictionIntervalHoldsTheConfidenceInterval() {
    run(FIT + "--save ~/m").succeeded();
    ToDoubleFunction<String> upper =
        kind ->
            Double.parseDouble(
                run("predict ~/m ~/panel.csv --interval " + kind)
                    .succeeded()
                    .out()
                    .lines()
                    .toList()
                    .get(1)
                    .replaceAll(".*,", ""));
    assertThat(upper.applyAsDouble("prediction"))
        .isGreaterThan(upper.applyAsDouble("confidence") + 1);
  }

  @Test
  void aTableOnStandardInputIsFittedOrKeptForReplay() throws IOException {
    InputStream before = System.in;
    try {
      for (String command : List.of("fit - --save ~/m", "compare - --replications 3 --out ~/o")) {
        System.setIn(new ByteArrayInputStream(Files.readAllBytes(folder.resolve("panel.csv"))));
        run(command + " --formula y~x --estimator huber").succeeded();
      }
    } finally {
      System.setIn(before);
    }
    assertThat(run("replay ~/o").succeeded().out()).contains(" yes ");
  }

  @ParameterizedTest
  @CsvSource({"a b/c, , a-b-c", "s, 1, s", "s, 2, s-seed2"})
  void theDefaultFolderIsNamedAfterTheSuiteAndAnotherSeed(String name, Long seed, String expected) {
    RunOptions options = new RunOptions();
    options.seed = seed;
    Suite suite =
        Suite.parse(
            "{name: "
                + name
                + ", estimators: ols, scenarios: {design: inc, noise: gaussian, n: 20}}",
            folder);
    assertThat(options.folder(suite)).isEqualTo(Path.of("results", expected));
  }

  @Test
  void aPathInAPrintedCommandIsQuotedForTheShell() {
    assertThat(Stream.of("a/b.jar", "it's", "a\\b").map(NewPluginCommand::quoted))
        .containsExactly("a/b.jar", "'it'\\''s'", "'a\\b'");
  }

  @Test
  void checkPluginCountsWhatFailedAndWhatItCouldNotCheck() throws IOException {
    Path project = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(project.resolve(BoundProvider.class.getName()), "Unfounded");
    Path source =
        Files.writeString(
            folder.resolve("Unfounded.java"),
            """
            import org.robustls.bounds.*;
            import org.robustls.bounds.spi.*;
            public class Unfounded extends BoundProvider {
              public Unfounded() { super("unfounded", "Grows with n"); }
              public RiskBound create(org.robustls.core.plugin.Arguments arguments) {
                return (constants, n, epsilon) -> Bound.of(constants, epsilon).plus("all", n);
              }
            }\
            """);
    String classes = folder.resolve("plugin").toString();
    Product.tool(
        "javac",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes,
        source.toString());
    Product.tool("jar", "cf", folder.resolve("u.jar").toString(), "-C", classes, ".");
    Product.Finished done = run("check-plugin ~/u.jar");
    assertThat(done.status()).isEqualTo(1);
    assertThat(done.out())
        .contains("FAIL  bound unfounded: does not grow with n", "1 failed, 1 not checked");
    Product.tool(
        "jar", "cf", folder.resolve("none.jar").toString(), "-C", classes, "Unfounded.class");
    run("check-plugin ~/none.jar").refused(2, "registers no plugin");
  }

  @Test
  void aPluginThatExitsIsNamedByItsClass() {
    Plugins plugins = Plugins.load(folder.resolve("p.jar"));
    String own = plugins.provider(Estimator.KIND, "old-estimator").getClass().getName();
    Function<String, String> blamed =
        caller ->
            ExitGuard.blame(
                new StackTraceElement[] {
                  new StackTraceElement(
                      null, "java.base", null, "java.lang.System", "exit", null, 1),
                  new StackTraceElement(caller, "fit", null, 1)
                });
    ExitGuard.watch(plugins);
    assertThat(blamed.apply(own))
        .startsWith("the estimator 'old-estimator' of p.jar called System.exit, at " + own);
    assertThat(blamed.apply("some.Generated")).startsWith("a plugin called");
    assertThat(ExitGuard.blame(new StackTraceElement[0])).isEqualTo("a plugin called System.exit.");
  }

  @Test
  void anOutputThatCannotBeWrittenIsAFailure() {
    StringWriter err = new StringWriter();
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    assertThat(Main.run(closed, new PrintWriter(err), "list", "suites")).isEqualTo(1);
    assertThat(err.toString()).contains("cannot write all of the output");
  }

  @Test
  void aFailedWriteIsNoBadCall() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("o")).resolve("plots"), "in the way");
    run("compare ~/panel.csv --formula y~x --estimator huber --replications 3 --out ~/o")
        .refused(1, "cannot write", "not a folder");
  }

  @Test
  void aFitGivesTheResultsThatNeedOnlyASample() throws IOException {
    JsonNode answers =
        run(FIT
                + "--json --level 0.9 --bound gaussian-residual --bound observed-risk --bound"
                + " sign-perturbed")
            .succeeded()
            .json()
            .get("bounds");
    assertThat(answers.findValuesAsText("status")).containsExactly("proved", "estimate", "proved");
    assertThat(answers.get(2).get("confidence").asDouble()).isEqualTo(0.9);
    assertThat(answers.get(2).get("intervals").get("x")).hasSize(2);
    assertThat(run(FIT + "--bound sign-perturbed --bound observed-risk").succeeded().out())
        .contains("cannot verify", "all at once", "is about");
    run(FIT + "--bound markov").refused(2, "whole distribution");
    run(FIT + "--bound observed-risk --cluster firm").refused(2, "without weights or clusters");
  }

  @Test
  void anAnswerSaysHowItIsKnown() {
    assertThat(run("bound minmax --constraint ball:radius=20 --n 10000" + NORMAL).succeeded().out())
        .contains("It is proved")
        .doesNotContain("Up to constants");
    assertThat(run("bound efficiency-limit --n 100" + NORMAL).succeeded().out())
        .contains("in large samples", "It is a limit");
    assertThat(run("bound gaussian-tail --n 100" + NORMAL).succeeded().out())
        .contains("It is an estimate");
    assertThat(run("bound gaussian-residual --n 100" + NORMAL).succeeded().out())
        .contains("over the residual sum of squares");
  }

  @Test
  void anEarlierReleaseKeepsItsRuleForAlpha() {
    DataSet data = Fixtures.heavy(1, 40, 2);
    assertThat(
            Plugins.load()
                .resolve(Estimator.KIND, Spec.parse("minmax-saddle"), Path::of, "1.1.0")
                .value()
                .fit(data)
                .coefficients())
        .isEqualTo(Estimators.of("minmax-saddle:select=variance").fit(data).coefficients());
  }

  @Test
  void severalEpsilonsGiveAFigureAgainstBothAndNoQuantileThatIsOutOfReach() throws IOException {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{replications: 30, estimators: ols, epsilon: [0.3, 0.01, 1e-6], bounds: [minmax-unbounded,"
            + " gaussian-exact], scenarios: [{design: 'inc:d=1', noise: gaussian, n: [600,"
            + " 900]}]}");
    run("run ~/s.yaml --out ~/out").succeeded();
    assertThat(folder.resolve("out/plots/bounds-inc-d-1-gaussian.svg"))
        .content()
        .contains("1/ε", "ε=0.3", "n=900", "minmax-saddle: simulated");
    assertThat(
            Files.readAllLines(folder.resolve("out/bounds.csv")).stream()
                .filter(line -> line.contains("too few replications")))
        .hasSize(4)
        .allMatch(line -> line.contains("1e-6"));
  }
}

package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.plugin.Plugins;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.spi.Estimator;

/** Estimators in R and Python, where those are installed. */
class ScriptsTest {
  @TempDir Path folder;

  /**
   * The interpreter that can load a package. Debian's own Python may not be the first on the path.
   */
  private static String interpreter(String language, String needed) {
    Optional<String> found =
        language.equals("r")
            ? Optional.of("Rscript")
                .filter(name -> Fixtures.runs(name, "-e", "library(" + needed + ")"))
            : Stream.of("python3", "/usr/bin/python3")
                .filter(name -> Fixtures.runs(name, "-c", "import " + needed))
                .findFirst();
    assumeTrue(found.isPresent(), "needs " + language + " with " + needed);
    return found.get();
  }

  /** A script whose fit runs some statements and then returns least squares. */
  private String script(String language, String statements) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my fit." + language),
            language.equals("r")
                ? "fit <- function(X, y) {\n" + statements + "\nqr.solve(X, y)\n}\n"
                : "import numpy as np, os, subprocess\ndef fit(X, y):\n    "
                    + statements
                    + "\n    return np.linalg.lstsq(X, y, rcond=None)[0]\n");
    return language
        + ":interpreter="
        + interpreter(language, language.equals("r") ? "stats" : "numpy")
        + ",script="
        + file;
  }

  private List<Summary> run(String spec, String out, int threads) {
    return Runner.create()
        .withThreads(threads)
        .run(
            Suite.parse(
                "{replications: 12, time-limit: 1, estimators: [ols, '"
                    + spec
                    + "'], scenarios: {design: 'independent:d=3,theta=0', noise: cauchy, n: 40}}",
                folder),
            folder.resolve(out))
        .summaries();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "r|cat('no newline'); message('hi')",
        "python|print('no newline', end=''); os.write(1, b'\\xff'); X[:] *= 1"
      })
  void leastSquaresInAScriptGivesOurRisksWhateverItPrints(String language, String statements)
      throws IOException {
    List<Summary> rows = run(script(language, statements), "out", 2);
    assertThat(rows.get(1).mean()).isCloseTo(rows.get(0).mean(), withinPercentage(1e-8));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"r|y <- y + rnorm(40)", "python|y = y + np.random.normal(size=40)"})
  void eachFitIsSeededAndAnEditIsNoticed(String language, String statements) throws IOException {
    String spec = script(language, statements);
    double mean = run(spec, "one", 1).get(1).mean();
    assertThat(run(spec, "two", 2).get(1).mean()).isEqualTo(mean);
    assertThat(run(script(language, statements.replace("+", "-")), "one", 1).get(1).mean())
        .isNotEqualTo(mean);
    assertThat(Estimators.of(spec).environment()).containsPattern("\\d\\.\\d+\\.\\d");
  }

  private static long sleepers() {
    return ProcessHandle.allProcesses()
        .filter(process -> process.info().commandLine().orElse("").endsWith("sleep 987.6"))
        .count();
  }

  /** A few of the twelve samples have a first feature above 1 in their first row. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "r|if (X[1, 2] > 1) stop('no good')|no good",
        "r|if (X[1, 2] > 1) quit(status = 7)|status 7",
        "r|if (X[1, 2] > 1) system('sleep 987.6')|did not finish",
        "python|if X[0, 1] > 1: return [1]|returned 1 coefficients",
        "python|if X[0, 1] > 1: os.abort()|process ended",
        "python|if X[0, 1] > 1: subprocess.run(['sleep', '987.6'])|did not finish"
      })
  void aFaultCostsThatFitAloneAndLeavesNoProcess(String language, String statements, String message)
      throws Exception {
    assertThat(run(script(language, statements), "out", 1).get(1).failures()).isBetween(1, 4);
    assertThat(
            Files.readAllLines(folder.resolve("out/replications.csv")).stream()
                .filter(line -> line.contains(",failed,") || line.contains(",timeout,")))
        .allMatch(line -> line.contains(message));
    for (int wait = 0; wait < 100 && sleepers() > 0; wait++) {
      Thread.sleep(50);
    }
    assertThat(sleepers()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r|no.such.package::f()|package 'no.such.package' is not installed",
        "python|import no_such_package|package 'no_such_package' is not installed",
        "r|(|cannot be loaded",
        "python|(|SyntaxError"
      })
  void whatIsMissingIsNamedBeforeTheRun(String language, String statements, String words)
      throws IOException {
    String spec = script(language, statements);
    assertThatThrownBy(() -> run(spec, "out", 1)).hasMessageContaining(words);
    assertThatThrownBy(() -> run(spec.replace("interpreter=", "interpreter=no-such-"), "out", 1))
        .hasMessageContaining("cannot start the interpreter 'no-such-");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"r, robustbase, lmrob.R, mm, 1e-4", "python, sklearn, sklearn_huber.py, huber, 0.15"})
  void theExamplesAreCloseToOurOwn(
      String language, String needed, String file, String ours, double tolerance) {
    DataSet data = Fixtures.heavy(1, 400, 2).withIntercept();
    Estimator theirs =
        Estimators.of(
            language
                + ":interpreter="
                + interpreter(language, needed)
                + ",script="
                + Fixtures.ROOT.resolve("examples/scripts/" + file));
    assertThat(theirs.fit(data).coefficients())
        .containsExactly(Estimators.of(ours).fit(data).coefficients(), within(tolerance));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "r|if (X[1, 2] > 1) { warning('thin ice'); warning('thin ice') }",
        "python|if X[0, 1] > 1: __import__('warnings').warn('thin ice')"
      })
  void aScriptsWarningsAreCountedFitByFit(String language, String statements) throws IOException {
    Summary row = run(script(language, statements), "out", 1).get(1);
    assertThat(row.failures()).isZero();
    assertThat(row.warningTexts()).singleElement().asString().endsWith("thin ice");
    String failing = language.equals("r") ? "if (X[1, 2] > 1) stop('')" : "assert X[0, 1] <= 1";
    assertThat(row.warnings())
        .isGreaterThan(1)
        .isEqualTo(run(script(language, failing), "other", 1).get(1).failures());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "r|inner <- function() stop('no good'); outer <- function() inner(); outer()|inner()",
        "python|outer = lambda: int('no good'); outer()|<lambda>"
      })
  void replayShowsTheScriptsTracebackAndNotJavas(String language, String statements, String frame)
      throws IOException {
    run(script(language, statements), "out", 1);
    assertThat(Replay.of(Plugins.load(), folder.resolve("out"), "", 1, List.of()).text())
        .containsSubsequence("(line ", "Traceback", "fit", "outer()", frame, "no good")
        .doesNotContain("org.robustls", "host.", "tryCatch", "fit_request");
  }

  @Tag("slow")
  @Test
  void anRScriptMayCloseAllConnections() throws IOException {
    assertThat(run(script("r", "closeAllConnections()"), "out", 1).get(1).failures()).isZero();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        ".libPaths('LIB'); library(ownpackage); fit <- function(X, y) solved(X, y)",
        "fit <- function(X, y) { .libPaths('LIB'); ownpackage::solved(X, y) }",
        "library(ownpackage, lib.loc = 'LIB'); fit <- solved"
      })
  void anRScriptMayHaveALibraryOfItsOwn(String text) throws IOException {
    String spec = script("r", "");
    Path source = Files.createDirectories(folder.resolve("ownpackage/R")).getParent();
    Files.writeString(source.resolve("DESCRIPTION"), "Package: ownpackage\nVersion: 1.0\n");
    Files.writeString(source.resolve("NAMESPACE"), "export(solved)\n");
    Files.writeString(source.resolve("R/solved.R"), "solved <- function(X, y) qr.solve(X, y)\n");
    Path library = Files.createDirectory(folder.resolve("library"));
    assertThat(
            Fixtures.runs(
                "R",
                "CMD",
                "INSTALL",
                "--no-test-load",
                "--no-byte-compile",
                "-l",
                library.toString(),
                source.toString()))
        .isTrue();
    Files.writeString(folder.resolve("my fit.r"), text.replace("LIB", library.toString()));
    DataSet data = Fixtures.heavy(1, 30, 2);
    assertThat(Estimators.of(spec).fit(data).coefficients())
        .containsExactly(Estimators.leastSquares(data).coefficients(), within(1e-9));
  }
}

package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Fixtures;
import org.robustls.models.Model;

/** The field cases that need a process: its memory, its locale, its links and its pipes. */
@Tag("slow")
class FieldCasesIT {
  private static final Path CASES = Product.resource("field-cases");
  @TempDir Path folder;

  private Product product(String... environment) {
    return new Product(
        folder,
        Stream.concat(Stream.of("F", CASES.toString()), Stream.of(environment))
            .toArray(String[]::new));
  }

  private Product.Finished shell(String line) throws Exception {
    return product().shell(line);
  }

  @Test
  void theWidestTableFitsInLittleMemory() throws Exception {
    Files.writeString(
        folder.resolve("wide.csv"),
        IntStream.range(1, 16_384)
                .mapToObj(j -> ",x" + j)
                .collect(Collectors.joining("", "y", "\n"))
            + IntStream.of(1, 2, 4)
                .mapToObj(i -> 2 * i + ("," + i).repeat(16_383) + "\n")
                .collect(Collectors.joining()));
    Product small = product("JAVA_OPTS", "-Xmx64m");
    assertThat(
            small
                .shell("robustls fit wide.csv --target y --features x9 --json")
                .json()
                .at("/coefficients/x9")
                .asDouble())
        .isCloseTo(2, within(1e-12));
    small
        .shell("robustls fit wide.csv --target y")
        .refused(2, "limit of 2000", "--features", "lasso");
    Files.copy(
        Fixtures.ROOT.resolve("data/src/test/resources/workbooks/xlsxwriter.xlsx"),
        folder.resolve("styled-XFD.xlsx"));
    small.shell("robustls fit styled-XFD.xlsx --target y --features group").succeeded();
  }

  @Test
  void outputsGoThroughLinksOrAreRefusedBeforeTheFit() throws Exception {
    String fit = "robustls fit \"$F\"/years.csv --target y ";
    shell(
            "ln -s real.json link && mkfifo pipe && "
                + fit
                + "--save link && chmod 600 real.json && "
                + fit
                + "--save link")
        .succeeded();
    assertThat(folder.resolve("link")).isSymbolicLink();
    assertThat(Files.getPosixFilePermissions(folder.resolve("real.json"))).hasSize(2);
    assertThat(Model.load(folder.resolve("real.json")).target()).isEqualTo("y");
    shell(fit + "--save pipe").refused(2, "pipe or a device");
    shell(fit + "--save /dev/stdout").refused(2, "pipe or a device");
    shell(fit + "--save real.json/below").refused(2, "cannot write");
    shell("ln -s new other && " + fit + "--save ./new --report other")
        .refused(2, "cannot hold both");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG", "LC_ALL", "LC_TIME"})
  void aLocaleThatIsNotInstalledKeepsAccents(String variable) throws Exception {
    Files.writeString(
        folder.resolve("run.sh"),
        "printf 'x,größe\\n1,2\\n2,5\\n3,6\\n' >é.csv; robustls fit é.csv --target größe");
    assertThat(
            product("LC_ALL", "", "LANG", "C.UTF-8", variable, "xx_XX.UTF-8")
                .shell(". ./run.sh")
                .succeeded()
                .out())
        .contains("fit of größe");
  }

  @Test
  void aTornClassArchiveIsMadeAgain() throws Exception {
    Product product = product("XDG_CACHE_HOME", folder.resolve("cache").toString());
    product
        .shell(
            "robustls --version && truncate -s 100000 cache/robustls/*.jsa && touch"
                + " cache/robustls/*.size && robustls list")
        .succeeded();
    assertThat(folder.resolve("cache/robustls").toFile().listFiles())
        .anyMatch(file -> file.length() > 1_000_000);
  }

  /** A folder below a file cannot be made, even by root. */
  @Test
  void aHomeAndTemporaryFolderThatCannotBeWrittenAreNamed() throws Exception {
    Product product =
        product(
            "XDG_CACHE_HOME",
            "stdout/x",
            "JAVA_OPTS",
            "-Duser.home=stdout/x -Djava.io.tmpdir=stdout/x");
    product.shell("robustls fit \"$F\"/plain.xlsx --target y").succeeded();
    product.shell("robustls run \"$F\"/false-tie.yaml").refused(1, "ND4J", "writable");
  }

  @Test
  void aReaderThatHasSeenEnoughEndsTheOutputQuietly() throws Exception {
    Files.copy(Fixtures.ROOT.resolve("examples/randhie.csv"), folder.resolve("t.csv"));
    shell("robustls fit t.csv --target mdvis --estimator ols --save m").succeeded();
    Product.Finished done = shell("{ robustls predict m t.csv; echo $? >status; } | head -1");
    assertThat(done).isEqualTo(new Product.Finished(0, "prediction,line\n", ""));
    assertThat(folder.resolve("status")).hasContent("0");
    if (Files.exists(Path.of("/dev/full"))) {
      shell("robustls predict m t.csv >/dev/full").refused(1, "cannot write");
    }
  }

  @Test
  void aTableOnStandardInputIsAnInputToo() throws Exception {
    shell("robustls fit \"$F\"/years.csv --target y --export e.csv && cp e.csv before").succeeded();
    shell("robustls fit - --formula 'estimate ~ 1' --export e.csv <e.csv")
        .refused(2, "is an input");
    assertThat(folder.resolve("e.csv")).hasSameBinaryContentAs(folder.resolve("before"));
  }

  /** A limit on file size stands in for a full disk. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare - --target mdvis --out o <t.csv",
        "new-plugin loss mine",
        "fit t.csv --target mdvis --estimator ols --report o.html"
      })
  void aWriteThatFailsNamesItsFileAndItsCause(String line) throws Exception {
    Files.copy(Fixtures.ROOT.resolve("examples/randhie.csv"), folder.resolve("t.csv"));
    shell("robustls --version && ulimit -f 16 && robustls " + line)
        .refused(1, "cannot write ", "File too large");
  }
}

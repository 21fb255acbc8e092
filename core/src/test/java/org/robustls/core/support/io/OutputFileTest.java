package org.robustls.core.support.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.robustls.core.InvalidInputException;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    assertThatThrownBy(
            () ->
                own(file)
                    .write(
                        out -> {
                          out.write("new".repeat(100_000));
                          throw new IOException("full");
                        }))
        .hasMessageEndingWith("a: full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void linksStayLinksAndPermissionsAreKept() throws IOException {
    Path file = Files.writeString(folder.resolve("n".repeat(255)), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
    own(link).write("new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void whatIsNoOrdinaryFileIsRefusedByName() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Path file = Files.writeString(folder.resolve("file"), "");
    assertThatThrownBy(() -> own(loop).write("")).hasMessageContaining("circle");
    assertThatThrownBy(() -> own(folder).write("")).hasMessageContaining("a folder");
    assertThatThrownBy(() -> own(Path.of("/dev/null")).check()).hasMessageContaining("device");
    assertThatThrownBy(() -> own(file.resolve("below")).write(""))
        .hasMessageContaining("not a folder");
  }

  @Test
  void aTrialWriteLeavesNoTrace() throws IOException {
    own(folder.resolve("x/y/z")).check();
    assertThat(folder).isEmptyDirectory();
  }

  private static OutputFile own(Path file) {
    return new OutputFile(file, "a test", earlier -> true);
  }

  @Test
  void anInputIsSparedByEveryPathToIt() throws IOException {
    Path input = Files.writeString(folder.resolve("input"), "data");
    Files.createSymbolicLink(folder.resolve("here"), folder);
    for (Path path :
        List.of(
            input,
            folder.resolve("here/input"),
            folder.resolve("absent/../input"),
            Files.createSymbolicLink(folder.resolve("soft"), input),
            Files.createLink(folder.resolve("hard"), input))) {
      OutputFile output = own(path).sparing(List.of(folder.resolve("gone"), input));
      assertThat(output.isFree()).isFalse();
      assertThatThrownBy(output::check).hasMessageContaining("is an input");
      assertThatThrownBy(() -> output.write("new")).isInstanceOf(InvalidInputException.class);
    }
    assertThat(input).hasContent("data");
  }

  @Test
  void aFileOfAnotherHandIsReplacedOnlyIfEmpty() throws IOException {
    OutputFile output = OutputFile.fresh(Files.createFile(folder.resolve("a")), "a test");
    output.write("first");
    assertThatThrownBy(() -> output.write("second")).hasMessageContaining("so it is kept");
    assertThat(output.path()).hasContent("first");
  }

  private OutputFolder opened() {
    return new OutputFolder(folder, List.of(), Stream::empty);
  }

  @Test
  void aFolderOwnsWhatItWroteUntilItIsEdited() throws IOException {
    OutputFolder first = opened();
    for (String name : List.of("a.csv", "b.csv", "plots/c.svg")) {
      first.write(name, out -> out.write(name));
    }
    Files.writeString(folder.resolve("b.csv"), "edited");
    Files.writeString(folder.resolve("d.csv"), "mine");
    OutputFolder later = opened();
    assertThat(later.own()).containsExactly("a.csv", "plots/c.svg");
    List.of("a.csv", "b.csv", "d.csv").forEach(later::remove);
    assertThat(folder.toFile().list()).containsOnly("b.csv", "d.csv", "plots", "store");
    assertThatThrownBy(() -> later.write("b.csv", out -> {})).hasMessageContaining("kept");
  }

  @Test
  void aWriterKilledBeforeItsFileWasInPlaceStillOwnsTheOldOne() throws IOException {
    opened().write("a.csv", out -> out.write("old"));
    opened().write("a.csv", out -> out.write("new"));
    Files.writeString(folder.resolve("a.csv"), "old");
    Files.writeString(folder.resolve(".a.csv.robustls-7.partial"), "new");
    Files.writeString(folder.resolve(".notes.7.partial"), "mine");
    opened().tidy();
    assertThat(opened().own()).containsExactly("a.csv");
    assertThat(folder.toFile().list()).containsOnly("a.csv", ".notes.7.partial", "store");
  }

  @Test
  void aRelativePathLeadsBackThroughALinkedFolder() throws IOException {
    Path real = Files.createDirectories(folder.resolve("deep/down"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    Path way = RelativePaths.from(link, folder.resolve("data"));
    assertThat(way).isEqualTo(Path.of("../../data"));
    assertThat(RelativePaths.resolve(link, way.toString()))
        .isEqualTo(folder.toRealPath().resolve("data"));
    assertThat(RelativePaths.from(link, real)).isEqualTo(Path.of("."));
  }
}

package org.robustls.core.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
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
    AtomicFiles.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void whatIsNoOrdinaryFileIsRefusedByName() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Path file = Files.writeString(folder.resolve("file"), "");
    assertThatThrownBy(() -> AtomicFiles.write(loop, "")).hasMessageContaining("circle");
    assertThatThrownBy(() -> AtomicFiles.write(folder, "")).hasMessageContaining("a folder");
    assertThatThrownBy(() -> AtomicFiles.destination(Path.of("/dev/null")))
        .hasMessageContaining("device");
    assertThatThrownBy(() -> AtomicFiles.write(file.resolve("below"), ""))
        .hasMessageContaining("not a folder");
  }

  @Test
  void aTrialWriteLeavesNoTrace() throws IOException {
    AtomicFiles.requireWritable(folder.resolve("x/y/z"));
    assertThat(folder).isEmptyDirectory();
  }
}

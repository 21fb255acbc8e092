package org.robustls.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code PluginsIT} builds and runs what this writes. */
class NewPluginCommandTest {
  @TempDir Path folder;

  @Test
  void aFolderMustBeNewOrEmpty() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");
    Console.in(folder, "new-plugin estimator my-own --out ~/").refused(2, "not an empty folder");
    Console.in(folder, "new-plugin estimator my-own --out ~/mine.txt")
        .refused(2, "not an empty folder");
    assertThat(mine).hasContent("mine");
  }

  @DisabledOnOs(OS.WINDOWS)
  @Test
  void aPathInASuggestedCommandStaysOneWord() {
    assertThat(NewPluginCommand.quoted("my-own/pom.xml")).isEqualTo("my-own/pom.xml");
    assertThat(NewPluginCommand.quoted("it's $HOME")).isEqualTo("'it'\\''s $HOME'");
    assertThat(NewPluginCommand.quoted("a\\b")).isEqualTo("'a\\b'");
  }
}

package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.AtomicFiles;
import org.robustls.core.internal.Text;
import org.robustls.core.plugin.Plugins;
import picocli.CommandLine;

/** What every command needs: its two streams and the plugins. */
abstract class Subcommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

  PrintWriter out() {
    return command.commandLine().getOut();
  }

  void say(String message) {
    command.commandLine().getErr().println(Text.printable(message));
  }

  Plugins plugins(Path... more) {
    return Plugins.load(
        Stream.concat(((Main) command.root().userObject()).plugins.stream(), Stream.of(more))
            .toArray(Path[]::new));
  }

  /** Names the flag in any complaint about its value. */
  static <T> T reading(String flag, Supplier<T> value) {
    try {
      return value.get();
    } catch (InvalidInputException e) {
      throw e.at(flag);
    }
  }

  /**
   * Finds out before the work starts that an output could not be written, or would destroy another
   * file.
   */
  static void requireFree(Path file, String ownMark, String what) {
    try (InputStream stream =
        Files.exists(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      String head = new String(stream.readNBytes(200), UTF_8);
      if (!head.isEmpty() && (ownMark.isEmpty() || !head.contains(ownMark))) {
        throw new InvalidInputException(
            file
                + " exists"
                + (ownMark.isEmpty() ? "" : " and is not " + what)
                + "; choose another name");
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write " + what + " to " + file + ": " + AtomicFiles.reason(e), e);
    }
  }
}

package org.robustls.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.text.Text;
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

  void warn(String message) {
    say("warning: " + message);
  }

  Main main() {
    return (Main) command.root().userObject();
  }

  Plugins plugins(Path... more) {
    Plugins plugins =
        Plugins.load(Stream.concat(main().plugins.stream(), Stream.of(more)).toArray(Path[]::new));
    ExitGuard.watch(plugins);
    return plugins;
  }

  /** Names the flag in any complaint about its value. */
  static <T> T reading(String flag, Supplier<T> value) {
    try {
      return value.get();
    } catch (InvalidInputException e) {
      throw e.at(flag);
    }
  }
}

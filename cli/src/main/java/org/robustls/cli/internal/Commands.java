package org.robustls.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Runs a command of the command line within this process. */
@FunctionalInterface
public interface Commands {
  /** Returns its exit status. A command that runs a suite names the result folder. */
  int run(List<String> arguments, PrintWriter out, PrintWriter err, Consumer<Path> resultFolder);
}

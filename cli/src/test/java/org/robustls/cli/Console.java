package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.robustls.cli.internal.Commands;

/** Commands in this process, for the tests in which a process is not the point. */
public final class Console {
  public static final Commands COMMANDS =
      (arguments, out, err, folders) ->
          Main.run(out, err, folders, arguments.toArray(String[]::new));

  private Console() {}

  /** What is logged counts as standard error, as it does for a user. */
  static synchronized Product.Finished run(String... arguments) {
    StringWriter out = new StringWriter();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream before = System.err;
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int status =
          Main.run(new PrintWriter(out), new PrintWriter(System.err, true, UTF_8), arguments);
      return new Product.Finished(status, out.toString(), err.toString(UTF_8));
    } finally {
      System.setErr(before);
    }
  }

  /** Words are split at spaces outside single quotes. In each, ~/ stands for the folder. */
  public static Product.Finished in(Path folder, String line) {
    return run(
        Pattern.compile("'([^']*)'|\\S+")
            .matcher(line)
            .results()
            .map(word -> word.group(word.group(1) == null ? 0 : 1).replace("~/", folder + "/"))
            .toArray(String[]::new));
  }
}

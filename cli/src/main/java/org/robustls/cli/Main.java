package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.robustls.cli.internal.Server;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The {@code robustls} command. Its flags and output are the contract; this module has no Java API.
 */
@Command(
    name = "robustls",
    description = "Least squares regression under heavy-tailed noise.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100)
public final class Main {
  private static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("run", RunCommand::new),
          Map.entry("merge", MergeCommand::new),
          Map.entry("stress", StressCommand::new),
          Map.entry("fit", FitCommand::new),
          Map.entry("predict", PredictCommand::new),
          Map.entry("compare", CompareCommand::new),
          Map.entry("plan", PlanCommand::new),
          Map.entry("bound", BoundCommand::new),
          Map.entry("list", ListCommand::new),
          Map.entry("report", ReportCommand::new),
          Map.entry("replay", ReplayCommand::new),
          Map.entry("new-plugin", NewPluginCommand::new),
          Map.entry("check-plugin", CheckPluginCommand::new),
          Map.entry("serve", ServeCommand::new),
          Map.entry("generate-completion", picocli.AutoComplete.GenerateCompletion::new));

  @Option(
      names = "--plugins",
      paramLabel = "JAR_OR_DIR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Load plugins from a jar or a folder of jars. May repeat.")
  List<Path> plugins = new ArrayList<>();

  /** Hears where a suite's results are. */
  final Consumer<Path> resultFolders;

  private Main(Consumer<Path> resultFolders) {
    this.resultFolders = resultFolders;
  }

  /** Runs a command and exits: 0 on success, 2 for a bad call or bad input, 1 otherwise. */
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(new OutputStreamWriter(Streams.results(), UTF_8));
    // Whatever a plugin or a library prints must not mix with the results.
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    System.setOut(System.err);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    ExitGuard.runAndExit(() -> run(out, err, args), err);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(out, err, folder -> {}, args);
  }

  static int run(PrintWriter out, PrintWriter err, Consumer<Path> resultFolders, String... args) {
    System.setProperty("picocli.disable.closures", "true");
    CommandLine commands = new CommandLine(new Main(resultFolders));
    // Reading a command's annotations takes time, so only the one asked for is set up.
    boolean known =
        args.length > 0
            && !args[0].equals("generate-completion")
            && COMMANDS.stream().anyMatch(entry -> entry.getKey().equals(args[0]));
    COMMANDS.stream()
        .filter(entry -> !known || entry.getKey().equals(args[0]))
        .forEach(entry -> commands.addSubcommand(entry.getKey(), entry.getValue().get()));
    commands.getCommandSpec().version("robustls " + Version.CURRENT);
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((error, unused) -> badCall(error, err))
        .setExecutionExceptionHandler((error, command, parsed) -> failure(error, err));
    int status;
    try {
      status = commands.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("robustls: " + Server.outOfMemory());
      status = 2;
    } catch (LinkageError | AssertionError | StackOverflowError e) {
      status = failure(e, err);
    }
    if (out.checkError() && status == 0) {
      err.println("robustls: cannot write all of the output");
      return 1;
    }
    return status;
  }

  private static int badCall(CommandLine.ParameterException error, PrintWriter err) {
    CommandLine command = error.getCommandLine();
    String message = error.getMessage();
    Optional<String> unmatched = command.getUnmatchedArguments().stream().findFirst();
    if (unmatched.isPresent() && (unmatched.get().startsWith("-") || command.getParent() == null)) {
      message =
          (unmatched.get().startsWith("-")
                  ? Suggestions.unknown(
                      "option", unmatched.get(), command.getCommandSpec().optionsMap().keySet())
                  : Suggestions.unknown(
                      "command", unmatched.get(), command.getSubcommands().keySet()))
              .getMessage();
    }
    err.println(
        "robustls: "
            + Streams.harmless(String.valueOf(message))
            + "\nSee '"
            + command.getCommandSpec().qualifiedName()
            + " --help'.");
    return 2;
  }

  private static int failure(Throwable thrown, PrintWriter err) {
    Throwable error = thrown instanceof IOException cause ? described(cause) : thrown;
    boolean badInput =
        error instanceof InvalidInputException || error instanceof InvalidPathException;
    boolean explained =
        badInput || error instanceof UncheckedIOException || error instanceof ExplainedFailure;
    if (ExitGuard.hasTripped()) {
      return 1;
    }
    err.println(
        "robustls: "
            + Streams.harmless(
                explained
                    ? String.valueOf(error.getMessage())
                    : error + "\nSet ROBUSTLS_DEBUG=1 to see where."));
    if (System.getenv("ROBUSTLS_DEBUG") != null) {
      error.printStackTrace(err);
    }
    return badInput ? 2 : 1;
  }

  private static UncheckedIOException described(IOException error) {
    String file = error instanceof FileSystemException named ? named.getFile() + ": " : "";
    return new UncheckedIOException(file + AtomicFiles.reason(error), error);
  }
}

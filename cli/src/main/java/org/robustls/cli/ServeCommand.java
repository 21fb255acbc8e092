package org.robustls.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import org.robustls.cli.internal.EagerInput;
import org.robustls.cli.internal.Server;
import picocli.CommandLine.Command;

@Command(
    hidden = true,
    description = "Answer the Python or R package on standard input and output.")
final class ServeCommand extends Subcommand {
  @Override
  public Integer call() throws IOException, InterruptedException {
    TunedKernels.enableAndWarm();
    Server server =
        new Server(
            new EagerInput(new FileInputStream(FileDescriptor.in)),
            new FileOutputStream(FileDescriptor.out),
            (arguments, out, err, folders) ->
                Main.run(out, err, folders, arguments.toArray(String[]::new)));
    PrintStream notes = server.notes();
    System.setOut(notes);
    System.setErr(notes);
    // A plugin that reads standard input must not take a request's bytes.
    System.setIn(InputStream.nullInputStream());
    server.serve();
    return 0;
  }
}

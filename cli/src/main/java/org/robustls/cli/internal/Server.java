package org.robustls.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Daemons;

/** Answers a client's requests, one at a time, until its input ends or the client is gone. */
public final class Server {
  /** A change that an earlier client could misread needs a new one. */
  private static final int PROTOCOL = 1;

  /**
   * A client that waits in a blocking read, as R does, can heed an interrupt only when something
   * arrives.
   */
  private static final Duration PULSE = Duration.ofMillis(100);

  private static final String WARNING = "warning: ";

  private final Wire wire;
  private final Fits fits = new Fits();
  private final Studies studies;
  private final BlockingQueue<Message> requests = new LinkedBlockingQueue<>();

  /** Guarded by {@link #wire}, so that nothing follows a reply. */
  private boolean busy;

  public Server(ReadableByteChannel in, OutputStream out, Commands commands) {
    wire = new Wire(in, out);
    studies = new Studies(commands, this::note);
  }

  /** For whatever plugins, scripts and progress bars print. Each line goes to the client. */
  public PrintStream notes() {
    return new PrintStream(
        new ByteArrayOutputStream() {
          @Override
          public synchronized void flush() {
            if (count > 0 && buf[count - 1] == '\n') {
              toString(UTF_8).lines().forEach(Server.this::note);
              reset();
            }
          }
        },
        true,
        UTF_8);
  }

  /** Returns as soon as the client is gone, even while a fit goes on. */
  public void serve() throws IOException, InterruptedException {
    Optional<ProcessHandle> client = ProcessHandle.current().parent();
    wire.write(
        Message.of(Message.Status.DONE)
            .integers("protocol", PROTOCOL)
            .text("version", Version.CURRENT)
            .integers("pid", (int) ProcessHandle.current().pid()));
    Thread worker = Daemons.create(this::work);
    worker.start();
    FutureTask<Boolean> reading = new FutureTask<>(this::readAll);
    Daemons.start(reading);
    try {
      // A fork of the client can hold the input open after the client has died.
      while (!hasEnded(reading) && ProcessHandle.current().parent().equals(client)) {
        whileBusy(Message.of(Message.Status.WORKING));
      }
    } finally {
      worker.interrupt();
    }
  }

  private boolean readAll() throws IOException {
    for (Optional<Message> next = wire.read(); next.isPresent(); next = wire.read()) {
      requests.add(next.get());
    }
    return true;
  }

  /** Waits for one pulse. */
  private static boolean hasEnded(FutureTask<Boolean> reading)
      throws IOException, InterruptedException {
    try {
      return reading.get(PULSE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException notYet) {
      return false;
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(cause);
      throw new IOException(cause);
    }
  }

  private void work() {
    try {
      while (true) {
        Message request = requests.take();
        synchronized (wire) {
          busy = true;
        }
        Message reply = answer(request);
        synchronized (wire) {
          busy = false;
          send(reply);
        }
      }
    } catch (InterruptedException ended) {
      Thread.currentThread().interrupt();
    }
  }

  private Message answer(Message request) {
    try {
      String operation = request.required("op");
      return switch (operation) {
        case "fit" -> fits.fit(request);
        case "estimate" -> fits.estimate(request);
        case "load" -> fits.load(request);
        case "infer" -> fits.infer(request);
        case "covariance" -> fits.covariance(request);
        case "test" -> fits.test(request);
        case "predict" -> fits.predict(request);
        case "save" -> fits.save(request);
        case "report" -> fits.report(request);
        case "command" -> studies.run(request);
        default ->
            throw new InvalidInputException("unknown request '" + Text.shorten(operation) + "'");
      };
    } catch (InvalidInputException | InvalidPathException e) {
      String message = String.valueOf(e.getMessage());
      return Message.of(Message.Status.INVALID)
          .text("message", request.texts("arguments").isEmpty() ? Wording.of(message) : message);
    } catch (OutOfMemoryError e) {
      return Message.of(Message.Status.FAILED).text("message", outOfMemory());
    } catch (IOException | RuntimeException | Error e) {
      return Message.of(Message.Status.FAILED)
          .text(
              "message",
              e instanceof UncheckedIOException
                  ? String.valueOf(e.getMessage())
                  : Text.describe(e));
    }
  }

  public static String outOfMemory() {
    return "this does not fit in the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory allowed. Raise the limit, for example with JAVA_OPTS=-Xmx8g.";
  }

  private void note(String line) {
    boolean warns = line.startsWith(WARNING);
    whileBusy(
        Message.of(Message.Status.WORKING)
            .text(warns ? "warnings" : "notes", warns ? line.substring(WARNING.length()) : line));
  }

  private void whileBusy(Message message) {
    synchronized (wire) {
      if (busy) {
        send(message);
      }
    }
  }

  private void send(Message message) {
    try {
      wire.write(message);
    } catch (IOException gone) {
      // The input ends too, and with it the process.
    }
  }
}

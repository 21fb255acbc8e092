package org.robustls.core.support.script;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Queues;
import com.google.common.primitives.Doubles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.ForeignTrace;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Daemons;

/**
 * One interpreter that has loaded a script. A request is a seed, the name of a function and its
 * arguments; {@link Call} has the layout. A reply is a line that begins with a mark, so that
 * whatever the script prints cannot be taken for one. Marked lines of values, of warnings and of a
 * traceback may come before it.
 */
final class ScriptProcess {
  private static final String MARK = "@@robustls ";
  private static final String ENDED = "ended";
  private static final String WARNING = "warning";
  private static final String TRACE = "trace ";
  private static final String VALUE = "value ";
  private static final int REMEMBERED_LINES = 5;
  private static final int LONGEST_LINE = 4 << 20;

  /**
   * Loading scikit-learn from a cold disk takes seconds; a script that needs this long is stuck.
   */
  private static final Duration STARTING = Duration.ofSeconds(100);

  private static final Set<ScriptProcess> ALIVE = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> ALIVE.forEach(ScriptProcess::kill)));
  }

  private final Process process;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final Queue<String> printed =
      Queues.synchronizedQueue(EvictingQueue.create(REMEMBERED_LINES));

  /** What came before the latest reply. */
  private final List<String> warnings = new ArrayList<>();

  private final Map<String, DoubleStream.Builder> values = new LinkedHashMap<>();

  /** They go with every fit, so that a result does not depend on which child made it. */
  private final List<String> loadingWarnings;

  /** The versions of the interpreter and of the packages that the script names. */
  final String versions;

  ScriptProcess(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // The runner's threads and a library's must not multiply.
    Stream.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
        .forEach(name -> builder.environment().put(name, "1"));
    builder.environment().put("PYTHONHASHSEED", "0");
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot start the interpreter '"
              + Text.shorten(command.get(0))
              + "'; install it, or name it with interpreter=PATH",
          e);
    }
    ALIVE.add(this);
    Daemons.start(this::listen);
    versions = await(STARTING, "ready");
    loadingWarnings = warnings.stream().map(text -> "while the script loaded: " + text).toList();
  }

  private void listen() {
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      StringBuilder line = new StringBuilder();
      for (int next = lines.read(); next >= 0; next = lines.read()) {
        if (next == '\n') {
          hear(line.toString().strip());
          line.setLength(0);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) next);
        }
      }
    } catch (IOException killed) {
      // Its end is reported below.
    }
    replies.add(ENDED);
  }

  private void hear(String line) {
    if (line.startsWith(MARK)) {
      replies.add(line.substring(MARK.length()));
    } else if (!line.isEmpty()) {
      printed.add(Text.shorten(line));
    }
  }

  boolean isAlive() {
    return ALIVE.contains(this) && process.isAlive();
  }

  Reply call(Call call) {
    printed.clear();
    warnings.clear();
    values.clear();
    try {
      call.writeTo(process.getOutputStream());
    } catch (IOException died) {
      // Waiting for its reply tells why.
    }
    await(ChronoUnit.CENTURIES.getDuration(), "ok");
    Map<String, double[]> arrays = new LinkedHashMap<>();
    values.forEach((name, numbers) -> arrays.put(name, numbers.build().toArray()));
    return new Reply(arrays, ImmutableList.copyOf(Iterables.concat(loadingWarnings, warnings)));
  }

  /** A name, a tab, and some of its numbers. */
  private void take(String line) {
    int tab = (line + "\t").indexOf('\t');
    DoubleStream.Builder numbers =
        values.computeIfAbsent(
            Text.printable(line.substring(0, tab)), name -> DoubleStream.builder());
    Splitter.on(CharMatcher.whitespace())
        .omitEmptyStrings()
        .split(line.substring(tab))
        .forEach(
            word -> numbers.add(Objects.requireNonNullElse(Doubles.tryParse(word), Double.NaN)));
  }

  /**
   * The rest of the expected reply. After any other but a script's own error, the child is killed.
   */
  private String await(Duration patience, String expected) {
    boolean sound = false;
    try {
      StringJoiner traceback = new StringJoiner("\n");
      String reply = replies.poll(patience.toSeconds(), TimeUnit.SECONDS);
      while (reply != null
          && (reply.startsWith(WARNING) || reply.startsWith(TRACE) || reply.startsWith(VALUE))) {
        if (reply.startsWith(VALUE)) {
          take(reply.substring(VALUE.length()));
        } else if (reply.startsWith(WARNING)) {
          warnings.add(Text.printable(reply.substring(WARNING.length()).strip()));
        } else {
          traceback.add(reply.substring(TRACE.length()));
        }
        reply = replies.poll(patience.toSeconds(), TimeUnit.SECONDS);
      }
      if (reply == null) {
        throw new InvalidInputException(
            "the script did not load within " + patience.toSeconds() + " s");
      }
      if (reply.equals(ENDED)) {
        throw new InvalidInputException(
            "the script's process ended"
                + (process.waitFor(1, TimeUnit.SECONDS)
                    ? " with status " + process.exitValue()
                    : "")
                + lastWords());
      }
      sound = reply.startsWith(expected) || expected.equals("ok");
      if (!reply.startsWith(expected)) {
        throw new InvalidInputException(
            Text.printable(reply.replaceFirst("^error ", ""))
                + (warnings.isEmpty() ? "" : ", after warning: " + String.join(" | ", warnings)),
            new ForeignTrace(traceback.toString()));
      }
      return reply.substring(expected.length()).strip();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the script was stopped");
    } finally {
      if (!sound) {
        // On a thread of its own, since this one may be stopped at any moment.
        ALIVE.remove(this);
        new Thread(this::kill).start();
      }
    }
  }

  private String lastWords() {
    return printed.isEmpty() ? "" : ", after printing: " + String.join(" | ", List.copyOf(printed));
  }

  /** With whatever it has started. */
  void kill() {
    ALIVE.remove(this);
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}

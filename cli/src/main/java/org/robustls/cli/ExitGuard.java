package org.robustls.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Provider;
import org.robustls.core.support.io.Version;

/**
 * Keeps a plugin that calls {@code System.exit} from ending the command in silence, or with its own
 * status. The exit cannot be undone, but what is done can still be stored, and the plugin named.
 */
final class ExitGuard {
  private static final int PATIENCE_SECONDS = 20;
  private static final CountDownLatch COMMAND_ENDED = new CountDownLatch(1);
  private static volatile @Nullable Plugins plugins;
  private static volatile boolean tripped;

  private ExitGuard() {}

  /** Runs a command on this thread, and exits with its status. */
  static void runAndExit(IntSupplier command, PrintWriter err) {
    Thread main = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> onShutdown(main, err)));
    int status = command.getAsInt();
    COMMAND_ENDED.countDown();
    System.exit(status);
  }

  static void watch(Plugins loaded) {
    plugins = loaded;
  }

  /** Whether the command is being stopped, so that its own failure is no news. */
  static boolean hasTripped() {
    return tripped;
  }

  /** A signal such as Ctrl-C comes here too, but leaves no thread inside {@code Runtime.exit}. */
  private static void onShutdown(Thread main, PrintWriter err) {
    if (COMMAND_ENDED.getCount() == 0) {
      return;
    }
    Thread.getAllStackTraces()
        .forEach(
            (thread, stack) -> {
              if (Arrays.stream(stack).anyMatch(ExitGuard::isExit)) {
                tripped = true;
                err.println(
                    "robustls: "
                        + blame(stack)
                        + " Any fits done so far are stored, and the same command resumes once it"
                        + " is mended.");
                if (!thread.equals(main)) {
                  main.interrupt();
                  boolean unused =
                      Uninterruptibles.awaitUninterruptibly(
                          COMMAND_ENDED, PATIENCE_SECONDS, TimeUnit.SECONDS);
                }
                Runtime.getRuntime().halt(1);
              }
            });
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals(Runtime.class.getName())
        && frame.getMethodName().equals("exit");
  }

  static String blame(StackTraceElement[] stack) {
    List<StackTraceElement> callers =
        Arrays.stream(stack).filter(frame -> frame.getModuleName() == null).toList();
    return culprits(callers)
        + " called System.exit"
        + (callers.isEmpty() ? "" : ", at " + callers.get(0))
        + ".";
  }

  /** The providers whose classes are on the stack, or else those whose jars are. */
  private static String culprits(List<StackTraceElement> callers) {
    Plugins loaded = plugins;
    Set<String> byClass = new LinkedHashSet<>();
    Set<String> byJar = new LinkedHashSet<>();
    for (Kind<?> kind : loaded == null ? List.<Kind<?>>of() : loaded.kinds()) {
      for (Provider<?> provider : requireNonNull(loaded).providers(kind)) {
        Optional<Path> jar = loaded.source(provider);
        for (StackTraceElement frame : jar.isPresent() ? callers : List.<StackTraceElement>of()) {
          Optional<Class<?>> caller = classOf(frame, provider);
          String name =
              "the "
                  + kind.name()
                  + " '"
                  + provider.name()
                  + "' of "
                  + jar.orElseThrow().getFileName();
          if (caller.flatMap(Version::origin).equals(jar)) {
            (caller.orElseThrow().getNestHost().equals(provider.getClass().getNestHost())
                    ? byClass
                    : byJar)
                .add(name);
          }
        }
      }
    }
    return byClass.isEmpty() && byJar.isEmpty()
        ? "a plugin"
        : String.join(" or ", byClass.isEmpty() ? byJar : byClass);
  }

  private static Optional<Class<?>> classOf(StackTraceElement frame, Provider<?> provider) {
    try {
      return Optional.of(
          Class.forName(frame.getClassName(), false, provider.getClass().getClassLoader()));
    } catch (ClassNotFoundException generated) {
      return Optional.empty();
    }
  }
}

package org.robustls.core.support.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Text that ships inside the jars. */
public final class Resources {
  private static final Map<String, Path> UNPACKED = new ConcurrentHashMap<>();

  private Resources() {}

  public static String text(Class<?> owner, String name) {
    try (InputStream stream = owner.getResourceAsStream(name)) {
      if (stream == null) {
        throw new FileNotFoundException("missing resource " + name);
      }
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy in the temporary folder, made once and removed when the process ends. */
  public static Path unpacked(Class<?> owner, String name) {
    return UNPACKED.computeIfAbsent(owner.getName() + name, key -> unpack(owner, name));
  }

  private static Path unpack(Class<?> owner, String name) {
    try {
      Path file = Files.createTempFile("robustls-", name.replaceAll(".*\\.", "."));
      file.toFile().deleteOnExit();
      return Files.writeString(file, text(owner, name));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot unpack "
              + name
              + " into the temporary folder "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + AtomicFiles.reason(e),
          e);
    }
  }
}

package org.robustls.core.support.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first or last bytes of a file as text, to tell what it is without reading it all. */
public final class FileEnds {
  private FileEnds() {}

  public static String head(Path file, int bytes) throws IOException {
    return read(file, 0, bytes);
  }

  public static String tail(Path file, int bytes) throws IOException {
    return read(file, Math.max(0, Files.size(file) - bytes), bytes);
  }

  private static String read(Path file, long from, int bytes) throws IOException {
    return new String(MoreFiles.asByteSource(file).slice(from, bytes).read(), UTF_8);
  }
}

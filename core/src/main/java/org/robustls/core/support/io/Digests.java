package org.robustls.core.support.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;

/** SHA-256 fingerprints, cut to 128 bits. */
public final class Digests {
  private Digests() {}

  public static String of(String text) {
    return of(Hashing.sha256().hashString(text, UTF_8));
  }

  static String of(HashCode hash) {
    return hash.toString().substring(0, 32);
  }

  /** Of a file's bytes, or of the names and bytes of everything in a folder. */
  public static String of(Path path) {
    try {
      if (!Files.isDirectory(path)) {
        return of(MoreFiles.asByteSource(path).hash(Hashing.sha256()));
      }
      try (Stream<Path> files = Files.walk(path)) {
        return of(
            files
                .filter(Files::isRegularFile)
                .sorted()
                .map(file -> path.relativize(file) + "=" + of(file))
                .collect(Collectors.joining("\n")));
      }
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + path + ": " + AtomicFiles.reason(e), e);
    }
  }
}

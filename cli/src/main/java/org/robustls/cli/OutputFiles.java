package org.robustls.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.io.AtomicFiles;

/**
 * Finds out before the work starts that an output could not be written, or would destroy another.
 */
final class OutputFiles {
  private static final int HEAD_BYTES = 200;

  private final Map<Path, String> claimed = new HashMap<>();

  /** An earlier file may be replaced if it is empty, or has a non-empty mark near its start. */
  void claim(@Nullable Path file, String ownMark, String what) {
    claim(file, Optional.of(ownMark), what);
  }

  /** For a file that is already known to be new, or safe to replace. */
  void claimChecked(Path file, String what) {
    claim(file, Optional.empty(), what);
  }

  private void claim(@Nullable Path file, Optional<String> mark, String what) {
    if (file == null) {
      return;
    }
    try {
      Path destination = AtomicFiles.destination(file);
      String other = claimed.put(destination, what);
      if (other != null) {
        throw new InvalidInputException(file + " cannot hold both " + other + " and " + what);
      }
      String ownMark = mark.orElse("");
      String head = mark.isPresent() && Files.exists(destination) ? head(destination) : "";
      if (!head.isEmpty() && (ownMark.isEmpty() || !head.contains(ownMark))) {
        throw new InvalidInputException(
            file
                + " exists"
                + (ownMark.isEmpty() ? "" : " and is not " + what)
                + "; choose another name");
      }
      AtomicFiles.requireWritable(destination);
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write " + what + " to " + file + ": " + AtomicFiles.reason(e), e);
    }
  }

  private static String head(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return new String(stream.readNBytes(HEAD_BYTES), UTF_8);
    }
  }
}

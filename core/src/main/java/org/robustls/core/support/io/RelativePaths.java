package org.robustls.core.support.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.robustls.core.InvalidInputException;

/** Paths that still lead to their file when a whole project is moved. */
public final class RelativePaths {
  private RelativePaths() {}

  /** The way from a folder to a file. It is absolute only if they are on different drives. */
  public static Path from(Path folder, Path file) {
    try {
      Path start = AtomicFiles.real(folder.toAbsolutePath());
      Path end = AtomicFiles.real(file.toAbsolutePath());
      if (!Objects.equals(start.getRoot(), end.getRoot())) {
        return end;
      }
      return start.equals(end) ? Path.of(".") : start.relativize(end);
    } catch (IOException e) {
      throw new InvalidInputException("cannot follow " + file + ": " + AtomicFiles.reason(e), e);
    }
  }

  /** Where such a way leads. Its steps up start from the real folder, and not from a link to it. */
  public static Path resolve(Path folder, String way) {
    try {
      return AtomicFiles.real(folder.toAbsolutePath()).resolve(way).normalize();
    } catch (IOException e) {
      throw new InvalidInputException("cannot follow " + folder + ": " + AtomicFiles.reason(e), e);
    }
  }
}

package org.robustls.core.support.io;

import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** The version of the product. */
public final class Version {
  public static final String CURRENT =
      Resources.text(Version.class, "/org/robustls/core/version.txt").strip();

  /** By the numbers between the points. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(
          text ->
              Pattern.compile("\\d{1,9}")
                  .matcher(text)
                  .results()
                  .mapToInt(number -> Integer.parseInt(number.group()))
                  .toArray(),
          Arrays::compare);

  private Version() {}

  /** The jar or folder that a class came from. */
  public static Optional<Path> origin(Class<?> type) {
    try {
      CodeSource source = type.getProtectionDomain().getCodeSource();
      return source == null ? Optional.empty() : Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException notAFile) {
      return Optional.empty();
    }
  }
}

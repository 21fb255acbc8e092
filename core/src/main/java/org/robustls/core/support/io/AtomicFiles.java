package org.robustls.core.support.io;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a file whole or not at all, for {@link OutputFile}, which decides whether it may. */
public final class AtomicFiles {
  /** The name of a file that is still being written, or whose writer was killed. */
  static final Pattern PARTIAL = Pattern.compile("(?s)\\..*\\.robustls-\\d+\\.partial");

  /** Leaves room for the ending within the 255 bytes of a name. */
  private static final int LONGEST_STEM = 50;

  private static final int MOST_LINKS = 40;

  private AtomicFiles() {}

  static void write(Path target, OutputFile.Bytes content) throws IOException {
    Files.createDirectories(requireNonNull(target.getParent()));
    Path partial = Files.createFile(partial(target));
    try {
      try (FileOutputStream stream = new FileOutputStream(partial.toFile())) {
        keepPermissions(target, partial);
        content.writeTo(stream);
        stream.getFD().sync();
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static Path partial(Path target) {
    String name = target.getFileName().toString();
    String start =
        name.codePoints()
            .limit(LONGEST_STEM)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    return target.resolveSibling(
        "." + start + ".robustls-" + ThreadLocalRandom.current().nextLong(1L << 50) + ".partial");
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    if (Files.exists(old)
        && Files.getFileAttributeView(old, PosixFileAttributeView.class) != null) {
      try {
        Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(old));
      } catch (FileSystemException unsupported) {
        // Some mounts have one mode for all files.
      }
    }
  }

  /** The file that a write replaces: links are followed, so that they stay links. */
  static Path destination(Path file) throws IOException {
    Path target = inRealFolder(file.toAbsolutePath());
    for (int hops = 0; Files.isSymbolicLink(target) && !isStream(target); hops++) {
      if (hops == MOST_LINKS) {
        throw new IOException("its links go round in a circle");
      }
      target = inRealFolder(target.resolveSibling(Files.readSymbolicLink(target)));
    }
    if (Files.isDirectory(target)) {
      throw new IOException("it is a folder");
    }
    if (isStream(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
      throw new IOException("it is a pipe or a device; name an ordinary file");
    }
    return target;
  }

  /** Such as /dev/stdout, which may lead to a file that the shell is writing. */
  private static boolean isStream(Path path) {
    return path.startsWith("/proc") || path.startsWith("/dev/fd");
  }

  private static Path inRealFolder(Path path) throws IOException {
    Path folder = path.getParent();
    return folder == null ? path : real(folder).resolve(path.getFileName()).normalize();
  }

  /** Without links, as far as it exists. */
  static Path real(Path path) throws IOException {
    Path known = Files.exists(path) ? path : inRealFolder(path);
    return Files.exists(known) ? known.toRealPath() : known;
  }

  /** Finds out, before any work is done, whether a file could be put there. */
  static void requireWritable(Path destination) throws IOException {
    Path place = destination;
    while (place.getParent() != null && !Files.exists(place.getParent())) {
      place = place.getParent();
    }
    Files.delete(Files.createFile(partial(place)));
  }

  /** The cause of a file error in words; several of Java's carry only a path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is a file, not a folder";
    }
    return e instanceof FileSystemException named && named.getReason() != null
        ? named.getReason()
        : String.valueOf(e.getMessage());
  }
}

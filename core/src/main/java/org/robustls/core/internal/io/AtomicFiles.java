package org.robustls.core.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.stream.Collectors;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
  /** The ending of a file that is still being written. */
  public static final String PARTIAL = ".partial";

  /** Leaves room for the ending within the 255 bytes of a name. */
  private static final int LONGEST_STEM = 50;

  private static final int MOST_LINKS = 40;

  private AtomicFiles() {}

  /** Produces the text of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  public static void write(Path file, Content content) {
    writeBytes(
        file,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
          content.writeTo(out);
          out.flush();
        });
  }

  /** Produces the bytes of a file. */
  @FunctionalInterface
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void writeBytes(Path file, Bytes content) {
    try {
      Path target = destination(file);
      Files.createDirectories(requireNonNull(target.getParent()));
      Path partial = partial(target);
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
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + reason(e), e);
    }
  }

  private static Path partial(Path target) {
    String name = target.getFileName().toString();
    String start =
        name.codePoints()
            .limit(LONGEST_STEM)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    return target.resolveSibling("." + start + "." + ProcessHandle.current().pid() + PARTIAL);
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
  public static Path destination(Path file) throws IOException {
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
    return folder == null
        ? path
        : (Files.exists(folder) ? folder.toRealPath() : inRealFolder(folder))
            .resolve(path.getFileName())
            .normalize();
  }

  /** Finds out, before any work is done, whether a file could be put there. */
  public static void requireWritable(Path destination) throws IOException {
    Path place = destination;
    while (place.getParent() != null && !Files.exists(place.getParent())) {
      place = place.getParent();
    }
    Files.delete(Files.write(partial(place), new byte[0]));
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

package org.robustls.core.support.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;

/**
 * The guard that every write passes. Whatever path leads to a file, it is replaced only if it is no
 * input, and is either empty or recognised as an earlier output of the same kind.
 *
 * @param what the output in words, such as "a saved model"
 */
public record OutputFile(Path path, String what, Recogniser earlier, List<Path> inputs) {
  private static final Recogniser NOTHING = file -> false;

  /** Tells whether robustls wrote an existing file. */
  @FunctionalInterface
  public interface Recogniser {
    boolean wrote(Path file) throws IOException;
  }

  /** Produces the text of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;

    default Bytes encoded() {
      return stream -> {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
        writeTo(out);
        out.flush();
      };
    }
  }

  /** Produces the bytes of a file. */
  @FunctionalInterface
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  public OutputFile(Path path, String what, Recogniser earlier) {
    this(path, what, earlier, List.of());
  }

  /** One that replaces nothing. */
  public static OutputFile fresh(Path path, String what) {
    return new OutputFile(path, what, NOTHING);
  }

  public OutputFile sparing(Collection<Path> moreInputs) {
    return new OutputFile(
        path, what, earlier, Stream.concat(inputs.stream(), moreInputs.stream()).toList());
  }

  /** Refuses, before any work is done, what could not be written. Returns where links lead. */
  public Path check() {
    try {
      Path destination = permitted();
      AtomicFiles.requireWritable(destination);
      return destination;
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot write " + what + " to " + path + ": " + AtomicFiles.reason(e), e);
    }
  }

  public void write(String text) {
    write(out -> out.write(text));
  }

  public void write(Content content) {
    writeBytes(content.encoded());
  }

  public void writeBytes(Bytes content) {
    try {
      AtomicFiles.write(permitted(), content);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + path + ": " + AtomicFiles.reason(e), e);
    }
  }

  /** Whether a write would be allowed, and would lose nothing. */
  public boolean isFree() {
    try {
      return objection(AtomicFiles.destination(path)).isEmpty();
    } catch (IOException noOrdinaryFile) {
      return false;
    }
  }

  private Path permitted() throws IOException {
    Path destination = AtomicFiles.destination(path);
    Optional<String> objection = objection(destination);
    if (objection.isPresent()) {
      throw new InvalidInputException(path + objection.get());
    }
    return destination;
  }

  private Optional<String> objection(Path destination) throws IOException {
    if (!Files.exists(destination)) {
      return Optional.empty();
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(input, destination)) {
        return Optional.of(" is an input, so it cannot hold " + what + "; write that elsewhere");
      }
    }
    return Files.size(destination) == 0 || earlier.wrote(destination)
        ? Optional.empty()
        : Optional.of(
            " exists"
                + (earlier == NOTHING ? "" : " and is not " + what + " as robustls wrote it")
                + ", so it is kept; move it, or choose another name");
  }
}

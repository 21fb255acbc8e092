package org.robustls.core.support.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.SetMultimap;
import com.google.common.collect.TreeMultimap;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder that knows its own files by a record of their digests. A file that the record lacks, or
 * that has changed since, is the user's. Names are relative, with slashes. Hold the folder's lock.
 */
public final class OutputFolder {
  /** A line for each version of a file: its digest, a space and its name. */
  private static final String RECORD = "store/files.txt";

  private static final String HEADING = "# The files that robustls wrote here";
  private static final Pattern LINE = Pattern.compile("([0-9a-f]{32}) ((?:\\w+/)?[^/\\\\]+)");

  private final Path path;
  private final List<Path> inputs;
  private final SetMultimap<String, String> digests = TreeMultimap.create();

  /**
   * @param unrecorded names the files of robustls in a folder that has no record yet
   */
  public OutputFolder(Path path, Collection<Path> inputs, Supplier<Stream<String>> unrecorded) {
    this.path = path;
    this.inputs = List.copyOf(inputs);
    Path record = path.resolve(RECORD);
    try {
      if (Files.exists(record)) {
        // A damaged line only makes a file count as the user's.
        new String(Files.readAllBytes(record), UTF_8)
            .lines()
            .map(LINE::matcher)
            .filter(Matcher::matches)
            .forEach(line -> digests.put(line.group(2), line.group(1)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + record + ": " + AtomicFiles.reason(e), e);
    }
    if (digests.isEmpty()) {
      unrecorded.get().forEach(name -> digests.put(name, Digests.of(path.resolve(name))));
    }
  }

  public Path path() {
    return path;
  }

  /** The guard of one file, to ask ahead of a write. */
  public OutputFile file(String name) {
    return new OutputFile(
        path.resolve(name),
        "a result",
        file -> digests.containsKey(name) && digests.containsEntry(name, Digests.of(file)),
        inputs);
  }

  /** The files that are there as they were written, and are no input. */
  public List<String> own() {
    return digests.keySet().stream().filter(this::owns).toList();
  }

  public boolean owns(String name) {
    return digests.containsKey(name) && Files.exists(path.resolve(name)) && file(name).isFree();
  }

  public void write(String name, OutputFile.Content content) {
    writeBytes(name, content.encoded());
  }

  /** The record learns of a file before it is in place, so a killed run disowns nothing. */
  public void writeBytes(String name, OutputFile.Bytes content) {
    if (!Files.exists(path.resolve(RECORD))) {
      saveRecord();
    }
    String[] digest = new String[1];
    file(name)
        .writeBytes(
            stream -> {
              HashingOutputStream hashed = new HashingOutputStream(Hashing.sha256(), stream);
              content.writeTo(hashed);
              digest[0] = Digests.of(hashed.hash());
              Files.writeString(
                  path.resolve(RECORD), "\n" + digest[0] + " " + name, StandardOpenOption.APPEND);
            });
    digests.replaceValues(name, List.of(digest[0]));
  }

  /** Leaves a file that is not its own. */
  public void remove(String name) {
    try {
      if (owns(name)) {
        Files.delete(path.resolve(name));
        digests.removeAll(name);
      }
    } catch (IOException e) {
      throw untidy(e);
    }
  }

  /** Removes what killed runs left half written, and the record's outdated lines. */
  public void tidy() {
    try (Stream<Path> files = Files.walk(path, 2)) {
      for (Path file : files.toList()) {
        if (AtomicFiles.PARTIAL.matcher(String.valueOf(file.getFileName())).matches()) {
          Files.delete(file);
        }
      }
    } catch (IOException e) {
      throw untidy(e);
    }
    saveRecord();
  }

  private void saveRecord() {
    new OutputFile(
            path.resolve(RECORD), "the record of a folder's files", OutputFolder::isRecord, inputs)
        .write(
            digests.entries().stream()
                .map(entry -> "\n" + entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining("", HEADING, "")));
  }

  private static boolean isRecord(Path file) throws IOException {
    return FileEnds.head(file, HEADING.length()).equals(HEADING);
  }

  private UncheckedIOException untidy(IOException e) {
    return new UncheckedIOException("cannot tidy " + path + ": " + AtomicFiles.reason(e), e);
  }
}

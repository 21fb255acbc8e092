package org.robustls.experiments.internal.store;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Ints;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.io.OutputFile;

/**
 * The outcomes of one estimator in one cell, in order. The file grows a block at a time: length,
 * CRC-32, then the format version, the first replication and the outcomes. A torn block is ignored.
 */
public record SeriesFile(Path file) {
  private static final int PLAIN = 1;

  /** In a block of this version, each outcome is followed by its measures. */
  private static final int MEASURED = 2;

  /** In one of this, by its measures and its warnings. A block spells each warning once. */
  private static final int WARNED = 3;

  private static final int FRAME = 2 * Integer.BYTES;
  private static final int LEAST_PAYLOAD = 1 + Integer.BYTES;
  private static final List<Outcome.Status> STATUSES = List.of(Outcome.Status.values());

  /** How many outcomes are stored, and how many of the first are timeouts. */
  public record Prefix(int count, int leadingTimeouts) {}

  public void append(int first, List<Outcome> outcomes) {
    try (OutputStream stream = new FileOutputStream(file.toFile(), true)) {
      stream.write(block(first, outcomes));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write "
              + file
              + ": "
              + AtomicFiles.reason(e)
              + ". What is stored is safe, and the same command resumes.",
          e);
    }
  }

  private static byte[] block(int first, List<Outcome> outcomes) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    int version =
        outcomes.stream().anyMatch(outcome -> !outcome.warnings().isEmpty())
            ? WARNED
            : outcomes.stream().anyMatch(outcome -> !outcome.measures().isEmpty())
                ? MEASURED
                : PLAIN;
    Map<String, Integer> spelt = new HashMap<>();
    out.writeByte(version);
    out.writeInt(first);
    for (Outcome outcome : outcomes) {
      out.writeByte(STATUSES.indexOf(outcome.status()));
      out.writeDouble(outcome.risk());
      out.writeFloat(outcome.millis());
      out.writeUTF(outcome.message());
      if (version >= MEASURED) {
        write(outcome.measures(), out);
      }
      if (version >= WARNED) {
        write(outcome.warnings(), spelt, out);
      }
    }
    byte[] payload = out.toByteArray();
    return ByteBuffer.allocate(FRAME + payload.length)
        .putInt(payload.length)
        .putInt(checksum(payload))
        .put(payload)
        .array();
  }

  private static void write(List<double[]> measures, ByteArrayDataOutput out) {
    out.writeInt(measures.size());
    for (double[] measure : measures) {
      out.writeInt(measure.length);
      Arrays.stream(measure).forEach(out::writeDouble);
    }
  }

  private static List<double[]> measures(DataInputStream block) throws IOException {
    List<double[]> measures = new ArrayList<>();
    for (int left = block.readInt(); left > 0; left--) {
      double[] measure = new double[block.readInt()];
      for (int k = 0; k < measure.length; k++) {
        measure[k] = block.readDouble();
      }
      measures.add(measure);
    }
    return measures;
  }

  private static void write(
      List<String> warnings, Map<String, Integer> spelt, ByteArrayDataOutput out) {
    out.writeByte(warnings.size());
    for (String warning : warnings) {
      out.writeInt(spelt.getOrDefault(warning, spelt.size()));
      if (spelt.putIfAbsent(warning, spelt.size()) == null) {
        out.writeUTF(warning);
      }
    }
  }

  private static List<String> warnings(DataInputStream block, List<String> spelt)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    for (int left = block.readByte(); left > 0; left--) {
      int index = block.readInt();
      if (index == spelt.size()) {
        spelt.add(block.readUTF());
      }
      warnings.add(spelt.get(index));
    }
    return warnings;
  }

  private static int checksum(byte[] payload) {
    return Hashing.crc32().hashBytes(payload).asInt();
  }

  /** The sound blocks of the file, one at a time. */
  private final class Blocks implements Closeable {
    private final long size = Files.exists(file) ? Files.size(file) : 0;
    private final DataInputStream in =
        new DataInputStream(
            size == 0
                ? InputStream.nullInputStream()
                : new BufferedInputStream(Files.newInputStream(file)));
    final List<Outcome> outcomes = new ArrayList<>();

    /** The replications, and the bytes, before the current block. */
    int first;

    long offset;
    private long end;

    Blocks() throws IOException {}

    /** False at the end of the file, and at a torn block. */
    boolean advance() throws IOException {
      first += outcomes.size();
      offset = end;
      outcomes.clear();
      int length = offset + FRAME < size ? in.readInt() : 0;
      if (length < LEAST_PAYLOAD || length > size - offset - FRAME) {
        return false;
      }
      int expected = in.readInt();
      byte[] payload = in.readNBytes(length);
      DataInputStream block = new DataInputStream(new ByteArrayInputStream(payload));
      int version = block.readByte();
      if (checksum(payload) != expected
          || version < PLAIN
          || version > WARNED
          || block.readInt() != first) {
        return false;
      }
      List<String> spelt = new ArrayList<>();
      while (block.available() > 0) {
        outcomes.add(
            new Outcome(
                STATUSES.get(block.readByte()),
                block.readDouble(),
                block.readFloat(),
                block.readUTF(),
                version >= MEASURED ? measures(block) : List.of(),
                version >= WARNED ? warnings(block, spelt) : List.of()));
      }
      end = offset + FRAME + length;
      return true;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** Cuts off a torn end, and fits that more time or memory might now let finish. */
  public Prefix resume(double timeLimit, int wanted) {
    int leadingTimeouts = 0;
    try (Blocks blocks = new Blocks()) {
      while (blocks.advance()) {
        if (blocks.first < wanted
            && blocks.outcomes.stream().anyMatch(outcome -> outcome.mayFinishWithin(timeLimit))) {
          break;
        }
        if (leadingTimeouts == blocks.first) {
          leadingTimeouts +=
              (int)
                  blocks.outcomes.stream()
                      .takeWhile(outcome -> outcome.status() == Outcome.Status.TIMEOUT)
                      .count();
        }
      }
      truncate(blocks.offset);
      return new Prefix(blocks.first, leadingTimeouts);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Forgets every outcome. */
  public Prefix clear() {
    try {
      truncate(0);
      return new Prefix(0, 0);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void truncate(long bytes) throws IOException {
    if (Files.exists(file) && Files.size(file) > bytes) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(bytes);
      }
    }
  }

  /** Writes the file anew, atomically, with other outcomes at some indices. */
  public void replace(Map<Integer, Outcome> changed) {
    // Its name is a digest of what it holds, so it is no file of the user's.
    new OutputFile(file, "stored fits", earlier -> true)
        .writeBytes(
            out -> {
              try (Blocks blocks = new Blocks()) {
                while (blocks.advance()) {
                  for (int k = 0; k < blocks.outcomes.size(); k++) {
                    blocks.outcomes.set(
                        k, changed.getOrDefault(blocks.first + k, blocks.outcomes.get(k)));
                  }
                  out.write(block(blocks.first, blocks.outcomes));
                }
              }
            });
  }

  /** Hands over the first {@code count} outcomes with their indices. */
  public void read(int count, ObjIntConsumer<Outcome> reader) {
    try (Blocks blocks = new Blocks()) {
      for (int index = 0; index < count; index++) {
        if (index == blocks.first + blocks.outcomes.size()
            && !(blocks.advance() && !blocks.outcomes.isEmpty())) {
          throw new InvalidInputException(
              file + " is missing or damaged; run the suite again into this folder to mend it");
        }
        reader.accept(blocks.outcomes.get(index - blocks.first), index);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private UncheckedIOException unreadable(IOException e) {
    return new UncheckedIOException("cannot open " + file + ": " + AtomicFiles.reason(e), e);
  }

  public double[] risks(int count) {
    double[] risks = new double[count];
    read(count, (outcome, index) -> risks[index] = outcome.risk());
    return risks;
  }

  /** The indices, among the first {@code count}, of the fits that have no risk. */
  public List<Integer> failures(int count) {
    double[] risks = risks(count);
    return Ints.asList(Vectors.where(count, index -> Double.isNaN(risks[index])));
  }
}

package org.robustls.experiments.internal.store;

import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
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
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.AtomicFiles;

/**
 * The outcomes of one estimator in one cell, in order. The file only grows, a block at a time:
 * length, CRC-32, then the format version, the first replication and the outcomes. A torn block is
 * ignored.
 */
public record SeriesFile(Path file) {
  private static final int VERSION = 1;
  private static final int FRAME = 8;
  private static final List<Outcome.Status> STATUSES = List.of(Outcome.Status.values());

  /** How many outcomes are stored, and how many of the first are timeouts. */
  public record Prefix(int count, int leadingTimeouts) {}

  public void append(int first, List<Outcome> outcomes) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeByte(VERSION);
    out.writeInt(first);
    for (Outcome outcome : outcomes) {
      out.writeByte(STATUSES.indexOf(outcome.status()));
      out.writeDouble(outcome.risk());
      out.writeFloat(outcome.millis());
      out.writeUTF(outcome.message());
    }
    byte[] payload = out.toByteArray();
    try (OutputStream stream = new FileOutputStream(file.toFile(), true)) {
      stream.write(
          ByteBuffer.allocate(FRAME + payload.length)
              .putInt(payload.length)
              .putInt(checksum(payload))
              .put(payload)
              .array());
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

  private static int checksum(byte[] payload) {
    return Hashing.crc32().hashBytes(payload).asInt();
  }

  /** Hands over whole blocks until one is torn or refused; returns the bytes that those take. */
  private long scan(Predicate<List<Outcome>> accept) throws IOException {
    long sound = 0;
    int next = 0;
    long size = Files.exists(file) ? Files.size(file) : 0;
    try (DataInputStream in =
        new DataInputStream(
            size == 0
                ? InputStream.nullInputStream()
                : new BufferedInputStream(Files.newInputStream(file)))) {
      while (sound + FRAME < size) {
        int length = in.readInt();
        int expected = in.readInt();
        byte[] payload = in.readNBytes(length < 5 || length > size - sound - FRAME ? 0 : length);
        DataInputStream block = new DataInputStream(new ByteArrayInputStream(payload));
        if (payload.length == 0
            || checksum(payload) != expected
            || block.readByte() != VERSION
            || block.readInt() != next) {
          break;
        }
        List<Outcome> outcomes = new ArrayList<>();
        while (block.available() > 0) {
          outcomes.add(
              new Outcome(
                  STATUSES.get(block.readByte()),
                  block.readDouble(),
                  block.readFloat(),
                  block.readUTF()));
        }
        if (!accept.test(outcomes)) {
          break;
        }
        next += outcomes.size();
        sound += FRAME + length;
      }
    }
    return sound;
  }

  /** Cuts off a torn end, and fits that more time or memory might now let finish. */
  public Prefix resume(double timeLimit, int wanted) {
    Prefix[] prefix = {new Prefix(0, 0)};
    try {
      long sound =
          scan(
              block -> {
                if (prefix[0].count < wanted
                    && block.stream()
                        .anyMatch(
                            outcome ->
                                outcome.message().startsWith(OutOfMemoryError.class.getName())
                                    || (outcome.status() == Outcome.Status.TIMEOUT
                                        && outcome.millis() < (float) (1000 * timeLimit)))) {
                  return false;
                }
                int leading =
                    prefix[0].leadingTimeouts < prefix[0].count
                        ? 0
                        : (int)
                            block.stream()
                                .takeWhile(outcome -> outcome.status() == Outcome.Status.TIMEOUT)
                                .count();
                prefix[0] =
                    new Prefix(prefix[0].count + block.size(), prefix[0].leadingTimeouts + leading);
                return true;
              });
      if (Files.exists(file) && Files.size(file) > sound) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
          channel.truncate(sound);
        }
      }
      return prefix[0];
    } catch (IOException e) {
      throw new UncheckedIOException("cannot open " + file + ": " + AtomicFiles.reason(e), e);
    }
  }

  /** Hands over the first {@code count} outcomes with their indices. */
  public void read(int count, ObjIntConsumer<Outcome> reader) {
    int[] seen = {0};
    try {
      scan(
          block -> {
            block.stream()
                .limit(count - seen[0])
                .forEach(outcome -> reader.accept(outcome, seen[0]++));
            return seen[0] < count;
          });
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + ": " + AtomicFiles.reason(e), e);
    }
    if (seen[0] < count) {
      throw new InvalidInputException(
          file + " is missing or damaged; run the suite again into this folder to mend it");
    }
  }

  public double[] risks(int count) {
    double[] risks = new double[count];
    read(count, (outcome, index) -> risks[index] = outcome.risk());
    return risks;
  }
}

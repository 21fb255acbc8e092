package org.robustls.data.internal.reading;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.robustls.core.support.threads.Daemons;

/**
 * Cuts a large text into runs of whole lines, and splits them on all cores. At the first run that
 * is not regular it gives up, and all from there on is left to the general parser.
 */
final class Blocks {
  private static final int BYTES = 1 << 20;
  private static final int MOST_AHEAD = 8;

  /** A line this long is no row. */
  private static final int LONGEST_RUN = 1 << 26;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pending(byte[] bytes, int length, CompletableFuture<Block> block) {}

  private final InputStream stream;
  private final Deque<Pending> ahead = new ArrayDeque<>();
  private final Deque<byte[]> spare = new ArrayDeque<>();

  /** Read, but not yet in a run. */
  private byte[] carried = new byte[0];

  private boolean ended;

  Blocks(InputStream stream) {
    this.stream = stream;
  }

  /**
   * The first lines, of which so many hold something, for the general parser. Empty if the text is
   * no longer than that, or cannot safely be cut there.
   */
  Optional<byte[]> opening(int filledLines) throws IOException {
    int filled = 0;
    int quotes = 0;
    boolean holdsSomething = false;
    for (int at = 0; at + 1 < carried.length || readMore(); at++) {
      byte next = carried[at];
      quotes += next == '"' ? 1 : 0;
      holdsSomething |= next > 0 && Character.isLetterOrDigit(next);
      if ((next == '\r' && carried[at + 1] != '\n') || (next == '\n' && quotes % 2 == 1)) {
        break;
      }
      if (next == '\n') {
        filled += holdsSomething ? 1 : 0;
        holdsSomething = false;
        if (filled == filledLines) {
          byte[] head = Arrays.copyOf(carried, at + 1);
          carried = Arrays.copyOfRange(carried, at + 1, carried.length);
          return Optional.of(head);
        }
      }
    }
    return Optional.empty();
  }

  private boolean readMore() throws IOException {
    byte[] more =
        carried.length < LONGEST_RUN
            ? stream.readNBytes(Math.max(BYTES, carried.length))
            : new byte[0];
    carried = Bytes.concat(carried, more);
    return more.length > 1;
  }

  /** Hands over the regular runs in order, up to the first that is not. */
  void forEachRegular(Block.Shape shape, Consumer<Block> taker) throws IOException {
    int most = Math.min(MOST_AHEAD, 2 * Runtime.getRuntime().availableProcessors());
    ExecutorService workers = Executors.newFixedThreadPool(most / 2, Daemons::create);
    try {
      for (readAhead(shape, most, workers); !ahead.isEmpty(); readAhead(shape, most, workers)) {
        Block block = finished(ahead.getFirst().block);
        // The last lines may be notes, which the general parser tells.
        if (!block.regular || (ended && ahead.size() == 1)) {
          return;
        }
        ahead.removeFirst();
        taker.accept(block);
        spare.add(block.bytes);
      }
    } finally {
      workers.shutdownNow();
    }
  }

  private static Block finished(CompletableFuture<Block> block) {
    try {
      return block.join();
    } catch (CompletionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw e;
    }
  }

  private void readAhead(Block.Shape shape, int most, Executor workers) throws IOException {
    while (!ended && ahead.size() < most) {
      // Room for tens of rows, however wide.
      int size = Math.max(Math.max(BYTES, 256 * shape.width()), 2 * carried.length);
      byte[] bytes =
          !spare.isEmpty() && spare.getFirst().length >= size
              ? spare.removeFirst()
              : new byte[size];
      System.arraycopy(carried, 0, bytes, 0, carried.length);
      int filled =
          carried.length + stream.readNBytes(bytes, carried.length, bytes.length - carried.length);
      int end = filled;
      while (end > 0 && bytes[end - 1] != '\n') {
        end--;
      }
      ended = filled < bytes.length || end == 0;
      carried = Arrays.copyOfRange(bytes, end, filled);
      int length = end;
      ahead.add(
          new Pending(
              bytes,
              length,
              CompletableFuture.supplyAsync(() -> new Block(bytes, length, shape), workers)));
    }
  }

  /** All that has not been handed over. */
  InputStream rest() {
    List<InputStream> parts = new ArrayList<>();
    ahead.forEach(pending -> parts.add(new ByteArrayInputStream(pending.bytes, 0, pending.length)));
    parts.addAll(List.of(new ByteArrayInputStream(carried), stream));
    return new SequenceInputStream(Collections.enumeration(parts));
  }
}

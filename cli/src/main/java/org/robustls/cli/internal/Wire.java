package org.robustls.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.robustls.core.InvalidInputException;

/** Messages as bytes; docs/clients.md has the layout. */
final class Wire {
  private static final int NUMBERS = 0;
  private static final int INTEGERS = 1;
  private static final int TEXTS = 2;
  private static final int LONGEST_NAME = 1 << 12;
  private static final int MOST_ARRAYS = 1 << 20;

  /** Few calls to the system, and still within the cache. */
  private static final int CHUNK = 1 << 18;

  private final ReadableByteChannel in;

  /** No channel, which an interrupt of any thread that prints would close. */
  private final OutputStream out;

  private final ByteBuffer incoming =
      ByteBuffer.allocateDirect(CHUNK).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private final ByteBuffer outgoing = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);

  Wire(ReadableByteChannel in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Empty at the end of the input, even within a message: its sender is gone. For one thread. */
  Optional<Message> read() throws IOException {
    try {
      Message message = new Message();
      for (int count = size(MOST_ARRAYS); count > 0; count--) {
        readField(message);
      }
      return Optional.of(message);
    } catch (EOFException gone) {
      return Optional.empty();
    }
  }

  private void readField(Message message) throws IOException {
    int nameLength = size(LONGEST_NAME);
    int type = size(TEXTS);
    int count = size(type == TEXTS ? Integer.MAX_VALUE : MOST_ARRAYS);
    int length = size(Integer.MAX_VALUE);
    String name = new String(bytes(nameLength), UTF_8);
    if (type == NUMBERS) {
      double[][] arrays = new double[count][];
      for (int j = 0; j < count; j++) {
        arrays[j] = numbers(length);
      }
      message.arrays(name, arrays);
    } else if (type == INTEGERS) {
      require(count == 1);
      message.integers(name, integers(length));
    } else {
      List<String> parts = Splitter.on('\0').splitToList(new String(bytes(length), UTF_8));
      require(parts.size() == count + 1 && parts.get(count).isEmpty());
      message.texts(name, parts.subList(0, count));
    }
  }

  private double[] numbers(int length) throws IOException {
    double[] values = new double[length];
    fill(length, Double.BYTES, (from, count) -> incoming.asDoubleBuffer().get(values, from, count));
    return values;
  }

  private int[] integers(int length) throws IOException {
    int[] values = new int[length];
    fill(length, Integer.BYTES, (from, count) -> incoming.asIntBuffer().get(values, from, count));
    return values;
  }

  private byte[] bytes(int length) throws IOException {
    byte[] values = new byte[length];
    fill(length, 1, (from, count) -> incoming.get(incoming.position(), values, from, count));
    return values;
  }

  /** Takes a run of an array from the buffer, and leaves its position. */
  private interface Copy {
    void take(int from, int count);
  }

  private void fill(int length, int size, Copy copy) throws IOException {
    for (int from = 0, count; from < length; from += count) {
      count = Math.min(length - from, holding(size).remaining() / size);
      copy.take(from, count);
      incoming.position(incoming.position() + count * size);
    }
  }

  private ByteBuffer holding(int size) throws IOException {
    while (incoming.remaining() < size) {
      if (in.read(incoming.compact()) < 0) {
        throw new EOFException();
      }
      incoming.flip();
    }
    return incoming;
  }

  private int size(int most) throws IOException {
    int value = holding(Integer.BYTES).getInt();
    require(value >= 0 && value <= most);
    return value;
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new InvalidInputException(
          "standard input is not in the protocol of the Python and R packages");
    }
  }

  /** Whole, whichever threads write. */
  synchronized void write(Message message) throws IOException {
    outgoing.putInt(message.fields.size());
    for (Message.Field field : message.fields) {
      if (field instanceof Message.Numbers numbers) {
        double[][] arrays = numbers.arrays();
        head(field, NUMBERS, arrays.length, arrays.length == 0 ? 0 : arrays[0].length);
        for (double[] values : arrays) {
          put(values);
        }
      } else if (field instanceof Message.Integers integers) {
        head(field, INTEGERS, 1, integers.values().length);
        for (int value : integers.values()) {
          room(Integer.BYTES).putInt(value);
        }
      } else if (field instanceof Message.Texts texts) {
        byte[] bytes =
            texts.values().stream()
                .map(text -> text.replace('\0', ' ') + '\0')
                .collect(Collectors.joining())
                .getBytes(UTF_8);
        head(field, TEXTS, texts.values().size(), bytes.length);
        put(bytes);
      }
    }
    drain();
    out.flush();
  }

  private void head(Message.Field field, int type, int count, int length) throws IOException {
    byte[] name = field.name().getBytes(UTF_8);
    room(4 * Integer.BYTES).putInt(name.length).putInt(type).putInt(count).putInt(length);
    put(name);
  }

  private void put(double[] values) throws IOException {
    for (int from = 0, count; from < values.length; from += count) {
      count = Math.min(CHUNK / Double.BYTES, values.length - from);
      room(count * Double.BYTES).asDoubleBuffer().put(values, from, count);
      outgoing.position(outgoing.position() + count * Double.BYTES);
    }
  }

  private void put(byte[] bytes) throws IOException {
    for (int from = 0, count; from < bytes.length; from += count) {
      count = Math.min(CHUNK, bytes.length - from);
      room(count).put(bytes, from, count);
    }
  }

  private ByteBuffer room(int length) throws IOException {
    if (outgoing.remaining() < length) {
      drain();
    }
    return outgoing;
  }

  private void drain() throws IOException {
    int length = outgoing.position();
    outgoing.clear();
    out.write(outgoing.array(), 0, length);
  }
}

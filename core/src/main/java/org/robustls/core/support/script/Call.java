package org.robustls.core.support.script;

import com.google.common.io.LittleEndianDataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * A call of a script's function. It is sent as a seed, the function's name, the number of
 * arguments, and each argument's name, shape and content. A text is its length and its UTF-8 bytes.
 * A shape is two 32-bit integers: rows and columns, with −1 columns for a vector, −2 for a number
 * and −3 for a text. All is little-endian.
 */
public final class Call {
  private static final int VECTOR = -1;
  private static final int NUMBER = -2;
  private static final int TEXT = -3;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Argument(String name, int rows, int shape, double[][] columns, String text) {}

  private final String function;
  private final int seed;
  private final List<Argument> arguments = new ArrayList<>();

  public Call(String function, int seed) {
    this.function = function;
    this.seed = seed;
  }

  public Call matrix(double[][] columns, int rows) {
    return add(new Argument("", rows, columns.length, columns, ""));
  }

  public Call vector(double[] values) {
    return add(new Argument("", values.length, VECTOR, new double[][] {values}, ""));
  }

  /** An empty name passes it by its place. */
  public Call number(String name, double value) {
    return add(new Argument(name, 1, NUMBER, new double[][] {{value}}, ""));
  }

  public Call text(String name, String value) {
    return add(new Argument(name, 0, TEXT, new double[0][], value));
  }

  private Call add(Argument argument) {
    arguments.add(argument);
    return this;
  }

  void writeTo(OutputStream stream) throws IOException {
    LittleEndianDataOutputStream out = new LittleEndianDataOutputStream(stream);
    out.writeInt(seed);
    write(function, out);
    out.writeInt(arguments.size());
    for (Argument argument : arguments) {
      write(argument.name, out);
      out.writeInt(argument.rows);
      out.writeInt(argument.shape);
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES * argument.rows).order(ByteOrder.LITTLE_ENDIAN);
      for (double[] column : argument.columns) {
        bytes.asDoubleBuffer().put(column);
        out.write(bytes.array());
      }
      if (argument.shape == TEXT) {
        write(argument.text, out);
      }
    }
    out.flush();
  }

  private static void write(String text, LittleEndianDataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}

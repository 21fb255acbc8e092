package org.robustls.core.support.arrays;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;

/** Zeroed columns outside the heap, in single or double precision. It serves one thread. */
final class NativeMatrix implements AutoCloseable {
  final int rows;
  private final Pointer memory;
  private final boolean single;
  private final FloatBuffer floats;
  private final DoubleBuffer doubles;
  private final float[] converted;

  NativeMatrix(int rows, int columns) {
    this(rows, columns, false);
  }

  NativeMatrix(int rows, int columns, boolean single) {
    this.rows = rows;
    this.single = single;
    int cells = Math.multiplyExact(rows, columns);
    memory = Pointer.calloc(cells, single ? Float.BYTES : Double.BYTES);
    if (memory == null) {
      throw new OutOfMemoryError("no native memory for a matrix of " + rows + " by " + columns);
    }
    floats = single ? singles().capacity(cells).asBuffer() : FloatBuffer.allocate(0);
    doubles = single ? DoubleBuffer.allocate(0) : doubles().capacity(cells).asBuffer();
    converted = new float[single ? rows : 0];
  }

  /** Each array is a column, of which the first {@code rows} values are taken. */
  static NativeMatrix of(double[][] arrays, int rows, int columns) {
    NativeMatrix matrix = new NativeMatrix(rows, columns);
    for (int j = 0; j < columns; j++) {
      matrix.put(j, arrays[j], 0, rows);
    }
    return matrix;
  }

  FloatPointer singles() {
    return new FloatPointer(memory);
  }

  DoublePointer doubles() {
    return new DoublePointer(memory);
  }

  /** Writes the top of a column. */
  void put(int column, double[] values, int from, int length) {
    if (single) {
      for (int i = 0; i < length; i++) {
        converted[i] = (float) values[from + i];
      }
      floats.put(column * rows, converted, 0, length);
    } else {
      doubles.put(column * rows, values, from, length);
    }
  }

  /** Reads the top of a column. */
  void get(int column, double[] out, int from, int length) {
    if (single) {
      floats.get(column * rows, converted, 0, length);
      for (int i = 0; i < length; i++) {
        out[from + i] = converted[i];
      }
    } else {
      doubles.get(column * rows, out, from, length);
    }
  }

  @Override
  public void close() {
    Pointer.free(memory);
  }
}

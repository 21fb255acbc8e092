package org.robustls.core.support.arrays;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.robustls.core.support.ExplainedFailure;

/** Conversions to and from ND4J, kept apart so that nothing else loads its native library. */
public final class NdArrays {
  private NdArrays() {}

  /** Loads ND4J with one native thread, so that its threads never multiply with the runner's. */
  public static void start() {
    try {
      Blas.alone(() -> Nd4j.getEnvironment().setMaxThreads(1));
      Nd4j.getEnvironment().setMaxMasterThreads(1);
    } catch (LinkageError e) {
      throw new ExplainedFailure(
          "cannot load ND4J's native libraries: "
              + Ascii.truncate(String.valueOf(Throwables.getRootCause(e).getMessage()), 200, "...")
              + ". They are unpacked into ~/.javacpp or the temporary folder, so one of those must"
              + " be writable; JAVA_OPTS=-Dorg.bytedeco.javacpp.cachedir=FOLDER names another.",
          e);
    }
  }

  public static INDArray matrix(double[][] columns, int rows) {
    double[] flat = new double[Math.multiplyExact(rows, columns.length)];
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, flat, j * rows, rows);
    }
    return Nd4j.create(
        flat, new long[] {rows, columns.length}, new long[] {1, rows}, 'f', DataType.DOUBLE);
  }

  public static double[][] columns(INDArray matrix) {
    int rows = matrix.rows();
    double[] flat = matrix.castTo(DataType.DOUBLE).dup('f').data().asDouble();
    double[][] columns = new double[matrix.columns()][];
    Arrays.setAll(columns, j -> Arrays.copyOfRange(flat, j * rows, (j + 1) * rows));
    return columns;
  }

  public static double[] vector(INDArray vector) {
    return vector.castTo(DataType.DOUBLE).dup('c').data().asDouble();
  }
}

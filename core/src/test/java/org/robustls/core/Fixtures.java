package org.robustls.core;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.robustls.core.support.arrays.Vectors;

/** Data for the tests of every module. */
public final class Fixtures {
  public static final Path ROOT =
      Path.of(System.getProperty("robustls.root", "..")).toAbsolutePath();

  private Fixtures() {}

  /** A file that may not ship with the project; without it the test is skipped. */
  public static Path shared(String name) {
    Path file = ROOT.resolve("../shared").resolve(name).normalize();
    assumeTrue(Files.exists(file), "needs ../shared/" + name);
    return file;
  }

  /** A numeric CSV with an intercept, read without the product's own reader. */
  public static DataSet csv(Path file, String target) throws IOException {
    List<String> lines = Files.readAllLines(file);
    int at = List.of(lines.get(0).split(",")).indexOf(target);
    double[][] cells =
        lines.stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    List<double[]> columns = new ArrayList<>(List.of(Vectors.transpose(cells)));
    double[] response = columns.remove(at);
    return DataSet.ofColumns(columns.toArray(double[][]::new), response).withIntercept();
  }

  /** Gaussian features, coefficients 1, 2, ..., and symmetric noise with tail index 2.5. */
  public static DataSet heavy(long seed, int n, int d) {
    RandomStream random = RandomStream.of(seed);
    double[][] columns = new double[d][];
    double[] response =
        Vectors.generate(n, i -> random.nextGaussian() * Math.pow(random.nextUniform(), -0.4));
    for (int j = 0; j < d; j++) {
      columns[j] = random.nextGaussians(n);
      Vectors.addScaled(response, j + 1, columns[j]);
    }
    return DataSet.ofColumns(columns, response);
  }

  public static double distance(double[] a, double[] b) {
    return Vectors.norm(Vectors.minus(a, b));
  }

  /** Asked of the JVM, and not of the kernels, which might have failed to load. */
  public static boolean hasWideVectors() {
    try {
      return Integer.parseInt(
              java.lang.management.ManagementFactory.getPlatformMXBean(
                      com.sun.management.HotSpotDiagnosticMXBean.class)
                  .getVMOption("MaxVectorSize")
                  .getValue())
          >= 32;
    } catch (IllegalArgumentException noSuchOption) {
      return false;
    }
  }

  /** Whether a command exists here and succeeds. */
  public static boolean runs(String... command) {
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException absent) {
      return false;
    }
  }
}

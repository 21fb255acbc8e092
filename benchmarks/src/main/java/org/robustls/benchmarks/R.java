package org.robustls.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Resources;

/** Runs {@code time.R}. */
final class R {
  private R() {}

  /** The first line holds the milliseconds a fit, and each other the result on one sample. */
  static List<double[]> time(String name, List<DataSet> samples)
      throws IOException, InterruptedException {
    return time(name, samples, 1);
  }

  static List<double[]> time(String name, List<DataSet> samples, int threads)
      throws IOException, InterruptedException {
    Path script =
        Files.writeString(
            Files.createTempFile("robustls-", ".R"), Resources.text(R.class, "time.R"));
    Path data = Files.createTempFile("robustls-", ".bin");
    try {
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(data)))) {
        for (double[] column :
            samples.stream()
                .flatMap(
                    sample -> Arrays.stream(Vectors.append(sample.columns(), sample.response())))
                .toList()) {
          for (double value : column) {
            out.writeDouble(value);
          }
        }
      }
      ProcessBuilder builder =
          new ProcessBuilder(
              "Rscript",
              script.toString(),
              name,
              data.toString(),
              "" + samples.get(0).rows(),
              "" + samples.get(0).dimension(),
              "" + samples.size());
      builder
          .environment()
          .putAll(Map.of("OMP_NUM_THREADS", "" + threads, "OPENBLAS_NUM_THREADS", "1"));
      Process r = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      List<double[]> lines =
          new String(r.getInputStream().readAllBytes(), UTF_8)
              .lines()
              .map(
                  line ->
                      Splitter.on(' ')
                          .omitEmptyStrings()
                          .splitToStream(line)
                          .mapToDouble(Double::parseDouble)
                          .toArray())
              .toList();
      if (r.waitFor() != 0) {
        throw new IOException("R failed on " + name);
      }
      return lines;
    } finally {
      Files.delete(script);
      Files.delete(data);
    }
  }
}

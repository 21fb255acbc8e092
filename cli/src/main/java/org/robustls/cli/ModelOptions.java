package org.robustls.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.robustls.core.plugin.Spec;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table, and the model to fit to it. */
final class ModelOptions {
  private static final String ALL = ".";

  @Parameters(
      paramLabel = "TABLE",
      description = "A CSV, TSV or xlsx file, gzipped or not; - is standard input.")
  String table = "";

  @Option(
      names = "--target",
      required = true,
      paramLabel = "COL",
      description = "The column to predict.")
  String target = "";

  @Option(
      names = "--features",
      paramLabel = "A,B",
      description =
          "Columns, poly(x,DEGREE), spline(x,DF), fourier(x,HARMONICS[,PERIOD]), . for all others"
              + " (the default), or -x to leave one out.")
  String features = ALL;

  @Option(names = "--no-intercept", description = "Leave the intercept out.")
  boolean noIntercept;

  @Mixin ReadingOptions reading = new ReadingOptions();

  ModelMatrix read() {
    return ModelMatrix.of(
        reading.read(table, ReadOptions.DETECT.withExpectedColumns(List.of(target))),
        target,
        List.of(features),
        !noIntercept);
  }

  /** The same model as a {@code population} design on a file. */
  Spec population(String file) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("file", file);
    values.put("target", target);
    if (!features.equals(ALL)) {
      values.put("features", features);
    }
    if (noIntercept) {
      values.put("intercept", "false");
    }
    values.putAll(reading.given());
    return new Spec("population", values);
  }
}

package org.robustls.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Spec;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The table, and the model to fit to it. */
final class ModelOptions {
  private static final String ALL = ".";

  static final String TABLE =
      "A CSV, TSV, xlsx or Parquet file, gzipped or not; - is standard input.";

  @Option(names = "--target", paramLabel = "COL", description = "The column to predict.")
  @Nullable String target;

  @Option(
      names = "--formula",
      paramLabel = "F",
      description =
          "The model as R writes it, such as \"log(y) ~ arm*x + factor(region)\", in place of"
              + " --target and --features; \"y ~ x | firm + year\" absorbs fixed effects. In fit,"
              + " several give one table side by side.")
  List<String> formulas = new ArrayList<>();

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

  @Option(
      names = "--weights",
      paramLabel = "COL",
      description = "A column of weights; needs --weight-kind.")
  @Nullable String weights;

  @Option(
      names = "--weight-kind",
      paramLabel = "KIND",
      description =
          "What the weights are: frequency (counts of rows), precision (one over the variance) or"
              + " sampling (one over the chance of being drawn).")
  @Nullable String weightKind;

  /** For a command that takes one. */
  ModelDefinition definition() {
    if (formulas.size() > 1) {
      throw new InvalidInputException("only fit takes several --formula");
    }
    return definitions().get(0);
  }

  List<ModelDefinition> definitions() {
    return formulas.isEmpty()
        ? List.of(definition(null))
        : formulas.stream().map(this::definition).toList();
  }

  private ModelDefinition definition(@Nullable String formula) {
    if (formula != null && (target != null || !features.equals(ALL) || noIntercept)) {
      throw new InvalidInputException(
          "--formula takes the place of --target, --features and --no-intercept; give one or the"
              + " others");
    }
    if ((weights == null) != (weightKind == null)) {
      throw new InvalidInputException(
          weights == null
              ? "--weight-kind needs --weights"
              : "--weights needs --weight-kind frequency, precision or sampling, since they give"
                  + " different results");
    }
    ModelDefinition plain;
    if (formula != null) {
      plain = ModelDefinition.ofFormula(formula);
    } else if (target != null) {
      plain = ModelDefinition.of(target, List.of(features), !noIntercept);
    } else {
      throw new InvalidInputException("give the column to predict with --target, or a --formula");
    }
    return weights == null || weightKind == null
        ? plain
        : plain.withWeights(weights, RowWeights.Meaning.of(weightKind));
  }

  /** Whether any of these options was given. */
  boolean isGiven() {
    return target != null
        || !formulas.isEmpty()
        || weights != null
        || weightKind != null
        || !features.equals(ALL)
        || noIntercept
        || !reading.given().isEmpty();
  }

  ModelMatrix read(String table, ModelDefinition definition) {
    return ModelMatrix.of(reading.read(table, definition.readOptions()), definition);
  }

  /** The same model as a {@code population} design on a file. */
  Spec population(String file) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("file", file);
    if (target != null) {
      values.put("target", target);
    }
    formulas.forEach(formula -> values.put("formula", formula));
    if (weights != null && weightKind != null) {
      values.put("weights", weights);
      values.put("weight-kind", weightKind);
    }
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

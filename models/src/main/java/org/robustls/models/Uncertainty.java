package org.robustls.models;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.data.ModelDefinition;
import org.robustls.models.internal.Classical;
import org.robustls.models.internal.FitSubject;
import org.robustls.models.internal.HeldOutResiduals;
import org.robustls.models.internal.Identification;
import org.robustls.models.internal.Inference;
import org.robustls.models.internal.InferenceOptions;
import org.robustls.models.internal.WaldInference;
import org.robustls.models.spi.Errors;

/**
 * What a model keeps for its intervals.
 *
 * @param basis empty if the fit had no standard errors, or fixed effects, or too many coefficients
 *     to keep them
 * @param residuals as {@link HeldOutResiduals#quantiles} gives them
 * @param precision the column of precision weights, or else empty
 * @param variance σ̂², if the errors are classical
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Uncertainty(
    Optional<WaldInference> basis, double[] residuals, String precision, OptionalDouble variance) {
  /** Their covariance takes 7 MB of the model's file. */
  static final int MOST_COEFFICIENTS = 500;

  static Uncertainty of(
      FitSubject subject,
      InferenceOptions options,
      Supplier<Inference> inference,
      Identification identification,
      ModelDefinition definition) {
    boolean keepsErrors =
        subject.absorbed().isEmpty()
            && subject.data().dimension() <= MOST_COEFFICIENTS
            && identification.unidentified().findAny().isEmpty();
    Optional<WaldInference> kept =
        keepsErrors
            ? Optional.of(inference.get().ofFittedValues())
                .filter(
                    basis ->
                        IntStream.range(0, basis.centres().length)
                            .anyMatch(j -> basis.errors().standardError(j) > 0))
            : Optional.empty();
    boolean classical =
        kept.isPresent()
            && options.errors().filter(Classical.class::isInstance).isPresent()
            && !subject.problem().has(RowWeights.Meaning.SAMPLING);
    return new Uncertainty(
        kept,
        HeldOutResiduals.quantiles(subject),
        subject.problem().has(RowWeights.Meaning.PRECISION)
            ? definition.weightColumn().orElseThrow()
            : "",
        classical ? OptionalDouble.of(Classical.variance(subject)) : OptionalDouble.empty());
  }

  void write(ObjectNode node) {
    addAll(node.put("precision_column", precision).putArray("residual_quantiles"), residuals);
    variance.ifPresent(value -> node.put("residual_variance", value));
    if (basis.isPresent()) {
      Errors errors = basis.get().errors();
      addAll(node.put("errors", errors.label()).putArray("centres"), basis.get().centres());
      addAll(
          node.putArray("degrees_of_freedom"),
          Vectors.generate(
              errors.dimension(), j -> Math.min(Double.MAX_VALUE, errors.degreesOfFreedom(j))));
      ArrayNode rows = node.putArray("covariance");
      Arrays.stream(errors.covariance()).forEach(row -> addAll(rows.addArray(), row));
    }
  }

  private static void addAll(ArrayNode list, double[] values) {
    Arrays.stream(values).forEach(value -> list.add(Numbers.finiteOrNull(value)));
  }

  static Uncertainty read(JsonNode node, int dimension) {
    double[] residuals =
        numbers(node.path("residual_quantiles"), node.path("residual_quantiles").size());
    require(
        node.path("precision_column").isTextual()
            && Vectors.allFinite(residuals)
            && Arrays.equals(residuals, Arrays.stream(residuals).sorted().toArray()));
    Optional<WaldInference> basis = Optional.empty();
    if (node.has("errors")) {
      require(node.path("covariance").isArray() && node.path("covariance").size() == dimension);
      double[][] covariance =
          node.path("covariance")
              .valueStream()
              .map(row -> numbers(row, dimension))
              .toArray(double[][]::new);
      basis =
          Optional.of(
              new WaldInference(
                  numbers(node.path("centres"), dimension),
                  Errors.of(
                      node.path("errors").asText(),
                      covariance,
                      numbers(node.path("degrees_of_freedom"), dimension))));
    }
    JsonNode variance = node.path("residual_variance");
    require(
        variance.isMissingNode()
            || (variance.asDouble() > 0
                && basis.filter(known -> known.errors().degreesOfFreedom(0) >= 1).isPresent()));
    return new Uncertainty(
        basis,
        residuals,
        node.path("precision_column").asText(),
        variance.isMissingNode() ? OptionalDouble.empty() : OptionalDouble.of(variance.asDouble()));
  }

  private static double[] numbers(JsonNode list, int size) {
    require(
        list.isArray()
            && list.size() == size
            && list.valueStream().allMatch(value -> value.isNumber() || value.isNull()));
    return list.valueStream()
        .mapToDouble(value -> value.isNull() ? Double.NaN : value.asDouble())
        .toArray();
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new InvalidInputException("the model is damaged: 'uncertainty' is wrong");
    }
  }
}

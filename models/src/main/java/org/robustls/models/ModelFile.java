package org.robustls.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.io.JsonTrees;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Text;
import org.robustls.data.Recipe;

/**
 * The JSON form of a saved model. Its field names are a stored format: a change needs a new
 * version.
 */
final class ModelFile {
  private static final String FORMAT = "robustls-model";
  private static final int VERSION = 3;
  static final int MOST_BYTES = 64 << 20;

  private ModelFile() {}

  static void write(Model model, Path file) {
    byte[] bytes = bytes(model);
    new OutputFile(file, "a saved model", ModelFile::isModel).writeBytes(out -> out.write(bytes));
  }

  static byte[] bytes(Model model) {
    byte[] bytes = (toJson(model).toPrettyString() + "\n").getBytes(UTF_8);
    if (bytes.length > MOST_BYTES) {
      throw new InvalidInputException(
          "the model would take more than 64 MB, which is the limit; shorten the names of its"
              + " columns and categories");
    }
    return bytes;
  }

  private static ObjectNode toJson(Model model) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", FORMAT)
            .put("format_version", VERSION)
            .put("robustls", Version.CURRENT)
            .put("estimator", model.estimator);
    try {
      root.setAll((ObjectNode) JsonTrees.read(model.recipe.toJson()));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
    model.coefficients().forEach(root.putObject("coefficients")::put);
    Arrays.stream(model.effects).forEach(effect -> root.withArrayProperty("effects").add(effect));
    model.uncertainty.ifPresent(known -> known.get().write(root.putObject("uncertainty")));
    return root;
  }

  private static JsonNode parse(Path file) throws IOException {
    try (InputStream stream = Files.newInputStream(file)) {
      return parse(stream);
    }
  }

  private static JsonNode parse(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new InvalidInputException("it is larger than 64 MB, the limit for a model");
    }
    return JsonTrees.read(bytes);
  }

  static Model read(InputStream stream) throws IOException {
    try {
      return read(parse(stream));
    } catch (JsonProcessingException e) {
      throw new InvalidInputException("this is not a saved model: it is not valid JSON", e);
    }
  }

  static Model read(Path file) {
    try {
      return read(parse(file));
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          file + " is not a saved model: it is not valid JSON. The order is: predict MODEL TABLE.",
          e);
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + file + ": " + AtomicFiles.reason(e), e);
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }

  private static Model read(JsonNode root) {
    if (!root.path("format").asText().equals(FORMAT)) {
      throw new InvalidInputException("this is not a model written by fit --save");
    }
    int version = root.path("format_version").asInt();
    require(version >= 1, "format_version");
    if (version > VERSION) {
      throw new InvalidInputException(
          "the model has format version "
              + version
              + ", but this robustls reads up to version "
              + VERSION
              + "; upgrade it");
    }
    require(version == 1 || root.has("reading"), "reading");
    require(root.path("estimator").isTextual(), "estimator");
    Recipe recipe = Recipe.fromJson(root.toString());
    JsonNode values = root.path("coefficients");
    List<String> names = recipe.names();
    require(values.size() == names.size(), "coefficients");
    names.forEach(
        name ->
            require(
                values.path(name).isNumber() && Double.isFinite(values.path(name).asDouble()),
                name));
    double[] effects =
        root.path("effects")
            .valueStream()
            .mapToDouble(value -> value.isNumber() ? value.asDouble() : Double.NaN)
            .toArray();
    require(
        Vectors.allFinite(effects)
            && effects.length == recipe.fixedEffects().values().stream().mapToInt(List::size).sum(),
        "effects");
    Optional<Uncertainty> known =
        Optional.ofNullable(root.get("uncertainty"))
            .map(node -> Uncertainty.read(node, names.size()));
    return new Model(
        root.path("estimator").asText(),
        recipe,
        names.stream().mapToDouble(name -> values.path(name).asDouble()).toArray(),
        effects,
        known.map(read -> () -> read));
  }

  private static void require(boolean sound, String field) {
    if (!sound) {
      throw new InvalidInputException(
          "the model is damaged: '" + Text.shorten(field) + "' is missing or wrong");
    }
  }

  static boolean isModel(Path file) {
    try {
      return Files.isRegularFile(file) && parse(file).path("format").asText().equals(FORMAT);
    } catch (IOException | InvalidInputException notJson) {
      return false;
    }
  }
}

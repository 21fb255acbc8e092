package org.robustls.models;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.AtomicFiles;
import org.robustls.core.internal.Text;
import org.robustls.core.internal.Version;
import org.robustls.data.internal.Formula;
import org.robustls.data.internal.Term;

/**
 * The JSON form of a saved model. Its field names are a stored format: a change needs a new
 * version.
 */
final class ModelFile {
  private static final String FORMAT = "robustls-model";
  private static final int VERSION = 1;
  private static final long MOST_BYTES = 64 << 20;

  private ModelFile() {}

  static void write(Model model, Path file) {
    if (Files.exists(file) && !isModel(file)) {
      throw new InvalidInputException(
          file + " exists and is not a saved model; choose another name");
    }
    ObjectNode root =
        new ObjectMapper()
            .createObjectNode()
            .put("format", FORMAT)
            .put("format_version", VERSION)
            .put("robustls", Version.CURRENT)
            .put("estimator", model.estimator)
            .put("target", model.target())
            .put("intercept", model.formula.intercept());
    model.formula.missing().forEach(root.putArray("missing")::add);
    ArrayNode terms = root.putArray("terms");
    model
        .formula
        .terms()
        .forEach(term -> write(term, terms.addObject().put("column", term.column())));
    model.coefficients().forEach(root.putObject("coefficients")::put);
    AtomicFiles.write(file, root.toPrettyString() + "\n");
  }

  private static void write(Term term, ObjectNode node) {
    if (term instanceof Term.Powers powers) {
      node.put("type", "powers").put("degree", powers.degree());
    } else if (term instanceof Term.Categories categories) {
      categories
          .levels()
          .forEach(
              node.put("type", "categories")
                      .put("reference", categories.reference())
                      .putArray("levels")
                  ::add);
    } else if (term instanceof Term.Harmonics waves) {
      node.put("type", "fourier")
          .put("harmonics", waves.harmonics())
          .put("origin", waves.origin())
          .put("period", waves.period());
    } else if (term instanceof Term.Spline spline) {
      spline
          .breakpoints()
          .forEach(
              node.put("type", "spline")
                      .put("reference", spline.reference())
                      .putArray("breakpoints")
                  ::add);
    }
  }

  private static boolean isModel(Path file) {
    try {
      return (Files.isRegularFile(file) && Files.size(file) == 0)
          || parse(file).path("format").asText().equals(FORMAT);
    } catch (IOException notJson) {
      return false;
    }
  }

  private static JsonNode parse(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new IOException("it is larger than any model");
    }
    return new ObjectMapper().readTree(Files.readAllBytes(file));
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
    if (root.path("format_version").asInt() != VERSION) {
      throw new InvalidInputException(
          "the model has format version "
              + root.path("format_version")
              + ", but this robustls reads version "
              + VERSION
              + "; upgrade it");
    }
    Formula formula =
        new Formula(
            text(root, "target"),
            flag(root, "intercept"),
            field(root, "terms", JsonNode::isArray).valueStream().map(ModelFile::term).toList(),
            words(root, "missing"));
    JsonNode values = field(root, "coefficients", node -> node.size() == formula.names().size());
    return new Model(
        text(root, "estimator"),
        formula,
        formula.names().stream().mapToDouble(name -> number(values, name)).toArray());
  }

  private static Term term(JsonNode node) {
    String column = text(node, "column");
    return switch (text(node, "type")) {
      case "powers" -> new Term.Powers(column, count(node, "degree"));
      case "categories" ->
          new Term.Categories(column, words(node, "levels"), flag(node, "reference"));
      case "fourier" ->
          new Term.Harmonics(
              column,
              count(node, "harmonics"),
              number(node, "origin"),
              field(node, "period", value -> value.asDouble() > 0).asDouble());
      case "spline" ->
          new Term.Spline(
              column,
              field(node, "breakpoints", ModelFile::isIncreasing)
                  .valueStream()
                  .map(JsonNode::asDouble)
                  .toList(),
              flag(node, "reference"));
      default ->
          throw new InvalidInputException(
              "the model has a term of unknown type " + node.get("type"));
    };
  }

  private static boolean isIncreasing(JsonNode list) {
    return list.size() > 1
        && list.valueStream().allMatch(JsonNode::isNumber)
        && IntStream.range(1, list.size())
            .allMatch(k -> list.path(k - 1).asDouble() < list.path(k).asDouble());
  }

  private static JsonNode field(JsonNode node, String name, Predicate<JsonNode> valid) {
    if (!valid.test(node.path(name))) {
      throw new InvalidInputException(
          "the model is damaged: '" + Text.shorten(name) + "' is missing or wrong");
    }
    return node.path(name);
  }

  private static String text(JsonNode node, String name) {
    return field(node, name, JsonNode::isTextual).asText();
  }

  private static boolean flag(JsonNode node, String name) {
    return field(node, name, JsonNode::isBoolean).asBoolean();
  }

  private static double number(JsonNode node, String name) {
    return field(node, name, value -> value.isNumber() && Double.isFinite(value.asDouble()))
        .asDouble();
  }

  private static int count(JsonNode node, String name) {
    return field(
            node,
            name,
            value -> value.isInt() && value.asInt() > 0 && value.asInt() <= DataSet.MAX_DIMENSION)
        .asInt();
  }

  private static List<String> words(JsonNode node, String name) {
    return field(node, name, JsonNode::isArray).valueStream().map(JsonNode::asText).toList();
  }
}

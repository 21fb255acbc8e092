package org.robustls.experiments.internal.store;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.FileEnds;
import org.robustls.core.support.io.JsonTrees;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Manifest;

/** Reads and writes {@code manifest.json}, and brings an older format up to date. */
final class ManifestJson {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .setVisibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL));

  static {
    // Only a bound's or a metric's numbers may be absent.
    JSON.configOverride(Double.class).setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.SET));
  }

  private static final Pattern OPENING =
      Pattern.compile("\\s*\\{\\s*\"format_version\"\\s*:\\s*\\d+\\s*,\\s*\"complete\"\\s*:");

  private ManifestJson() {}

  static void write(Manifest manifest, Path file) {
    output(file).write(out -> JSON.writerWithDefaultPrettyPrinter().writeValue(out, manifest));
  }

  /** Known by its opening, so that a damaged one can be replaced, and another program's cannot. */
  static OutputFile output(Path file) {
    return new OutputFile(
        file, "a manifest", earlier -> OPENING.matcher(FileEnds.head(earlier, 200)).lookingAt());
  }

  static Manifest read(Path file) throws IOException {
    try {
      JsonNode root = JsonTrees.read(Files.readAllBytes(file));
      int version = root.path("format_version").asInt();
      if (version > Manifest.VERSION) {
        throw new InvalidInputException(
            file + " has format version " + version + ", which needs a newer robustls");
      }
      if (!root.isObject()) {
        throw damaged(file, "it holds no JSON object");
      }
      if (version == 1) {
        upgradeFormatOne(root);
      }
      if (version <= 2) {
        // Format 2 kept neither the digests of a suite's files nor its designs' warnings.
        ((ObjectNode) root).putObject("files");
        ((ObjectNode) root).putArray("warnings");
        upgradeFormatTwo((ObjectNode) root);
      }
      return JSON.treeToValue(root, Manifest.class);
    } catch (JsonMappingException e) {
      throw damaged(file, fault(e));
    } catch (JsonProcessingException e) {
      throw damaged(file, "it is not valid JSON");
    }
  }

  /**
   * Format 1 knew a table by its lack of a noise, took every assumption as checked, and had no
   * contamination, metrics or labels.
   */
  private static void upgradeFormatOne(JsonNode root) {
    for (JsonNode cell : root.path("cells")) {
      if (cell instanceof ObjectNode fields) {
        fields.put("population", cell.path("noise").asText().isEmpty());
        fields
            .put("contamination", "")
            .put("replications", root.path("replications").asInt())
            .putArray("metrics");
      }
      for (JsonNode series : cell.path("series")) {
        if (series instanceof ObjectNode fields) {
          fields.put("label", "");
        }
      }
      for (JsonNode bound : cell.path("bounds")) {
        if (bound instanceof ObjectNode fields) {
          fields.putArray("not_verified");
          fields.put("kind", Manifest.BoundRow.UPPER).putArray("warnings");
        }
      }
    }
  }

  /** Format 2 had no shards, axes, oracles or spreads, and every risk was exact. */
  private static void upgradeFormatTwo(ObjectNode root) {
    root.put("shard", "");
    for (ObjectNode cell : Iterables.filter(root.path("cells"), ObjectNode.class)) {
      cell.put("risk", Manifest.Cell.EXACT).putObject("axes");
      Iterables.filter(cell.path("series"), ObjectNode.class)
          .forEach(series -> series.put("oracle", false));
      Iterables.filter(cell.path("metrics"), ObjectNode.class)
          .forEach(metric -> metric.putArray("spread"));
    }
  }

  private static String fault(JsonMappingException e) {
    if (e.getCause() instanceof InvalidInputException cause) {
      return String.valueOf(cause.getMessage());
    }
    String field =
        e.getPath().stream()
            .map(JsonMappingException.Reference::getFieldName)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("."));
    return "'" + Text.shorten(field) + "' is missing or wrong";
  }

  private static InvalidInputException damaged(Path file, String why) {
    return new InvalidInputException(
        file
            + " is damaged, or not from robustls: "
            + why
            + (output(file).isFree()
                ? ". A run with --overwrite replaces it and keeps the stored fits."
                : ". Move it, or choose another folder."));
  }
}

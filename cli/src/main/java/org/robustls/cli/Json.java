package org.robustls.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.robustls.core.support.text.Numbers;

/** JSON output, in which a number that is not finite is null. */
final class Json {
  private Json() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  static void putAll(ObjectNode node, Map<String, Double> values) {
    values.forEach((name, value) -> node.put(name, Numbers.finiteOrNull(value)));
  }

  /** Token by token: setting up an ObjectMapper would take longer than a small fit. */
  static String text(JsonNode node) {
    StringWriter text = new StringWriter();
    try (JsonParser tokens = node.traverse();
        JsonGenerator generator =
            new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      tokens.nextToken();
      generator.copyCurrentStructure(tokens);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}

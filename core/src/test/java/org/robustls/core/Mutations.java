package org.robustls.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Seeded damage to valid input: what a slip of the hand, an editor or a disk might do. */
public final class Mutations {
  private static final List<String> SPLINTERS =
      List.of(
          "\"",
          "'",
          ",",
          ";",
          ":",
          "=",
          "\n",
          "\r",
          "\t",
          " ",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "-",
          ".",
          "#",
          "&a ",
          "*a",
          "<<: ",
          "!!",
          "%",
          "\\",
          "\0",
          "\u001b[2J",
          "é",
          "\uFEFF",
          "null",
          "NaN",
          "1e999",
          "-1",
          "0",
          "99999999999999999999");
  private static final List<String> VALUES =
      List.of(
          "null",
          "-1",
          "0",
          "7",
          "1e999",
          "0.5",
          "true",
          "\"\"",
          "\"x\"",
          "[]",
          "{}",
          "[null]",
          "[[]]",
          "2147483648");

  private Mutations() {}

  private static <T> T any(List<T> choices, RandomStream random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** One to three insertions, deletions, repeats or cuts. */
  public static String ofText(String valid, RandomStream random) {
    StringBuilder text = new StringBuilder(valid);
    for (int left = random.nextInt(3); left >= 0; left--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + 1 + random.nextInt(6));
      switch (random.nextInt(8)) {
        case 0, 1, 2 -> text.insert(from, any(SPLINTERS, random));
        case 3, 4 -> text.replace(from, to, any(SPLINTERS, random));
        case 5 -> text.delete(from, to);
        case 6 -> text.insert(from, text.substring(from, to));
        default -> text.setLength(from);
      }
    }
    return text.toString();
  }

  public static byte[] ofBytes(byte[] valid, RandomStream random) {
    int at = random.nextInt(valid.length);
    byte[] bytes = Arrays.copyOf(valid, random.nextInt(4) == 0 ? at + 1 : valid.length);
    bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
    return bytes;
  }

  /** Still JSON, but with one value gone or of another kind. */
  public static String ofJson(String valid, RandomStream random) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    JsonNode root = mapper.readTree(valid);
    List<JsonNode> containers = new ArrayList<>(List.of(root));
    for (int k = 0; k < containers.size(); k++) {
      containers.get(k).valueStream().filter(node -> !node.isEmpty()).forEach(containers::add);
    }
    JsonNode parent = any(containers, random);
    JsonNode value = mapper.readTree(any(VALUES, random));
    if (parent instanceof ObjectNode fields) {
      String name = any(Lists.newArrayList(fields.fieldNames()), random);
      if (random.nextInt(5) == 0) {
        fields.remove(name);
      } else {
        fields.set(name, value);
      }
    } else {
      ((ArrayNode) parent).set(random.nextInt(parent.size()), value);
    }
    return root.toString();
  }

  /** Runs the trials. Each must work or be refused clearly, and both must happen. */
  public static <T> void workOrAreRefused(int trials, Damage<T> damage, Use<T> use)
      throws IOException {
    int refused = 0;
    for (int seed = 0; seed < trials; seed++) {
      T input = damage.of(RandomStream.of(seed));
      try {
        use.accept(input);
      } catch (InvalidInputException refusal) {
        assertThat(refusal.getMessage())
            .as("seed %d: %s", seed, input)
            .doesNotContainPattern("[a-z](Exception|Error)\\b");
        refused++;
      } catch (RuntimeException | StackOverflowError raw) {
        throw new AssertionError("seed " + seed + ": " + input, raw);
      }
    }
    assertThat(refused).isStrictlyBetween(0, trials);
  }

  public interface Damage<T> {
    T of(RandomStream random) throws IOException;
  }

  public interface Use<T> {
    void accept(T input) throws IOException;
  }
}

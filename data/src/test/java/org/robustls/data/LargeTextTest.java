package org.robustls.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;

/**
 * Large texts are read in blocks on all cores. With a declared encoding, the general parser reads
 * them.
 */
class LargeTextTest {
  private static final List<String> ODD_LINES =
      List.of(
          "",
          "1;2",
          "1;2;3;4;5;6",
          "\"a\nb\";1;2;3",
          "\"a\"\"b\";1;2;3",
          " a ; 1 ;2;3",
          "a;1e400;2;3",
          "a;word;2;3",
          "a;5%;2;3",
          "a;1;2;\"3",
          ";;;",
          "Total;1;2;3",
          "a;-;+1;.5",
          "a;1,5;1.5;1e",
          "a;007;0x1;1_0");

  private static String text(RandomStream random) {
    char mark = random.nextInt(2) == 0 ? '.' : ',';
    String end = random.nextInt(2) == 0 ? "\n" : "\r\n";
    String quote = random.nextInt(3) == 0 ? "\"" : "";
    StringBuilder text = new StringBuilder("group;x;z;y" + end);
    // Long labels reach the size of several blocks with few rows.
    List<String> groups = List.of("a".repeat(250), "größer".repeat(40), "None");
    int rows = 14_000;
    int odd = random.nextInt(2) == 0 ? rows - 1 : random.nextInt(rows);
    for (int i = 0; i < rows; i++) {
      String x =
          random.nextInt(50) == 0
              ? List.of("", "NA", "-999", "-999.0").get(random.nextInt(4))
              : Double.toString(Math.rint(random.nextGaussian() * 1e5) / 1000);
      String line =
          quote
              + groups.get(i % 3)
              + quote
              + ";"
              + x
              + ";"
              + (random.nextInt(2000) - 1000)
              + ";"
              + random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10);
      text.append(
          i == odd ? ODD_LINES.get(random.nextInt(ODD_LINES.size())) : line.replace('.', mark));
      text.append(i < rows - 1 || random.nextInt(2) == 0 ? end : "");
    }
    return text.toString();
  }

  private static List<Object> outcome(byte[] bytes, String... flags) {
    try {
      ModelMatrix matrix = Tables.matrix(bytes, flags);
      return List.of(
          matrix.names(),
          matrix.warnings(),
          Arrays.deepHashCode(matrix.data().columns()),
          Arrays.hashCode(matrix.data().response()));
    } catch (InvalidInputException refusal) {
      return List.of(refusal.getMessage());
    }
  }

  @Property(tries = 20, seed = "1")
  void blocksGiveTheValuesWarningsAndRefusalsOfTheGeneralParser(@ForAll long seed) {
    byte[] bytes = text(RandomStream.of(seed)).getBytes(UTF_8);
    String missing = seed % 2 == 0 ? "-999" : "NA";
    assertThat(outcome(bytes, "missing", missing))
        .isEqualTo(outcome(bytes, "missing", missing, "encoding", "UTF-8"));
  }
}

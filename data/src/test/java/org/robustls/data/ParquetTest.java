package org.robustls.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.format.FileMetaData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.Mutations;
import org.robustls.core.support.arrays.Vectors;

/** On files that DuckDB and Arrow's Rust writer made. */
class ParquetTest {
  private static final Path FOLDER = Path.of("src/test/resources/parquet");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duckdb-snappy",
        "duckdb-zstd-v2",
        "duckdb-gzip",
        "arrow-pages-v2",
        "arrow-plain",
        "arrow-lz4"
      })
  void everyWritersTableIsTheSame(String name) {
    Table table = Table.read(FOLDER.resolve(name + ".parquet"));
    assertThat(table.names()).containsExactly("i", "x", "y", "g");
    assertThat(table.numbers("x"))
        .isEqualTo(Vectors.generate(60, i -> i % 10 == 3 ? Double.NaN : i / 8.0));
    assertThat(table.numbers("y")).isEqualTo(Vectors.generate(60, i -> 1 + i / 4.0 + i % 2));
    ModelMatrix matrix = ModelMatrix.of(table, "y");
    assertThat(matrix.names()).endsWith("g=g1", "g=g2");
    assertThat(matrix.line(3)).isEqualTo(5);
    assertThat(String.join(" ", matrix.warnings()).contains("'record' holds lists or records"))
        .isEqualTo(name.startsWith("duckdb"));
  }

  @Test
  void eachTypeKeepsItsValueAndARowOfNullsItsPlace() {
    List<String> names =
        List.of(
            "small", "large", "u32", "u64", "single", "nan", "flag", "day", "moment", "clock",
            "code", "word");
    Table table =
        Table.read(
            FOLDER.resolve("types.parquet"), ReadOptions.DETECT.withText(names).withDecimal(','));
    assertThat(table.names()).isEqualTo(names);
    assertThat(names.stream().map(name -> table.text(name).get(0)))
        .containsExactly(
            "1.250",
            "-12345678901234567890.5",
            "4000000000",
            "18446744073709551615",
            "0.5",
            "",
            "TRUE",
            "2024-02-29",
            "2024-02-29 10:30:00",
            "10:30:00",
            "007",
            "Zoë");
    assertThat(table.numbers("small")).containsExactly(1.25, Double.NaN);
    assertThat(ModelMatrix.of(table, "small", List.of("code"), false).warnings())
        .anyMatch(warning -> warning.contains("'code' is stored as text"));
    assertThatThrownBy(() -> table.numbers("moment")).hasMessageContaining("dates or times");
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    assertThatThrownBy(() -> Table.read(FOLDER.resolve("brotli.parquet")))
        .hasMessageContainingAll("BROTLI", "snappy");
    byte[] whole = Files.readAllBytes(FOLDER.resolve("arrow-plain.parquet"));
    assertThatThrownBy(() -> Tables.table(Arrays.copyOf(whole, 900), ReadOptions.DETECT))
        .hasMessageContaining("cut short");
    assertThat(Tables.table("PAR1,y/1,2/2,5", ReadOptions.DETECT).names())
        .containsExactly("PAR1", "y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"duckdb-zstd-v2", "arrow-pages-v2", "types"})
  void aDamagedFileIsReadOrRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(FOLDER.resolve(name + ".parquet"));
    Mutations.workOrAreRefused(
        1000,
        random -> Mutations.ofBytes(whole, random),
        bytes -> assertThat(Tables.table(bytes, ReadOptions.DETECT).rows()).isIn(2, 60));
  }

  private static byte[] written(
      List<?> x, ParquetBytes.Packing packing, Consumer<FileMetaData> change) throws IOException {
    return ParquetBytes.of(
        ImmutableMap.of("x", x, "y", Doubles.asList(Vectors.generate(x.size(), i -> i * i % 7))),
        packing,
        change);
  }

  private static byte[] written(Object... x) throws IOException {
    return written(Arrays.asList(x), ParquetBytes.Packing.NONE, footer -> {});
  }

  @ParameterizedTest
  @EnumSource(ParquetBytes.Packing.class)
  void bothKindsOfLz4AreReadAndAFooterMayLackItsCount(ParquetBytes.Packing packing)
      throws IOException {
    double[] x = Vectors.generate(90, i -> i % 4);
    assertThat(
            Tables.matrix(written(Doubles.asList(x), packing, footer -> footer.setNum_rows(0)))
                .data()
                .column(1))
        .isEqualTo(x);
    assertThatThrownBy(
            () ->
                Tables.matrix(
                    written(Doubles.asList(x), packing, footer -> footer.setNum_rows(89))))
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "null", "-", "?"})
  void aWordForMissingIsACategoryAmongWordsAlone(String word) throws IOException {
    byte[] words = written(word, "EU", word, "EU", null);
    ModelMatrix matrix = Tables.matrix(words);
    assertThat(matrix.data().rows()).isEqualTo(4);
    assertThat(matrix.recipe().features(Tables.table(words, matrix.recipe().readOptions()))[0])
        .hasSize(5)
        .endsWith(Double.NaN)
        .contains(0, 1);
    assertThat(Tables.matrix(words, "missing", word).data().rows()).isEqualTo(2);
    assertThat(Tables.matrix(written(word, "1", word, "2", "4")).data().rows()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-999.9", "9.96921e36", "0.1"})
  void aCodeMatchesTheNearestFloatInAColumnOfFloats(String code) throws IOException {
    float single = Float.parseFloat(code);
    assertThat(Tables.matrix(written(1f, single, 2f), "missing", code).data().rows()).isEqualTo(2);
    assertThat(Tables.matrix(written(1.0, (double) single, 2.0), "missing", code).data().rows())
        .isEqualTo(3);
  }

  /** pyarrow wrote it, with 1.5 and 90 seconds in each unit but the first, which has 1 and 90. */
  @Test
  void durationsAreSecondsUnlessAnOldModelCountedThemAsStored() {
    Path file = FOLDER.resolve("durations.parquet");
    Table table = Table.read(file);
    assertThat(table.numbers("s")).containsExactly(1, 90);
    for (String unit : List.of("ms", "us", "ns")) {
      assertThat(table.numbers(unit)).containsExactly(1.5, 90);
    }
    ModelMatrix matrix = ModelMatrix.of(table, "y", List.of("ms"), true);
    assertThat(matrix.warnings()).anyMatch(warning -> warning.contains("'ms' holds durations"));
    Recipe old = Recipe.fromJson(matrix.recipe().toJson().replace(",\"stored_units\":false", ""));
    assertThat(old.features(Table.read(file, old.readOptions()))[0]).containsExactly(1500, 90000);
    assertThat(Table.read(file, ReadOptions.DETECT.withMissing(List.of("-999.9"))).numbers("half"))
        .containsExactly(Double.NaN, 2);
  }
}

package org.robustls.models.crossings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.robustls.core.RandomStream;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ParquetBytes;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;
import org.robustls.models.FittedModel;
import org.robustls.models.Model;
import org.robustls.models.Regressor;

/**
 * A seeded table, to be written in any format. Its cells are Doubles, Strings and nulls. It has the
 * numbers y, x and z, the words g and h, the codes k, the words r of which two occur once, and the
 * clusters firm.
 */
record Sheet(Map<String, List<?>> columns) {
  /** One of each kind of term, alone and crossed. */
  static final List<String> TERMS =
      List.of(
          "x + z",
          "x + g",
          "g * x",
          "g * h + x",
          "0 + g + z",
          "factor(k) + x",
          "poly(x, 2) + h",
          "spline(z, 4) + x",
          "fourier(z, 1, 7) + h",
          "log(z) + center(x)",
          "I(g == \"b\" | x > 1) + z",
          "x + offset(z)",
          "h / g + z",
          "r + x");

  static Sheet of(long seed) {
    RandomStream random = RandomStream.of(seed, "sheet", 0);
    int n = 70 + random.nextInt(30);
    boolean emptyCell = random.nextInt(2) == 0;
    List<String> codes =
        List.of(List.of("1.1", "1.10", "2"), List.of("01", "1", "10")).get(random.nextInt(2));
    Map<String, List<Object>> cells = new LinkedHashMap<>();
    for (int i = 0; i < n; i++) {
      int group = i % 3;
      int half = emptyCell && group == seed % 3 ? 0 : i / 3 % 2;
      double x = random.nextGaussian();
      double z = 0.5 + 5 * random.nextUniform();
      double noise = random.nextGaussian() * Math.pow(random.nextUniform(), -0.3);
      ImmutableMap.<String, Object>of(
              "g",
              "abc".substring(group, group + 1),
              "h",
              half == 0 ? "low" : "high",
              "k",
              codes.get(random.nextInt(3)),
              "firm",
              "f" + random.nextInt(12),
              "r",
              i == 4 || i == 5 ? "rare" + i : "common",
              "x",
              x,
              "z",
              z,
              "y",
              3 + x - z / 2 + group + half + noise)
          .forEach(
              (name, cell) -> cells.computeIfAbsent(name, unused -> new ArrayList<>()).add(cell));
    }
    for (String name : List.of("x", "g", "y")) {
      cells.get(name).set(10 + random.nextInt(n - 10), null);
    }
    return new Sheet(new LinkedHashMap<>(cells));
  }

  int rows() {
    return columns.get("y").size();
  }

  Object cell(String column, int row) {
    return columns.get(column).get(row);
  }

  Sheet with(String column, IntFunction<?> cell) {
    Map<String, List<?>> changed = new LinkedHashMap<>(columns);
    changed.put(column, IntStream.range(0, rows()).mapToObj(cell).toList());
    return new Sheet(changed);
  }

  Sheet mapped(String column, DoubleUnaryOperator change) {
    return with(
        column, i -> cell(column, i) instanceof Double value ? change.applyAsDouble(value) : null);
  }

  Sheet select(int[] rows) {
    return new Sheet(
        new LinkedHashMap<>(
            Maps.transformValues(
                columns, cells -> Arrays.stream(rows).mapToObj(cells::get).toList())));
  }

  Sheet reversedColumns() {
    Map<String, List<?>> reversed = new LinkedHashMap<>();
    Lists.reverse(List.copyOf(columns.keySet()))
        .forEach(name -> reversed.put(name, columns.get(name)));
    return new Sheet(reversed);
  }

  byte[] csv() {
    StringBuilder text = new StringBuilder(String.join(",", columns.keySet()));
    for (int i = 0; i < rows(); i++) {
      StringJoiner line = new StringJoiner(",", "\n", "");
      for (String name : columns.keySet()) {
        line.add(Objects.toString(cell(name, i), ""));
      }
      text.append(line);
    }
    return text.toString().getBytes(UTF_8);
  }

  /**
   * As a person would lay it out: z in per cent, and each run of one word in h as a merged cell.
   */
  byte[] xlsx() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Data");
      int j = 0;
      for (String name : columns.keySet()) {
        sheet.value(0, j, name);
        for (int i = 0; i < rows(); i++) {
          if (cell(name, i) instanceof Double share && name.equals("z")) {
            sheet.value(i + 1, j, share / 100);
            sheet.style(i + 1, j).format("0.0%").set();
          } else if (cell(name, i) instanceof Double number) {
            sheet.value(i + 1, j, number);
          } else if (cell(name, i) instanceof String word) {
            sheet.value(i + 1, j, word);
            int first = i;
            while (name.equals("h") && i + 1 < rows() && word.equals(cell(name, i + 1))) {
              i++;
            }
            if (i > first) {
              sheet.range(first + 1, j, i + 1, j).merge();
            }
          }
        }
        j++;
      }
    }
    return bytes.toByteArray();
  }

  /** With x in single precision. */
  byte[] parquet() throws IOException {
    return ParquetBytes.of(
        with("x", i -> cell("x", i) instanceof Double value ? value.floatValue() : null).columns,
        ParquetBytes.Packing.NONE,
        footer -> {});
  }

  static Table read(byte[] bytes, ReadOptions options) {
    return Table.read(new ByteArrayInputStream(bytes), "t", options);
  }

  FittedModel fit(Regressor regressor, ModelDefinition model) {
    return regressor.fit(ModelMatrix.of(read(csv(), model.readOptions()), model));
  }

  /** NaN in the rows that lack a feature. */
  double[] predicted(Model model) {
    return model.predict(read(csv(), model.readOptions()));
  }
}

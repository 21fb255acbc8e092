package org.robustls.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.primitives.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.text.Text;
import org.robustls.data.Table;

/** The table of a request: its names, and then its columns in that order. */
final class SentTable {
  private final Message request;
  private final List<Sent> columns = new ArrayList<>();

  /** Numbers, or else codes of levels, which may have an order of their own. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sent(
      String name, double @Nullable [] numbers, int[] codes, List<String> levels, boolean ordered) {
    int rows() {
      return numbers == null ? codes.length : numbers.length;
    }

    @Nullable String word(int row) {
      require(codes[row] >= -1 && codes[row] < levels.size());
      return codes[row] < 0 ? null : levels.get(codes[row]);
    }

    /** A reader would take such words for numbers. It treats any others as a built table does. */
    boolean needsNaming() {
      return ordered || levels.stream().anyMatch(level -> Doubles.tryParse(level) != null);
    }

    String cell(int row) {
      return numbers == null
          ? Objects.requireNonNullElse(word(row), "")
          : Double.isNaN(numbers[row]) ? "" : Text.exact(numbers[row]);
    }
  }

  SentTable(Message request) {
    this.request = request;
    List<String> names = request.texts("names");
    PeekingIterator<Message.Field> fields = Iterators.peekingIterator(request.fields.iterator());
    Supplier<String> nextName =
        () -> {
          require(columns.size() < names.size());
          return names.get(columns.size());
        };
    while (fields.hasNext()) {
      Message.Field field = fields.next();
      if (field instanceof Message.Numbers numbers && field.name().equals("numbers")) {
        Arrays.stream(numbers.arrays())
            .forEach(
                values ->
                    columns.add(new Sent(nextName.get(), values, new int[0], List.of(), false)));
      } else if (field instanceof Message.Integers codes
          && fields.hasNext()
          && fields.peek() instanceof Message.Texts levels
          && levels.name().equals("levels")) {
        columns.add(
            new Sent(
                nextName.get(),
                null,
                codes.values(),
                levels.values(),
                field.name().equals("categories")));
      }
    }
    require(
        columns.size() == names.size()
            && columns.stream().allMatch(column -> column.rows() == rows()));
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new InvalidInputException(
          "the columns of the request do not match their names, their levels or each other");
    }
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  private int rows() {
    return isEmpty()
        ? request.integerArray("lines").map(lines -> lines.length).orElse(0)
        : columns.get(0).rows();
  }

  Table table() {
    Table.Builder table = Table.builder();
    request.integerArray("lines").ifPresent(table::lines);
    Set<String> coded = Set.copyOf(request.texts("coded"));
    for (Sent column : columns) {
      double[] numbers = column.numbers();
      if (numbers != null && coded.contains(column.name())) {
        table.coded(column.name(), numbers);
      } else if (numbers != null) {
        table.numbers(column.name(), numbers);
      } else if (column.ordered()) {
        table.categories(column.name(), column.levels(), column.codes());
      } else {
        table.categories(column.name(), IntStream.range(0, rows()).mapToObj(column::word).toList());
      }
    }
    // Columns that the model cannot need come as names alone, to be suggested for a misspelt one.
    double[] none = Vectors.filled(request.texts("unsent").isEmpty() ? 0 : rows(), Double.NaN);
    request.texts("unsent").forEach(name -> table.numbers(name, none));
    return table.build();
  }

  /** For a command, with {@link #readingFlags}. */
  byte[] csv() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Csv.table(
            columns.stream().map(Sent::name).toList(),
            lines ->
                IntStream.range(0, rows())
                    .forEach(
                        row ->
                            lines.accept(
                                columns.stream().map(column -> column.cell(row)).toList())))
        .writeTo(new OutputStreamWriter(bytes, UTF_8));
    return bytes.toByteArray();
  }

  /** They leave the reader nothing to guess. */
  List<String> readingFlags() {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--delimiter=,",
                "--decimal=point",
                "--encoding=UTF-8",
                "--header-line=1",
                "--missing="));
    String categories =
        columns.stream()
            .filter(Sent::needsNaming)
            .map(column -> '"' + column.name().replace("\"", "\"\"") + '"')
            .collect(Collectors.joining(","));
    if (!categories.isEmpty()) {
      flags.add("--categorical=" + categories);
    }
    return flags;
  }
}

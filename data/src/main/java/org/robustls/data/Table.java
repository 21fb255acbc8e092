package org.robustls.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.reading.ArrayColumns;
import org.robustls.data.internal.reading.TableReader;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Dialect;

/**
 * Named columns of numbers or words. Reads CSV, TSV, xlsx and Parquet, gzipped or not. A column
 * that cannot be understood is an error only once a model uses it.
 */
public final class Table {
  private final Cells cells;
  private final Optional<Path> file;

  private Table(Cells cells) {
    this(cells, Optional.empty());
  }

  private Table(Cells cells, Optional<Path> file) {
    this.cells = cells;
    this.file = file;
  }

  /**
   * Reads a file, detecting its format.
   *
   * @throws InvalidInputException if the input cannot be read, or is not a table within the limits
   */
  public static Table read(Path file) {
    return read(file, ReadOptions.DETECT);
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException if the input cannot be read, or is not a table within the limits
   */
  public static Table read(Path file, ReadOptions options) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(
          file
              + " is a folder, not a table; if it holds the parts of one, join them into one file");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      return new Table(
          TableReader.read(
              stream,
              file.toString(),
              Files.isRegularFile(file) ? Files.size(file) : -1,
              options.hints()),
          Optional.of(file));
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + file + ": " + AtomicFiles.reason(e), e);
    }
  }

  /**
   * Reads a stream to its end; {@code name} stands for it in messages.
   *
   * @throws InvalidInputException if the input cannot be read, or is not a table within the limits
   */
  public static Table read(InputStream stream, String name, ReadOptions options) {
    return new Table(TableReader.read(stream, name, -1, options.hints()));
  }

  /**
   * From numeric columns of one length, which are shared, not copied. NaN marks a missing value.
   *
   * @throws InvalidInputException if the names and columns do not match in number or length
   */
  public static Table of(List<String> names, double[]... columns) {
    if (columns.length == 0
        || names.size() != columns.length
        || Arrays.stream(columns).anyMatch(column -> column.length != columns[0].length)) {
      throw new InvalidInputException(
          "a table needs one name for each column, and columns of one length");
    }
    Builder builder = builder();
    IntStream.range(0, columns.length).forEach(j -> builder.numbers(names.get(j), columns[j]));
    return builder.build();
  }

  /** For a table of numbers and categories that are in memory. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects columns of one length. Messages count their rows from 1, and may call them lines. */
  public static final class Builder {
    private final List<Column> columns = new ArrayList<>();
    private int @Nullable [] lines;
    private int rows = -1;

    private Builder() {}

    /** Shared, not copied. NaN marks a missing value. */
    public Builder numbers(String name, double... values) {
      return add(ArrayColumns.numbers(name, values), values.length);
    }

    /**
     * Numbers that you coded from categories, as a model matrix has them. If earlier features give
     * the column, it is left out as aliased, where other collinear numbers share their effect.
     */
    public Builder coded(String name, double... values) {
      return add(ArrayColumns.numbers(name, values).from(Column.Origin.CODED), values.length);
    }

    /**
     * Words, of which the first in sorted order is the reference. Only null marks a missing value.
     * As in a file, dates and identifiers are categories only within {@code factor()}.
     */
    public Builder categories(String name, List<? extends @Nullable String> words) {
      return add(ArrayColumns.words(name, words), words.size());
    }

    /**
     * Levels in an order of their own, the reference first, with each row's index among them; −1
     * marks a missing value.
     *
     * @throws InvalidInputException if a code is no such index
     */
    public Builder categories(String name, List<String> levels, int[] codes) {
      return add(ArrayColumns.categories(name, levels, codes), codes.length);
    }

    /**
     * Other numbers than 1, 2 and so on, by which messages and {@link Table#line} name the rows.
     */
    public Builder lines(int... numbers) {
      requireRows("the list of lines", numbers.length);
      lines = numbers.clone();
      return this;
    }

    private Builder add(Column column, int length) {
      requireRows(Column.label(column.name()), length);
      columns.add(column);
      return this;
    }

    private void requireRows(String what, int length) {
      if (rows >= 0 && length != rows) {
        throw new InvalidInputException(
            what + " has " + Text.count(length, "row") + ", but the table has " + rows);
      }
      rows = length;
    }

    /** The table so far. */
    public Table build() {
      return new Table(
          new Cells(
              "the table",
              List.copyOf(columns),
              lines == null ? IntStream.rangeClosed(1, rows).toArray() : lines,
              List.of(),
              ReadOptions.DETECT.missing(),
              Dialect.UNKNOWN,
              Map.of()));
    }
  }

  /** The names of the columns. */
  public List<String> names() {
    return cells.names();
  }

  /** The number of rows, without the header and empty lines. */
  public int rows() {
    return cells.lines().length;
  }

  /** The line of the file on which a row, counted from 0, began. */
  public int line(int row) {
    return cells.lines()[row];
  }

  /**
   * A column's cells as they are written.
   *
   * @throws InvalidInputException unless it was named in {@link ReadOptions#withText}
   */
  public List<String> text(String column) {
    List<String> text = cells.texts().get(column);
    if (text == null) {
      throw new InvalidInputException("the text of '" + Text.shorten(column) + "' was not kept");
    }
    return text;
  }

  /**
   * A column's numbers, with NaN where one is missing.
   *
   * @throws InvalidInputException if it is absent, or does not hold numbers
   */
  public double[] numbers(String column) {
    return cells.column(column).asNumbers().values().clone();
  }

  Cells cells() {
    return cells;
  }

  Optional<Path> file() {
    return file;
  }
}

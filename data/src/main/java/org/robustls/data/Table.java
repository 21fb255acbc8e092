package org.robustls.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.text.Text;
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
    return new Table(
        new Cells(
            "the table",
            IntStream.range(0, columns.length)
                .mapToObj(j -> Column.numeric(names.get(j), columns[j]))
                .toList(),
            IntStream.rangeClosed(1, columns[0].length).toArray(),
            List.of(),
            ReadOptions.DETECT.missing(),
            Dialect.UNKNOWN,
            Map.of()));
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

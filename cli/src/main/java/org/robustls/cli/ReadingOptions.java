package org.robustls.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;
import picocli.CommandLine.Option;

/** The flags that settle how a table is read. */
final class ReadingOptions {
  @Option(
      names = "--categorical",
      paramLabel = "A,B",
      description = "Read these columns as categories.")
  @Nullable String categorical;

  @Option(
      names = "--missing",
      paramLabel = "A,B",
      description = "The spellings of a missing value, in place of NA, null, ? and the like.")
  @Nullable String missing;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between cells, or tab or space.")
  @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1251.")
  @Nullable String encoding;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that holds the column names.")
  @Nullable String headerLine;

  @Option(
      names = "--no-header",
      description = "The first line holds data; the columns are called V1, V2 and so on.")
  boolean noHeader;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  @Nullable String sheet;

  /** The flags given, by the names that the {@code population} design uses too. */
  Map<String, String> given() {
    if (noHeader && headerLine != null) {
      throw new InvalidInputException("give --no-header or --header-line, not both");
    }
    List<@Nullable String> values =
        Arrays.asList(
            categorical,
            missing,
            delimiter,
            decimal,
            encoding,
            noHeader ? "none" : headerLine,
            sheet);
    Map<String, String> given = new LinkedHashMap<>();
    for (int k = 0; k < values.size(); k++) {
      if (values.get(k) != null) {
        given.put(ReadOptions.NAMES.get(k), values.get(k));
      }
    }
    return given;
  }

  Table read(String table, ReadOptions start) {
    try (ProgressDisplay progress = new ProgressDisplay()) {
      ReadOptions options = start.withProgress(progress);
      for (Map.Entry<String, String> flag : given().entrySet()) {
        options = options.with(flag.getKey(), flag.getValue());
      }
      return table.equals("-")
          ? Table.read(System.in, "standard input", options)
          : Table.read(Path.of(table), options);
    }
  }
}

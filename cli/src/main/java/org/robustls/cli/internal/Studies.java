package org.robustls.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableSet;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.io.JsonTrees;

/** The request that runs a command, and returns its answer as a table. */
record Studies(Commands commands, Consumer<String> notes) {
  private static final String COMPLAINT = "robustls: ";
  private static final int BAD_INPUT = 2;

  /** Any other column of numbers may be whole by chance, and its type must not depend on that. */
  private static final ImmutableSet<String> COUNTS =
      ImmutableSet.of(
          "n", "d", "replications", "failures", "not_converged", "n_estimate", "n_lower");

  Message run(Message request) throws IOException {
    List<String> arguments = new ArrayList<>(request.texts("arguments"));
    SentTable table = new SentTable(request);
    if (!table.isEmpty()) {
      arguments.addAll(table.readingFlags());
      arguments.add("-");
    }
    System.setIn(new ByteArrayInputStream(table.isEmpty() ? new byte[0] : table.csv()));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<Path> folders = new ArrayList<>();
    int status = commands.run(arguments, new PrintWriter(out), new PrintWriter(err), folders::add);
    List<String> said = err.toString().lines().toList();
    said.stream().takeWhile(line -> !line.startsWith(COMPLAINT)).forEach(notes);
    if (status != 0) {
      String complaint =
          said.stream()
              .dropWhile(line -> !line.startsWith(COMPLAINT))
              .collect(Collectors.joining("\n"))
              .replaceFirst(COMPLAINT, "");
      throw status == BAD_INPUT
          ? new InvalidInputException(complaint)
          : new ExplainedFailure(complaint);
    }
    Message reply = Message.of(Message.Status.DONE);
    if (folders.isEmpty()) {
      return arguments.contains("--json")
          ? ofJson(JsonTrees.read(out.toString()), reply)
          : ofCsv(out.toString(), reply);
    }
    Path folder = folders.get(0).toAbsolutePath();
    return ofCsv(
        Files.readString(folder.resolve("summary.csv")),
        reply.text("folder", folder.toString()).text("text", out.toString()));
  }

  /** One row, without its list of warnings. */
  private Message ofJson(JsonNode object, Message reply) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = field.getValue();
      if (value.isValueNode()) {
        add(field.getKey(), List.of(value.isNull() ? "" : value.asText()), reply);
      }
    }
    return reply.texts(
        "warnings", object.path("warnings").valueStream().map(JsonNode::asText).toList());
  }

  private static Message ofCsv(String text, Message reply) throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(text)) {
      List<List<String>> lines = reader.stream().map(CsvRecord::getFields).toList();
      for (int j = 0; !lines.isEmpty() && j < lines.get(0).size(); j++) {
        int column = j;
        add(
            lines.get(0).get(j),
            lines.stream().skip(1).map(line -> line.get(column)).toList(),
            reply);
      }
    }
    return reply;
  }

  /**
   * As numbers if all cells that are not empty are; parsed here, since R's own parser can miss the
   * last digit.
   */
  private static void add(String name, List<String> cells, Message reply) {
    String field = "column:" + name;
    if (COUNTS.contains(name) && cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))) {
      reply.integers(field, cells.stream().mapToInt(Integer::parseInt).toArray());
    } else if (cells.stream()
        .allMatch(cell -> cell.isEmpty() || cell.matches("-?\\d+(\\.\\d+)?([eE]-?\\d+)?"))) {
      reply.numbers(
          field,
          cells.stream()
              .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
              .toArray());
    } else {
      reply.texts(field, cells);
    }
  }
}

package org.robustls.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.Table;
import org.robustls.models.Intervals;
import org.robustls.models.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Apply a saved model to a table. Prints CSV: each row's line and its prediction.")
final class PredictCommand extends Subcommand {
  private static final List<String> KINDS = List.of("confidence", "prediction");

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from 'fit --save'.")
  String modelFile = "";

  @Parameters(
      index = "1",
      paramLabel = "TABLE",
      description = "A table with the model's columns, in any order; - is standard input.")
  String table = "";

  @Option(
      names = "--interval",
      paramLabel = "KIND",
      description =
          "Add lower and upper: confidence, for what the fit estimates, or prediction, for a new"
              + " response.")
  @Nullable String interval;

  @Option(names = "--level", paramLabel = "P", description = "Their confidence (default: 0.95).")
  @Nullable String level;

  @Option(
      names = "--id",
      paramLabel = "COL",
      description = "Copy this column to the output; may repeat.")
  List<String> identifiers = new ArrayList<>();

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  public Integer call() throws IOException {
    List<String> header = header();
    double confidence =
        reading("--level", () -> Range.above(0).below(1).parse(level == null ? "0.95" : level));
    Model model = Model.load(Path.of(modelFile));
    Table rows = reading.read(table, model.readOptions().withText(identifiers));
    double[] predictions = model.predict(rows);
    model.recipe().warnings(rows).forEach(this::warn);
    List<IntFunction<String>> columns =
        new ArrayList<>(List.of(numbers(predictions), i -> Integer.toString(rows.line(i))));
    if (interval != null) {
      boolean forNewValues = interval.equals("prediction");
      Intervals ends =
          forNewValues
              ? model.predictionIntervals(rows, confidence)
              : model.confidenceIntervals(rows, confidence);
      ends.warnings().forEach(this::warn);
      if (forNewValues) {
        say(
            "Prediction intervals hold on average over rows like the fitted ones. Where the noise"
                + " is larger than usual, they cover less.");
      }
      columns.addAll(List.of(numbers(ends.lower()), numbers(ends.upper())));
    }
    identifiers.stream().map(rows::text).forEach(cells -> columns.add(i -> Csv.cell(cells.get(i))));
    Csv.table(
            header,
            lines ->
                IntStream.range(0, predictions.length)
                    .forEach(
                        i ->
                            lines.accept(columns.stream().map(column -> column.apply(i)).toList())))
        .writeTo(out());
    return 0;
  }

  private List<String> header() {
    if (interval != null && !KINDS.contains(interval)) {
      throw Suggestions.unknown("kind of interval", interval, KINDS);
    }
    if (interval == null && level != null) {
      throw new InvalidInputException("--level needs --interval");
    }
    List<String> header =
        new ArrayList<>(
            interval == null
                ? List.of("prediction", "line")
                : List.of("prediction", "line", "lower", "upper"));
    for (String name : identifiers) {
      if (header.contains(name)) {
        throw new InvalidInputException(
            "--id: the output already has a column '" + Text.shorten(name) + "'");
      }
      header.add(Csv.text(name));
    }
    return header;
  }

  private static IntFunction<String> numbers(double[] values) {
    return i -> Csv.number(values[i]);
  }
}

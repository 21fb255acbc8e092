package org.robustls.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.robustls.core.internal.io.Csv;
import org.robustls.data.Table;
import org.robustls.models.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Apply a saved model to a table. Prints CSV: each row's line and its prediction.")
final class PredictCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from 'fit --save'.")
  String modelFile = "";

  @Parameters(
      index = "1",
      paramLabel = "TABLE",
      description = "A table with the model's columns, in any order; - is standard input.")
  String table = "";

  @Mixin ReadingOptions reading = new ReadingOptions();

  @Override
  public Integer call() throws IOException {
    Model model = Model.load(Path.of(modelFile));
    Table rows = reading.read(table, model.readOptions());
    double[] predictions = model.predict(rows);
    model.recipe().warnings(rows).forEach(this::warn);
    Csv.write(
        out(),
        List.of("prediction", "line"),
        lines ->
            IntStream.range(0, predictions.length)
                .forEach(
                    i ->
                        lines.accept(
                            List.of(Csv.number(predictions[i]), Integer.toString(rows.line(i))))));
    return 0;
  }
}

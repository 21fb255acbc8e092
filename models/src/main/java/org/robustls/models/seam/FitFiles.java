package org.robustls.models.seam;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.robustls.core.support.io.JsonTrees;
import org.robustls.core.support.io.OutputFile;

/** The guards of the files that a fit is written to. */
public final class FitFiles {
  /** The value of a saved model's field "format". */
  public static final String MODEL_FORMAT = "robustls-model";

  public static final int MOST_BYTES = 64 << 20;

  private FitFiles() {}

  public static OutputFile model(Path file) {
    return new OutputFile(file, "a saved model", FitFiles::isModel);
  }

  /** Refuses an extension of no known format. */
  public static OutputFile export(Path file) {
    ExportFormat format = ExportFormat.of(file);
    return new OutputFile(
        file,
        "an exported table",
        existing ->
            Files.size(existing) <= MOST_BYTES
                && format.wrote(new String(Files.readAllBytes(existing), UTF_8)));
  }

  private static boolean isModel(Path file) throws IOException {
    try {
      return Files.size(file) <= MOST_BYTES
          && JsonTrees.read(Files.readAllBytes(file)).path("format").asText().equals(MODEL_FORMAT);
    } catch (JsonProcessingException | CharConversionException notJson) {
      return false;
    }
  }
}

package org.robustls.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.OutputFile;

/**
 * Finds out before the work starts that an output could not be written, or would destroy a file.
 */
final class OutputFiles {
  private final List<Path> inputs;
  private final Map<Path, String> claimed = new HashMap<>();

  /** For a command that reads this table. Standard input may be a file too. */
  OutputFiles(String table) {
    inputs = List.of(Path.of(table.equals("-") ? "/dev/stdin" : table));
  }

  void claim(OutputFile output) {
    String other = claimed.put(output.sparing(inputs).check(), output.what());
    if (other != null) {
      throw new InvalidInputException(
          output.path() + " cannot hold both " + other + " and " + output.what());
    }
  }
}

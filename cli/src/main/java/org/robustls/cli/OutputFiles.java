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

  /** {@code earlier} says whether the file is an output of that kind already. */
  void claim(Path file, String what, boolean earlier) {
    String other =
        claimed.put(new OutputFile(file, what, unused -> earlier).sparing(inputs).check(), what);
    if (other != null) {
      throw new InvalidInputException(file + " cannot hold both " + other + " and " + what);
    }
  }
}

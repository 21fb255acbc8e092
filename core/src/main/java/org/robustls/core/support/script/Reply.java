package org.robustls.core.support.script;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;

/**
 * What a script's function returned: arrays by name, matrices by columns. A value without a name
 * has the name {@link #PLAIN}.
 */
public record Reply(Map<String, double[]> values, List<String> warnings) {
  public static final String PLAIN = ".";

  /** The first of these that it has. */
  public Optional<double[]> find(String... names) {
    return Arrays.stream(names).filter(values::containsKey).findFirst().map(values::get);
  }

  /**
   * One of its values.
   *
   * @throws InvalidInputException if it has that value with another length
   */
  public Optional<double[]> sized(String name, long length) {
    Optional<double[]> found = find(name);
    if (found.isPresent() && found.get().length != length) {
      throw new InvalidInputException(
          "the script's " + name + " has " + found.get().length + " values, not " + length);
    }
    return found;
  }

  /** As an array of columns. */
  public Optional<double[][]> matrix(String name, int rows, int columns) {
    return sized(name, (long) rows * columns)
        .map(
            all ->
                IntStream.range(0, columns)
                    .mapToObj(j -> Arrays.copyOfRange(all, j * rows, (j + 1) * rows))
                    .toArray(double[][]::new));
  }
}

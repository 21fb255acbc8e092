package org.robustls.core.plugin;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;

/** The names that the expressions in a spec may use, such as n and d. Immutable. */
public final class Scope {
  /** No names but those of a sample. */
  public static final Scope EMPTY = new Scope(Map.of(), Map.of(), Optional.empty());

  private static final Pattern OF_A_SAMPLE = Pattern.compile("[ndy]|x([1-9]\\d{0,4})?");

  private final Map<String, DoubleSupplier> known;
  private final Map<String, DoubleSupplier> expected;
  private final Optional<DataSet> sample;

  private Scope(
      Map<String, DoubleSupplier> known,
      Map<String, DoubleSupplier> expected,
      Optional<DataSet> sample) {
    this.known = known;
    this.expected = expected;
    this.sample = sample;
  }

  /** With one more name. Its value is asked for only if an expression uses it. */
  public Scope with(String name, DoubleSupplier value) {
    return new Scope(plus(known, name, value), expected, sample);
  }

  /**
   * With the likely value of a name that each sample sets, so that an expression can be checked
   * before there is one.
   */
  public Scope expecting(String name, DoubleSupplier value) {
    return new Scope(known, plus(expected, name, value), sample);
  }

  /**
   * With n, d, the response y, the features x1, x2 and so on after any intercept, and all their
   * values as x.
   */
  public Scope withSample(DataSet data) {
    return new Scope(known, expected, Optional.of(data));
  }

  Scope withoutSample() {
    return new Scope(known, expected, Optional.empty());
  }

  private static Map<String, DoubleSupplier> plus(
      Map<String, DoubleSupplier> names, String name, DoubleSupplier value) {
    return ImmutableMap.<String, DoubleSupplier>builder()
        .putAll(names)
        .put(name, value)
        .buildKeepingLast();
  }

  static boolean isOfASample(String name) {
    return OF_A_SAMPLE.matcher(name).matches();
  }

  boolean has(String name) {
    return known.containsKey(name)
        || name.equals("pi")
        || (sample.isPresent() && isOfASample(name));
  }

  /** The values that are expected, as if they were known. */
  Scope asExpected() {
    return new Scope(
        ImmutableMap.<String, DoubleSupplier>builder()
            .putAll(expected)
            .putAll(known)
            .buildKeepingLast(),
        Map.of(),
        sample);
  }

  Set<String> names() {
    return known.keySet();
  }

  double[] values(String name) {
    DoubleSupplier number = known.get(name);
    if (number != null || name.equals("pi")) {
      return new double[] {number == null ? Math.PI : number.getAsDouble()};
    }
    DataSet data =
        sample
            .filter(unused -> isOfASample(name))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the name '" + Text.shorten(name) + "' is not known here"));
    return switch (name) {
      case "n" -> new double[] {data.rows()};
      case "d" -> new double[] {data.dimension()};
      case "y" -> data.response();
      default -> features(data, name.substring(1));
    };
  }

  private static double[] features(DataSet data, String number) {
    int first =
        data.dimension() > 0 && Arrays.stream(data.column(0)).allMatch(value -> value == 1) ? 1 : 0;
    if (number.isEmpty()) {
      return Doubles.concat(Arrays.copyOfRange(data.columns(), first, data.dimension()));
    }
    int column = first + Integer.parseInt(number) - 1;
    if (column >= data.dimension()) {
      throw new InvalidInputException("there is no feature x" + number);
    }
    return data.column(column);
  }
}

package org.robustls.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.robustls.core.InvalidInputException;

/** One request or reply of the protocol: named arrays, in order. A name may repeat. */
final class Message {
  sealed interface Field {
    String name();
  }

  /** Arrays of one length. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Numbers(String name, double[][] arrays) implements Field {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Integers(String name, int[] values) implements Field {}

  record Texts(String name, List<String> values) implements Field {}

  final List<Field> fields = new ArrayList<>();

  /** A reply, with the status that each begins with. */
  static Message of(Status status) {
    return new Message().text("status", status.name().toLowerCase(Locale.ROOT));
  }

  enum Status {
    /** More follows. */
    WORKING,
    DONE,
    /** The request was at fault. */
    INVALID,
    FAILED,
    /** The key is of no fit that is held, so that must be sent again. */
    FORGOTTEN
  }

  Message numbers(String name, double... values) {
    return arrays(name, new double[][] {values});
  }

  Message arrays(String name, double[][] arrays) {
    fields.add(new Numbers(name, arrays));
    return this;
  }

  Message integers(String name, int... values) {
    fields.add(new Integers(name, values));
    return this;
  }

  Message text(String name, String value) {
    return texts(name, List.of(value));
  }

  Message texts(String name, List<String> values) {
    fields.add(new Texts(name, values));
    return this;
  }

  private <F extends Field> Optional<F> field(String name, Class<F> type) {
    for (Field field : fields) {
      if (field.name().equals(name)) {
        if (!type.isInstance(field)) {
          throw new InvalidInputException(
              "the field '" + name + "' of the request has the wrong type");
        }
        return Optional.of(type.cast(field));
      }
    }
    return Optional.empty();
  }

  /** None if the field is absent. */
  List<String> texts(String name) {
    return field(name, Texts.class).map(Texts::values).orElse(List.of());
  }

  Optional<String> text(String name) {
    return texts(name).stream().findFirst();
  }

  String required(String name) {
    return text(name)
        .orElseThrow(() -> new InvalidInputException("the request lacks the field '" + name + "'"));
  }

  double[][] arrays(String name) {
    return field(name, Numbers.class).map(Numbers::arrays).orElse(new double[0][]);
  }

  Optional<double[]> firstArray(String name) {
    return Arrays.stream(arrays(name)).findFirst();
  }

  boolean isSet(String name) {
    return number(name).orElse(0.0) != 0;
  }

  Optional<Double> number(String name) {
    return firstArray(name).filter(values -> values.length > 0).map(values -> values[0]);
  }

  Optional<int[]> integerArray(String name) {
    return field(name, Integers.class).map(Integers::values);
  }
}

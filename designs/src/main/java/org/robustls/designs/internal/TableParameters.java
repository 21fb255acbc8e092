package org.robustls.designs.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;

/** The parameters of the designs that read a table. */
final class TableParameters {
  static final Parameter<String> FEATURES =
      Parameter.text("features", "as fit's --features, in double quotes").withDefault(".");
  static final Parameter<Boolean> INTERCEPT =
      Parameter.flag("intercept", "whether the model has an intercept").withDefault("true");
  private static final Parameter<Path> FILE = Parameter.file("file", "the table");
  private static final List<Parameter<String>> READING =
      ReadOptions.NAMES.stream()
          .map(name -> Parameter.text(name, "as fit's --" + name).optional())
          .toList();

  private TableParameters() {}

  static Parameter<?>[] with(Parameter<?>... own) {
    List<Parameter<?>> all = new ArrayList<>(List.of(FILE));
    all.addAll(List.of(own));
    all.addAll(List.of(FEATURES, INTERCEPT));
    all.addAll(READING);
    return all.toArray(Parameter<?>[]::new);
  }

  static Table read(Arguments arguments, ReadOptions start) {
    ReadOptions options = start;
    for (Parameter<String> flag : READING) {
      Optional<String> value = arguments.find(flag);
      options = value.isPresent() ? options.with(flag.name(), value.get()) : options;
    }
    return Table.read(arguments.get(FILE), options);
  }
}

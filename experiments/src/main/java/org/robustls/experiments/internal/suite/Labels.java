package org.robustls.experiments.internal.suite;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.robustls.core.plugin.Spec;

/**
 * An estimator's label. It is written among the spec's parameters, and {k} in it stands for the
 * value of k.
 */
public final class Labels {
  public static final String KEY = "label";

  private Labels() {}

  public static String of(Spec spec) {
    String label = spec.values().getOrDefault(KEY, "");
    for (Map.Entry<String, String> entry : without(spec).values().entrySet()) {
      label = label.replace("{" + entry.getKey() + "}", entry.getValue());
    }
    return label;
  }

  public static Spec without(Spec spec) {
    return new Spec(spec.name(), Maps.filterKeys(spec.values(), key -> !key.equals(KEY)));
  }

  /** All that a suite may call it by. */
  public static List<String> namesOf(String written) {
    Spec spec = Spec.parse(written);
    return Stream.of(spec.toString(), without(spec).toString(), of(spec))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }
}

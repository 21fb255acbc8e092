package org.robustls.core.support.text;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.robustls.core.WarningCount;

/** The warnings of many fits, counted by kind. Those that differ only in numbers are one kind. */
public final class WarningTally {
  private static final int MOST_KINDS = 1000;
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,]*(e[-+]?\\d+)?");

  private final Map<String, WarningCount> kinds = new LinkedHashMap<>();
  private int fits;

  public static String kindOf(String warning) {
    return NUMBER.matcher(warning).replaceAll("#");
  }

  public void addFit(List<String> warnings) {
    if (warnings.isEmpty()) {
      return;
    }
    fits++;
    Set<String> seen = new HashSet<>();
    for (String warning : warnings) {
      add(new WarningCount(warning, seen.add(kindOf(warning)) ? 1 : 0, false));
    }
  }

  public void add(WarningCount kind) {
    String key = kindOf(kind.text());
    if (kinds.size() < MOST_KINDS || kinds.containsKey(key)) {
      kinds.merge(
          key,
          kind,
          (a, b) ->
              new WarningCount(
                  a.text(),
                  a.fits() + b.fits(),
                  a.varies() || b.varies() || !a.text().equals(b.text())));
    }
  }

  /** The fits that gave any warning. */
  public int fits() {
    return fits;
  }

  /** The commonest first. */
  public List<WarningCount> kinds() {
    return kinds.values().stream().sorted(Comparator.comparingInt(kind -> -kind.fits())).toList();
  }
}

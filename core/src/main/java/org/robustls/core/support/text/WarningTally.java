package org.robustls.core.support.text;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The warnings of many fits, counted by kind. Those that differ only in numbers are one kind. */
public final class WarningTally {
  private static final int MOST_KINDS = 1000;
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,]*(e[-+]?\\d+)?");

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private int fits;

  /** The first warning of a kind, the fits that gave one, and whether their numbers varied. */
  public record Kind(String text, int fits, boolean varies) {
    private Kind and(Kind other) {
      return new Kind(text, fits + other.fits, varies || other.varies || !text.equals(other.text));
    }
  }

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
      add(new Kind(warning, seen.add(kindOf(warning)) ? 1 : 0, false));
    }
  }

  public void add(Kind kind) {
    String key = kindOf(kind.text);
    if (kinds.size() < MOST_KINDS || kinds.containsKey(key)) {
      kinds.merge(key, kind, Kind::and);
    }
  }

  /** The fits that gave any warning. */
  public int fits() {
    return fits;
  }

  /** The commonest first. */
  public List<Kind> kinds() {
    return kinds.values().stream().sorted(Comparator.comparingInt(kind -> -kind.fits)).toList();
  }
}

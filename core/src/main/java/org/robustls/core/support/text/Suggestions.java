package org.robustls.core.support.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.robustls.core.InvalidInputException;

/** The "did you mean" part of a message. */
public final class Suggestions {
  private static final int MOST_LISTED = 30;

  private Suggestions() {}

  /** The error for a name that is not among the known ones. */
  public static InvalidInputException unknown(String what, String name, Collection<String> known) {
    return new InvalidInputException(
        "unknown " + what + " '" + Text.shorten(name) + "'. " + hint(name, known));
  }

  public static String hint(String name, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none to choose from.";
    }
    String listed =
        "Choose from: "
            + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
            + (known.size() > MOST_LISTED ? ", ..." : ".");
    return closest(name, known).map(match -> "Did you mean '" + match + "'? ").orElse("") + listed;
  }

  private static Optional<String> closest(String name, Collection<String> known) {
    String typed = Text.shorten(name).toLowerCase(Locale.ROOT);
    return known.stream()
        .filter(
            other -> {
              String lower = other.toLowerCase(Locale.ROOT);
              return distance(typed, lower)
                      <= Math.max(typed.length() > 2 ? 2 : 1, typed.length() / 3)
                  || (typed.length() > 2 && lower.startsWith(typed));
            })
        .min(Comparator.comparingInt(other -> distance(typed, other.toLowerCase(Locale.ROOT))));
  }

  /** Edit distance, in which swapping two neighbours counts once. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}

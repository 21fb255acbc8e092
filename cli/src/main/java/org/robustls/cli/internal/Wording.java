package org.robustls.cli.internal;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The library's messages speak of files and flags. A client's user has data frames and arguments.
 */
final class Wording {
  private static final ImmutableMap<Pattern, String> CHANGES =
      ImmutableMap.<Pattern, String>builder()
          .put(Pattern.compile("^the table: "), "")
          .put(Pattern.compile("\\bline (?=\\d)"), "row ")
          .put(Pattern.compile("give --missing=\\S+"), "mark it as missing")
          .put(Pattern.compile("(?s): --features '.*"), "")
          .put(Pattern.compile(" with --features( or --formula)?"), "")
          .put(Pattern.compile("--errors ([a-z\\d]+)"), "errors=\"$1\"")
          .put(Pattern.compile("--cluster\\b"), "the argument cluster")
          .put(
              Pattern.compile("which it nears at such a size\\."),
              "$0 If the weights count no rows, set weight_kind.")
          .buildOrThrow();

  private Wording() {}

  static String of(String message) {
    String changed = message;
    for (Map.Entry<Pattern, String> change : CHANGES.entrySet()) {
      changed = change.getKey().matcher(changed).replaceAll(change.getValue());
    }
    return changed;
  }

  static List<String> of(List<String> messages) {
    return messages.stream().map(Wording::of).toList();
  }
}

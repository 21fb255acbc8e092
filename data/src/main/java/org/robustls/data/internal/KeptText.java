package org.robustls.data.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.robustls.core.internal.text.Suggestions;
import org.robustls.core.internal.text.Text;

/**
 * The cells of some columns as they are written, so that an identifier such as 007 stays itself.
 */
final class KeptText {
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, List<String>> cells = new HashMap<>();

  KeptText(List<String> header, List<String> wanted) {
    for (String name : wanted) {
      int position =
          header.contains(name)
              ? header.indexOf(name)
              : header.stream().map(Cells::key).toList().indexOf(Cells.key(name));
      if (position < 0) {
        throw Suggestions.unknown("column", name, header.stream().map(Text::shorten).toList());
      }
      positions.put(name, position);
      cells.put(name, new ArrayList<>());
    }
  }

  void add(Line line) {
    positions.forEach((name, position) -> requireNonNull(cells.get(name)).add(line.cell(position)));
  }

  Map<String, List<String>> byName() {
    Map<String, List<String>> fixed = new HashMap<>();
    cells.forEach((name, texts) -> fixed.put(name, List.copyOf(texts)));
    return fixed;
  }
}

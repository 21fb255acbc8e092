package org.robustls.reports.internal;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Titles of cells, cut down to what tells them apart, and what they all share. */
record ShortTitles(String shared, Map<String, String> shortened) {
  /** Parentheses cut a nested spec, but not a label such as N(0, 4). */
  private static final Pattern WORD = Pattern.compile("(?:[^,:()]++|\\([^()=]*+\\))++");

  static ShortTitles of(Collection<String> all) {
    List<String> titles = all.stream().distinct().toList();
    Multiset<String> common = LinkedHashMultiset.create(words(titles.get(0)));
    titles.forEach(
        title -> Multisets.retainOccurrences(common, LinkedHashMultiset.create(words(title))));
    Map<String, String> shortened = new HashMap<>();
    for (String title : titles) {
      Multiset<String> left = LinkedHashMultiset.create(common);
      shortened.put(
          title,
          words(title).stream()
              .filter(word -> !left.remove(word))
              .collect(Collectors.joining(", ")));
    }
    if (titles.size() == 1
        || shortened.containsValue("")
        || Set.copyOf(shortened.values()).size() < titles.size()) {
      return new ShortTitles("", Map.of());
    }
    return new ShortTitles(
        words(titles.get(0)).stream().filter(common::remove).collect(Collectors.joining(", ")),
        shortened);
  }

  private static List<String> words(String title) {
    return WORD.matcher(title)
        .results()
        .map(word -> word.group().strip())
        .filter(word -> !word.isEmpty())
        .toList();
  }

  String name(String title) {
    return shortened.getOrDefault(title, title);
  }

  /** To end a caption. */
  String sentence() {
    return shared.isEmpty() ? "" : " Throughout: " + shared + ".";
  }
}

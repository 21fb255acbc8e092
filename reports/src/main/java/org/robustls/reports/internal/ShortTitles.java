package org.robustls.reports.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Titles of cells, cut down to what tells them apart, and what they all share. */
record ShortTitles(String shared, Map<String, String> shortened) {
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.anyOf(",:()")).trimResults().omitEmptyStrings();

  static ShortTitles of(Collection<String> all) {
    List<String> titles = all.stream().distinct().toList();
    Multiset<String> common = LinkedHashMultiset.create(WORDS.split(titles.get(0)));
    titles.forEach(
        title ->
            Multisets.retainOccurrences(common, LinkedHashMultiset.create(WORDS.split(title))));
    Map<String, String> shortened = new HashMap<>();
    for (String title : titles) {
      Multiset<String> left = LinkedHashMultiset.create(common);
      shortened.put(
          title,
          WORDS
              .splitToStream(title)
              .filter(word -> !left.remove(word))
              .collect(Collectors.joining(", ")));
    }
    if (titles.size() == 1
        || shortened.containsValue("")
        || Set.copyOf(shortened.values()).size() < titles.size()) {
      return new ShortTitles("", Map.of());
    }
    return new ShortTitles(
        WORDS.splitToStream(titles.get(0)).filter(common::remove).collect(Collectors.joining(", ")),
        shortened);
  }

  String name(String title) {
    return shortened.getOrDefault(title, title);
  }

  /** To end a caption. */
  String sentence() {
    return shared.isEmpty() ? "" : " Throughout: " + shared + ".";
  }
}

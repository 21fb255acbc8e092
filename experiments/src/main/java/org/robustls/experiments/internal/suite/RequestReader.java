package org.robustls.experiments.internal.suite;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.io.CharStreams;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Axes;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Layout;
import org.robustls.findings.TableRequest;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads the tables and figures that a suite asks for. */
record RequestReader(YamlTree tree, Function<String, Path> locator) {
  private static final List<String> LAYOUT_KEYS =
      List.of(
          "title", "estimators", "scenario", "rows", "pool", "pool-by", "where", "labels", "width");
  private static final int MOST_PUBLISHED_BYTES = 1 << 20;

  private Keys keys(Node node, String... own) {
    return Keys.of(tree, node, Stream.concat(Stream.of(own), LAYOUT_KEYS.stream()).toList());
  }

  private static List<String> texts(Keys keys, String key) {
    return keys.values(key, List.of(), text -> text);
  }

  FigureRequest figure(Node node) {
    Keys keys = keys(node, "y", "x", "highlight", "log", "kind");
    if (!keys.text("log", "").matches("|x|y|xy|none")) {
      throw tree.fault(node, "log must be x, y, xy or none");
    }
    FigureRequest.Kind kind = keys.choice("kind", FigureRequest.Kind.LINE);
    if (kind != FigureRequest.Kind.HEAT && keys.find("pool").isPresent()) {
      throw tree.fault(node, "only a heat map has pool");
    }
    return new FigureRequest(
        keys.text("y", FigureRequest.RISK),
        tree.scalar(keys.required("x")),
        texts(keys, "estimators"),
        texts(keys, "highlight"),
        keys.text("scenario", ""),
        keys.text("title", ""),
        keys.text("log", ""),
        kind,
        layout(keys));
  }

  TableRequest table(Node node) {
    Keys keys = keys(node, TableRequest.VALUE, "columns", "show", "digits", "bold", "published");
    return new TableRequest(
        keys.text("title", ""),
        keys.values(TableRequest.VALUE, List.of(FigureRequest.RISK), text -> text),
        layout(keys)
            .confinedTo(Axes.SCENARIO, texts(keys, "scenario"))
            .confinedTo(Axes.ESTIMATOR, texts(keys, "estimators")),
        keys.choice("show", TableRequest.Show.SE),
        keys.value("digits", -1, text -> (int) Numbers.whole(text, 0, 12)),
        keys.flag("bold"),
        keys.find("published").map(this::published).orElse(List.of()));
  }

  private Layout layout(Keys keys) {
    return new Layout(
        texts(keys, "rows"),
        texts(keys, "columns"),
        texts(keys, "pool"),
        keys.among("pool-by", List.of("mean", "least"), "mean").equals("least"),
        ImmutableMap.copyOf(
            Maps.transformValues(
                keys.mapping("where"),
                values -> tree.items(values).stream().map(tree::scalar).toList())),
        ImmutableMap.copyOf(Maps.transformValues(keys.mapping("labels"), tree::scalar)),
        keys.value("width", 0.0, Range.atLeast(60).atMost(600)::parse));
  }

  /**
   * From a CSV file, or a list of its rows. Empty cells are left out, and so are rows without a
   * value.
   */
  private List<Map<String, String>> published(Node node) {
    try {
      Stream<Map<String, String>> rows =
          node instanceof ScalarNode
              ? csv(tree.scalar(node))
              : tree.items(node).stream()
                  .map(row -> Maps.transformValues(tree.mapping(row, List.of()), tree::scalar));
      List<Map<String, String>> filled =
          rows.<Map<String, String>>map(
                  row -> ImmutableMap.copyOf(Maps.filterValues(row, text -> !text.isEmpty())))
              .filter(row -> row.containsKey(TableRequest.VALUE))
              .toList();
      if (filled.isEmpty()) {
        throw new InvalidInputException(
            "needs a column named value, with commas between the columns");
      }
      filled.forEach(
          row ->
              Maps.filterKeys(row, TableRequest.NUMBERS::contains)
                  .forEach(
                      (key, text) -> {
                        try {
                          (key.equals(TableRequest.VALUE) ? Range.any() : Range.atLeast(0))
                              .parse(text);
                        } catch (InvalidInputException e) {
                          throw new InvalidInputException(
                              "has a " + key + " that " + e.getMessage(), e);
                        }
                      }));
      if (filled.stream()
              .map(row -> Maps.filterKeys(row, key -> !TableRequest.NUMBERS.contains(key)))
              .distinct()
              .count()
          < filled.size()) {
        throw new InvalidInputException("has two rows for one place");
      }
      return filled;
    } catch (InvalidInputException e) {
      throw tree.fault(node, "published " + e.getMessage());
    }
  }

  private Stream<Map<String, String>> csv(String name) {
    try (InputStream stream = Files.newInputStream(locator.apply(name))) {
      byte[] bytes = stream.readNBytes(MOST_PUBLISHED_BYTES + 1);
      if (bytes.length > MOST_PUBLISHED_BYTES) {
        throw new InvalidInputException("is larger than 1 MB, which is the limit");
      }
      String text = CharStreams.toString(new UnicodeReader(new ByteArrayInputStream(bytes)));
      List<List<String>> lines =
          CsvReader.builder().ofCsvRecord(text).stream()
              .map(line -> line.getFields().stream().map(String::strip).toList())
              .toList();
      if (lines.isEmpty()
          || Set.copyOf(lines.get(0)).size() < lines.get(0).size()
          || lines.stream().anyMatch(line -> line.size() != lines.get(0).size())) {
        throw new InvalidInputException(
            "needs a header of different names, and as many values in each row");
      }
      return lines.stream()
          .skip(1)
          .map(line -> Maps.toMap(lines.get(0), key -> line.get(lines.get(0).indexOf(key))));
    } catch (IOException e) {
      throw new InvalidInputException(
          "cannot be read from " + Text.shorten(name) + ": " + AtomicFiles.reason(e), e);
    } catch (InvalidPathException | CsvParseException e) {
      throw new InvalidInputException(
          "cannot be read from "
              + Text.shorten(name)
              + ": "
              + Text.describe(Throwables.getRootCause(e)),
          e);
    }
  }
}

package org.robustls.core.support.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of text, set for a terminal or as Markdown. The first columns hold labels. */
public record TextTable(
    List<String> header, int labelColumns, List<List<String>> rows, Set<List<Integer>> bold) {
  /** A cell as a page shows it. */
  public record Cell(String text, boolean bold) {}

  public TextTable(int labelColumns, String... header) {
    this(List.of(header), labelColumns, new ArrayList<>(), new HashSet<>());
  }

  public void embolden(int row, int column) {
    bold.add(List.of(row, column));
  }

  public List<List<Cell>> cells() {
    return IntStream.range(0, rows.size()).mapToObj(this::cellsOf).toList();
  }

  private List<Cell> cellsOf(int row) {
    return IntStream.range(0, header.size())
        .mapToObj(j -> new Cell(rows.get(row).get(j), bold.contains(List.of(row, j))))
        .toList();
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  public Stream<List<String>> lines() {
    return Stream.concat(Stream.of(header), rows.stream());
  }

  public String plain() {
    int[] widths = new int[header.size()];
    Arrays.setAll(widths, j -> lines().mapToInt(row -> row.get(j).length()).max().orElse(0));
    StringBuilder out = new StringBuilder();
    lines()
        .forEach(
            row -> {
              StringBuilder line = new StringBuilder();
              for (int j = 0; j < widths.length; j++) {
                String cell = Text.printable(row.get(j));
                String padding = " ".repeat(widths[j] - cell.length());
                line.append(j < labelColumns ? cell + padding : padding + cell).append("  ");
              }
              out.append(line.toString().stripTrailing()).append('\n');
            });
    return out.toString();
  }

  public String markdown() {
    StringBuilder out =
        new StringBuilder(markdown(header.stream().map(text -> new Cell(text, false)).toList()));
    out.append('|')
        .append("---|".repeat(labelColumns))
        .append("---:|".repeat(header.size() - labelColumns))
        .append('\n');
    cells().forEach(row -> out.append(markdown(row)));
    return out.toString();
  }

  private static String markdown(List<Cell> row) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |\n");
    for (Cell cell : row) {
      String text = markdownText(cell.text);
      line.add(cell.bold ? "**" + text + "**" : text);
    }
    return line.toString();
  }

  /** Escaped, so that it stays text. */
  public static String markdownText(String text) {
    return Text.printable(text).replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }

  /** From its header and then its rows. */
  public static TextTable of(int labelColumns, List<List<String>> lines) {
    return new TextTable(lines.get(0), labelColumns, lines.subList(1, lines.size()), Set.of());
  }
}

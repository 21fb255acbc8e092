package org.robustls.core.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of text, set for a terminal, Markdown or LaTeX. The first columns hold labels. */
public record TextTable(List<String> header, int labelColumns, List<List<String>> rows) {
  public TextTable(int labelColumns, String... header) {
    this(List.of(header), labelColumns, new ArrayList<>());
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  private Stream<List<String>> lines() {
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
    List<String> lines =
        lines()
            .map(
                row ->
                    row.stream()
                        .map(
                            cell ->
                                Text.printable(cell).replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0"))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
            .collect(Collectors.toCollection(ArrayList::new));
    lines.add(
        1, "|" + "---|".repeat(labelColumns) + "---:|".repeat(header.size() - labelColumns) + "\n");
    return String.join("", lines);
  }

  public String latex() {
    // The empty group keeps a leading [ or * from being read as an option of the line break before.
    List<String> lines =
        lines()
            .map(
                row ->
                    row.stream()
                        .map(TextTable::escapeLatex)
                        .collect(Collectors.joining(" & ", "{}", " \\\\\n")))
            .toList();
    return "\\begin{tabular}{"
        + "l".repeat(labelColumns)
        + "r".repeat(header.size() - labelColumns)
        + "}\n\\hline\n"
        + lines.get(0)
        + "\\hline\n"
        + String.join("", lines.subList(1, lines.size()))
        + "\\hline\n\\end{tabular}\n";
  }

  private static String escapeLatex(String cell) {
    StringBuilder out = new StringBuilder();
    Text.printable(cell)
        .chars()
        .forEach(
            c ->
                out.append(
                    switch (c) {
                      case '\\' -> "\\textbackslash{}";
                      case '~' -> "\\textasciitilde{}";
                      case '^' -> "\\textasciicircum{}";
                      case '<', '>', '|' -> "$" + (char) c + "$";
                      case '±' -> "$\\pm$";
                      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                      default -> String.valueOf((char) c);
                    }));
    return out.toString();
  }
}

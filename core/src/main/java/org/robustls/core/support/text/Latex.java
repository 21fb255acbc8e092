package org.robustls.core.support.text;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for LaTeX's booktabs and longtable. It breaks across pages, and one too wide for a page
 * is set in parts that repeat its labels.
 */
public final class Latex {
  public static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[T1]{fontenc}
      \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}
      \\usepackage[margin=2cm]{geometry}
      \\usepackage{booktabs,longtable}
      \\begin{document}
      """;

  /** The characters of small type that fit in 17 cm, and those that a column's margins take. */
  private static final int LINE = 104;

  private static final int MARGIN = 3;

  /** The millimetres of a character of small type, and the characters of a float's margin. */
  private static final double CHARACTER = 170.0 / LINE;

  private static final double TIGHT_MARGIN = 1.5;

  /** In points. */
  private static final double SMALL_TYPE = 9;

  private static final double LEAST_TYPE = 5;
  private static final int MOST_FLOATING_ROWS = 45;

  /** Longer labels wrap, and longer headings are stacked. */
  private static final int LABELS = 52;

  private static final int HEADING = 11;

  private static final Map<Integer, String> SYMBOLS = symbols();
  private static final Pattern PIECE =
      Pattern.compile("(?s).+?(?:[,:(=/](?=\\S)|(?<=\\S{10})(?<!\\G.{0,9})(?=\\S)|\\z)");

  private Latex() {}

  private static Map<Integer, String> symbols() {
    Map<Integer, String> symbols = new HashMap<>();
    "&%$#_{}".chars().forEach(c -> symbols.put(c, "\\" + (char) c));
    "<>|".chars().forEach(c -> symbols.put(c, "$" + (char) c + "$"));
    // Without T1, the fonts have other signs in these places, or none.
    symbols.put((int) '"', "{\\ttfamily\\char34}");
    symbols.put((int) '`', "{}`");
    "ÐðÞþ".chars().forEach(c -> symbols.put(c, Text.format("{[U+%04X]}", c)));
    Map.of(
            '\\',
            "\\textbackslash{}",
            '~',
            "\\textasciitilde{}",
            '^',
            "\\textasciicircum{}",
            '±',
            "$\\pm$",
            '−',
            "$-$",
            '≥',
            "$\\ge$",
            '≤',
            "$\\le$",
            '…',
            "\\ldots{}",
            '²',
            "$^2$")
        .forEach((c, code) -> symbols.put((int) c, code));
    symbols.put((int) '≠', "$\\ne$");
    Iterator<String> names =
        Splitter.on(' ')
            .split(
                "alpha beta gamma delta varepsilon eta theta kappa lambda mu nu rho sigma tau chi"
                    + " psi")
            .iterator();
    "αβγδεηθκλμνρστχψ".chars().forEach(c -> symbols.put(c, "$\\" + names.next() + "$"));
    return symbols;
  }

  public static String of(TextTable table, String caption) {
    List<Integer> labels = IntStream.range(0, table.labelColumns()).boxed().toList();
    int room =
        LINE
            - labels.stream()
                .mapToInt(j -> Math.min(width(table, j), LABELS / labels.size()) + MARGIN)
                .sum();
    StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs,longtable}\n{\\small\n");
    int next = labels.size();
    do {
      List<Integer> columns = new ArrayList<>(labels);
      boolean first = next == labels.size();
      for (int left = room;
          next < table.header().size() && (left == room || width(table, next) + MARGIN <= left);
          next++) {
        left -= width(table, next) + MARGIN;
        columns.add(next);
      }
      out.append(
          part(
              table,
              columns,
              first
                  ? "\\caption{\\raggedright " + breakable(caption) + "}\\\\\n"
                  : "\\caption[]{Further columns}\\\\\n",
              first));
    } while (next < table.header().size());
    return out.append("}\n").toString();
  }

  /**
   * A table of one page as a float, which a paper in two columns can take too. Its type is the
   * largest that fits.
   *
   * @param millimetres its width; zero leaves that free
   */
  public static String ofFloat(TextTable table, String caption, double millimetres) {
    int columns = table.header().size();
    double needed =
        (IntStream.range(0, columns).map(j -> width(table, j)).sum() + columns * TIGHT_MARGIN)
            * CHARACTER;
    double room = millimetres > 0 ? millimetres : LINE * CHARACTER;
    double points = Math.min(SMALL_TYPE, Math.floor(2 * SMALL_TYPE * room / needed) / 2);
    if (table.rows().size() > MOST_FLOATING_ROWS || points < LEAST_TYPE) {
      return of(table, caption);
    }
    String layout = "l".repeat(table.labelColumns()) + "r".repeat(columns - table.labelColumns());
    StringBuilder out =
        new StringBuilder(
                "% Needs \\usepackage{booktabs}\n\\begin{table}[htbp]\n\\centering\n\\caption{"
                    + breakable(caption)
                    + "}\n\\smallskip\n")
            .append(
                Text.format(
                    "\\fontsize{%s}{%s}\\selectfont\\setlength{\\tabcolsep}{%s}\n",
                    Text.exact(points), Text.exact(points + 2), millimetres > 0 ? "1pt" : "3pt"))
            .append(
                millimetres > 0
                    ? "\\begin{tabular*}{"
                        + Text.format("%.1f", millimetres)
                        + "mm}{@{\\extracolsep{\\fill}}"
                        + layout
                        + "@{}}"
                    : "\\begin{tabular}{" + layout + "}")
            .append("\n\\toprule\n")
            .append(
                line(
                    IntStream.range(0, columns)
                        .mapToObj(j -> heading(table.header().get(j), j < table.labelColumns()))))
            .append("\\midrule\n");
    table
        .cells()
        .forEach(
            row ->
                out.append(
                    line(
                        IntStream.range(0, columns)
                            .mapToObj(j -> cell(row.get(j), false, j >= table.labelColumns())))));
    return out.append("\\bottomrule\n\\end{tabular")
        .append(millimetres > 0 ? "*" : "")
        .append("}\n\\end{table}\n")
        .toString();
  }

  private static int width(TextTable table, int column) {
    return Stream.concat(
            stacked(table.header().get(column)).stream(),
            table.rows().stream().map(row -> row.get(column)))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }

  private static List<String> stacked(String heading) {
    List<String> lines = new ArrayList<>(List.of(""));
    for (String word : Splitter.onPattern("(?<=[ :,(-])").split(heading)) {
      String last = lines.get(lines.size() - 1);
      if (last.isEmpty() || (last + word).strip().length() <= HEADING) {
        lines.set(lines.size() - 1, last + word);
      } else {
        lines.add(word);
      }
    }
    return lines.stream().map(String::strip).toList();
  }

  private static String part(
      TextTable table, List<Integer> columns, String caption, boolean first) {
    int most = LABELS / Math.max(1, table.labelColumns());
    IntPredicate wraps = j -> j < table.labelColumns() && width(table, j) > most;
    String layout =
        columns.stream()
            .map(
                j ->
                    wraps.test(j)
                        ? Text.format("p{%.2f\\linewidth}", (double) most / LINE)
                        : j < table.labelColumns() ? "l" : "r")
            .collect(Collectors.joining());
    String head =
        "\\toprule\n"
            + line(
                columns.stream().map(j -> heading(table.header().get(j), j < table.labelColumns())))
            + "\\midrule\n";
    StringBuilder out = new StringBuilder(first ? "" : "\\addtocounter{table}{-1}\n");
    out.append("\\setlength{\\LTcapwidth}{\\linewidth}\n\\begin{longtable}{")
        .append(layout)
        .append("}\n")
        .append(widest(table, columns, wraps))
        .append(caption)
        .append(head)
        .append("\\endfirsthead\n")
        .append(head)
        .append("\\endhead\n\\bottomrule\n\\endfoot\n");
    for (List<TextTable.Cell> row : table.cells()) {
      out.append(
          line(
              columns.stream()
                  .map(j -> cell(row.get(j), wraps.test(j), j >= table.labelColumns()))));
    }
    return out.append("\\end{longtable}\n").toString();
  }

  /** An unprinted row, so that the heading has the columns' widths on LaTeX's first pass. */
  private static String widest(TextTable table, List<Integer> columns, IntPredicate wraps) {
    StringJoiner row = new StringJoiner(" & ", "{}", " \\kill\n");
    for (int j : columns) {
      String text =
          table.rows().stream()
              .map(cells -> cells.get(j))
              .max(Comparator.comparingInt(String::length))
              .orElse("");
      row.add(
          wraps.test(j)
              ? ""
              : cell(new TextTable.Cell(text, true), false, j >= table.labelColumns()));
    }
    return row.toString();
  }

  private static String heading(String text, boolean label) {
    return stacked(text).stream()
        .map(Latex::escape)
        .collect(
            Collectors.joining(
                "\\strut\\\\{}", label ? "\\shortstack[l]{" : "\\shortstack[r]{", "\\strut}"));
  }

  /** The series b has the digits of the plain one's width, so bold values stay aligned. */
  private static String cell(TextTable.Cell cell, boolean wraps, boolean number) {
    if (wraps) {
      return "\\raggedright\\let\\\\\\tabularnewline " + breakable(cell.text());
    }
    String text =
        number ? escape(cell.text()).replaceFirst("^-(?=\\d)", "\\$-\\$") : escape(cell.text());

    return cell.bold() ? "{\\fontseries{b}\\selectfont " + text + "}" : text;
  }

  /** A spec or a path has no spaces, so a line may also end after a mark, or within a long word. */
  private static String breakable(String text) {
    return PIECE
        .matcher(text)
        .results()
        .map(piece -> escape(piece.group()))
        .collect(Collectors.joining("\\allowbreak{}"));
  }

  /**
   * The empty group keeps a leading [ or * from being read as an option of the line break before.
   */
  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ", "{}", " \\\\\n"));
  }

  /**
   * Beyond Latin letters and these symbols, pdflatex knows no character, so the code point is
   * shown.
   */
  private static String escape(String text) {
    return Text.printable(text)
        .codePoints()
        .mapToObj(
            c ->
                SYMBOLS.getOrDefault(
                    c,
                    c < 0x7F || (c >= 0xC0 && c <= 0xFF)
                        ? Character.toString(c)
                        : Text.format("{[U+%04X]}", c)))
        .collect(Collectors.joining());
  }
}

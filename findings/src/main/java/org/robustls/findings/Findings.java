package org.robustls.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The summaries of a whole run. */
public record Findings(Manifest manifest, List<CellRows> cells, List<Standing> standings) {
  private static final Pattern NO_SHARE =
      Pattern.compile("share\\s*=\\s*(0+\\.?0*|\\.0+)\\s*(,|\\)|$)");

  /**
   * The best is the estimator of least mean risk among those with the fewest failures, oracles
   * aside.
   */
  public record CellRows(Manifest.Cell cell, List<Row> rows, Row best) {
    /** From each series' risks, with NaN for a failed fit. */
    public static CellRows of(Manifest.Cell cell, List<Row.Tally> tallies, double[][] risks) {
      int best =
          IntStream.range(0, risks.length)
              .boxed()
              .min(
                  Comparator.<Integer, Boolean>comparing(k -> cell.series().get(k).oracle())
                      .thenComparingInt(k -> tallies.get(k).failures())
                      .thenComparingDouble(
                          k -> Arrays.stream(risks[k]).filter(risk -> !Double.isNaN(risk)).sum()))
              .orElseThrow();
      int mostFailures = Math.min(tallies.get(best).failures(), risks[best].length - 1);
      List<Row> rows = new ArrayList<>();
      for (int k = 0; k < risks.length; k++) {
        Verdict verdict =
            cell.series().get(k).oracle()
                ? Verdict.ORACLE
                : tallies.get(k).failures() > mostFailures
                    ? Verdict.LEFT_OUT
                    : k == best ? Verdict.BEST : Verdict.of(risks[k], risks[best]);
        rows.add(
            Row.of(
                cell,
                cell.series().get(k),
                tallies.get(k),
                risks[k],
                risks[cell.baseline()],
                risks[best],
                verdict));
      }
      return new CellRows(cell, rows, rows.get(best));
    }

    private List<Object> outcome() {
      return List.of(
          cell.n(),
          rows.stream().map(row -> List.of(row.estimator(), row.risk(), row.median())).toList());
    }

    public Optional<Row> row(String estimator) {
      return rows.stream().filter(row -> row.estimator().equals(estimator)).findFirst();
    }
  }

  public static Findings of(Manifest manifest, List<CellRows> cells) {
    return new Findings(
        manifest,
        cells,
        Standing.of(
            distinct(cells).stream()
                .flatMap(cell -> cell.rows.stream())
                .filter(row -> !row.series().oracle())));
  }

  /** The cells that the standings count. */
  public List<CellRows> distinctCells() {
    return distinct(cells);
  }

  /**
   * A sweep of each contamination starts at the clean cell, so that can be there many times. A
   * plugin may mean anything by its share, so the risks must be the same too.
   */
  private static List<CellRows> distinct(List<CellRows> cells) {
    Map<List<Object>, String> clean = new HashMap<>();
    List<CellRows> distinct = new ArrayList<>();
    for (CellRows rows : cells) {
      String contamination = rows.cell.contamination();
      String first =
          contamination.isEmpty() || NO_SHARE.matcher(contamination).find()
              ? clean.putIfAbsent(rows.outcome(), contamination)
              : null;
      if (first == null || (first.isEmpty() && contamination.isEmpty())) {
        distinct.add(rows);
      }
    }
    return distinct;
  }

  public Stream<Row> rows() {
    return cells.stream().flatMap(cell -> cell.rows.stream());
  }

  public List<String> estimators() {
    return rows().map(Row::name).distinct().toList();
  }

  public List<String> metrics() {
    return manifest.cells().stream()
        .flatMap(cell -> cell.metrics().stream())
        .map(Manifest.MetricRow::metric)
        .distinct()
        .toList();
  }
}

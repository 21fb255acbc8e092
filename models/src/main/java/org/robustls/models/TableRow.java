package org.robustls.models;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * All that a table shows of one coefficient.
 *
 * @param leastSquares its estimate by {@link FittedModel#leastSquares}, or NaN
 * @param borrowed whether the error and the test are of that estimate
 */
record TableRow(Coefficient coefficient, Significance test, double leastSquares, boolean borrowed) {
  static List<TableRow> of(FittedModel fitted) {
    List<Coefficient> rows = fitted.coefficients();
    List<Significance> tests = fitted.significance();
    Optional<List<TableRow>> theirs = fitted.leastSquares().map(TableRow::of);
    return IntStream.range(0, rows.size())
        .mapToObj(
            j ->
                new TableRow(
                    rows.get(j),
                    tests.get(j),
                    theirs.map(all -> all.get(j).coefficient.estimate()).orElse(Double.NaN),
                    theirs.filter(all -> all.get(j).test.equals(tests.get(j))).isPresent()))
        .toList();
  }
}

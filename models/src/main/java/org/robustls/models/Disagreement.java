package org.robustls.models;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.estimators.Influence;

/**
 * A coefficient that lies over one standard error from that of least squares.
 *
 * @param name the coefficient's name
 * @param standardErrors how far, in those of least squares
 * @param lines of the rows that pull least squares away most, the strongest first; at most ten
 * @param share of the difference that they account for; above one if other rows pull back
 */
public record Disagreement(String name, double standardErrors, List<Integer> lines, double share) {
  private static final int MOST_LINES = 10;
  private static final double MOST_OF_IT = 0.9;

  static List<Disagreement> between(FittedModel ours, FittedModel leastSquares) {
    List<String> names = ours.matrix().names();
    double[] gaps = Vectors.minus(leastSquares.fit().coefficients(), ours.fit().coefficients());
    Supplier<Optional<Influence>> influence = Suppliers.memoize(leastSquares.fit()::influence);
    List<Disagreement> found = new ArrayList<>();
    for (Coefficient row : leastSquares.coefficients()) {
      int j = names.indexOf(row.name());
      if (j >= 0 && Math.abs(gaps[j]) > row.standardError()) {
        influence.get().ifPresent(rows -> found.add(of(ours, row, gaps[j], rows.on(j))));
      }
    }
    found.sort(Comparator.comparingDouble(one -> -one.standardErrors));
    return List.copyOf(found);
  }

  /** A row accounts for the part of its effect on least squares that our weight takes away. */
  private static Disagreement of(
      FittedModel ours, Coefficient theirs, double gap, double[] effects) {
    double[] copies = ours.matrix().problem().copies();
    double[] kept =
        ours.fit()
            .weights()
            .filter(weights -> Doubles.min(weights) < 1)
            .orElseGet(() -> new double[effects.length]);
    double[] shares =
        Vectors.generate(effects.length, i -> copies[i] * effects[i] * (1 - kept[i]) / gap);
    List<Integer> lines = new ArrayList<>();
    double share = 0;
    for (int row :
        IntStream.range(0, shares.length)
            .filter(i -> shares[i] > 0)
            .boxed()
            .collect(
                Comparators.greatest(
                    MOST_LINES, Comparator.comparingDouble((Integer i) -> shares[i])))) {
      if (share < MOST_OF_IT) {
        lines.add(ours.matrix().line(row));
        share += shares[row];
      }
    }
    return new Disagreement(
        theirs.name(), Math.abs(gap) / theirs.standardError(), List.copyOf(lines), share);
  }
}

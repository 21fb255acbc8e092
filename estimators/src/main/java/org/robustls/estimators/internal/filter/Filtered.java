package org.robustls.estimators.internal.filter;

import com.google.auto.service.AutoService;
import com.google.common.collect.Sets;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Pensia, Jog and Loh's filter. T times, take the top eigenvector v of the remaining features'
 * covariance and remove one row, with probability in proportion to ⟨v, x − x̄⟩². Then fit any
 * estimator.
 */
public record Filtered(Estimator estimator, double share, Optional<Integer> rows)
    implements Estimator {
  @Override
  public Fit fit(DataSet data, RandomStream random) {
    ColumnSpace.require(data.dimension());
    long removals = rows.isPresent() ? rows.get() : Math.round(share * data.rows());
    if (removals >= data.rows()) {
      throw new InvalidInputException(
          "cannot filter " + removals + " of " + Text.count(data.rows(), "row"));
    }
    RetainedRows retained = new RetainedRows(data);
    for (long removal = 0; removal < removals; removal++) {
      double[] scores = RetainedRows.outlyingness(retained.data().columns(), retained.count());
      if (Vectors.sum(scores) == 0) {
        break;
      }
      int drawn = inProportion(scores, random);
      retained.keep(place -> place != drawn);
    }
    DataSet rest = retained.data();
    Fit fit = estimator.fit(rest, random);
    fit.fault(rest)
        .ifPresent(
            fault -> {
              throw new ExplainedFailure("the estimator after the filter " + fault);
            });
    return retained.spread(fit);
  }

  private static int inProportion(double[] scores, RandomStream random) {
    double left = random.nextUniform() * Vectors.sum(scores);
    int place = 0;
    for (; place < scores.length - 1 && left >= scores[place]; place++) {
      left -= scores[place];
    }
    return place;
  }

  /** The filter sees only the features, but in their own units. */
  @Override
  public Set<Trait> traits() {
    return Sets.intersection(
            estimator.traits(),
            Set.of(Trait.RECOVERS_NOISELESS, Trait.REGRESSION_EQUIVARIANT, Trait.SCALE_EQUIVARIANT))
        .immutableCopy();
  }

  @Override
  public String environment() {
    return estimator.environment();
  }

  @Override
  public void prepare() {
    estimator.prepare();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Estimator> THEN =
        Parameter.plugin("estimator", Estimator.KIND, "what is fitted to the remaining rows")
            .withDefault("huber");
    private static final Parameter<Double> SHARE =
        Parameter.number(
                "share",
                Range.atLeast(0).below(1),
                "the share of the rows removed; take 1.5 times that thought corrupt")
            .withDefault("0.05");
    private static final Parameter<Integer> ROWS =
        Parameter.integer("rows", 0, 100_000_000, "the number removed, in place of a share")
            .optional();

    public Plugin() {
      super(
          "filtered",
          "Removes rows that stretch the features' covariance, then fits any estimator",
          THEN,
          SHARE,
          ROWS);
    }

    @Override
    public Estimator create(Arguments arguments) {
      if (arguments.get(THEN).traits().contains(Trait.ORACLE)) {
        throw new InvalidInputException(
            "the estimator inside cannot be an oracle; put that one outside");
      }
      return new Filtered(arguments.get(THEN), arguments.get(SHARE), arguments.find(ROWS));
    }
  }
}

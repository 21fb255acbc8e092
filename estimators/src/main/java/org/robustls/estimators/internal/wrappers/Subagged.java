package org.robustls.estimators.internal.wrappers;

import com.google.auto.service.AutoService;
import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;

/**
 * The mean of any estimator's fits to subsamples drawn without replacement (Bühlmann and Yu, 2002),
 * or with (Breiman, 1996).
 */
public record Subagged(Estimator estimator, double share, int count, boolean replace)
    implements ProblemEstimator {
  @Override
  public Fit fit(Problem problem, RandomStream random) {
    int n = problem.unweighted().rows();
    int size = (int) Math.max(1, Math.round(share * n));
    double[] mean = new double[problem.data().dimension()];
    Set<String> warnings = new LinkedHashSet<>();
    Set<Fit.Status> statuses = EnumSet.noneOf(Fit.Status.class);
    Optional<String> estimand = Optional.empty();
    for (int k = 0; k < count; k++) {
      Fit part =
          Wrapped.fit(
              estimator, problem.select(Resampling.subsample(n, size, replace, random)), random);
      Vectors.addScaled(mean, 1.0 / count, part.coefficients());
      warnings.addAll(part.warnings());
      statuses.add(part.status());
      estimand = part.estimand();
    }
    Fit fit = estimand.map(Fit.of(mean)::withEstimand).orElseGet(() -> Fit.of(mean));
    for (String warning : warnings) {
      fit = fit.withWarning("in a subsample: " + warning);
    }
    return fit.withStatus(
        statuses.contains(Fit.Status.NOT_CONVERGED)
            ? Fit.Status.NOT_CONVERGED
            : Fit.Status.CONVERGED);
  }

  /** A subsample may miss a category, and then its solution of least norm is not equivariant. */
  @Override
  public Set<Trait> traits() {
    return Sets.intersection(
            estimator.traits(),
            Set.of(Trait.SCALE_EQUIVARIANT, Trait.AIMS_AT_MEAN, Trait.INTERCEPT_ONLY, Trait.ORACLE))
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
    private static final Parameter<Estimator> ESTIMATOR =
        Parameter.plugin("estimator", Estimator.KIND, "what is fitted to each subsample");
    private static final Parameter<Double> SIZE =
        Parameter.number("size", Range.above(0).atMost(1), "the share of the rows in a subsample")
            .withDefault("0.5");
    private static final Parameter<Integer> COUNT =
        Parameter.integer("subsamples", 1, 1_000_000, "their number").withDefault("100");
    private static final Parameter<Boolean> REPLACE =
        Parameter.flag("replace", "whether rows are drawn with replacement, as in bagging")
            .withDefault("false");

    public Plugin() {
      super(
          "subagged",
          "Any estimator, averaged over random subsamples",
          ESTIMATOR,
          SIZE,
          COUNT,
          REPLACE);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Subagged(
          arguments.get(ESTIMATOR),
          arguments.get(SIZE),
          arguments.get(COUNT),
          arguments.get(REPLACE));
    }

    @Override
    public List<String> examples() {
      return List.of("subagged:estimator=huber,subsamples=5");
    }
  }
}

package org.robustls.estimators.internal.l1;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.Influence;
import org.robustls.estimators.internal.CaseWeights;
import org.robustls.estimators.internal.Linearisation;
import org.robustls.estimators.internal.Scores;
import org.robustls.estimators.internal.WeightedEstimator;
import org.robustls.estimators.internal.WorkingProblem;
import org.robustls.estimators.internal.irls.Irls;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.Trait;

/**
 * Quantile regression (Koenker and Bassett, 1978), solved exactly. Its covariance is Powell's
 * (1991) τ(1 − τ)H⁻¹XᵀXH⁻¹, where H weighs the rows by a Gaussian kernel of their residuals, as R's
 * {@code summary.rq} does with {@code se = "ker"}.
 */
public final class Quantile extends WeightedEstimator {
  static final Parameter<Double> LEVEL =
      Parameter.number("level", Range.atLeast(1e-4).atMost(1 - 1e-4), "the quantile")
          .withDefault("0.5");

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /**
   * With fewer rows beyond the quantile for each coefficient, the normal limit is not to be
   * trusted.
   */
  private static final double FEW_BEYOND = 5;

  private final double level;

  Quantile(double level) {
    this.level = level;
  }

  @Override
  protected Fit fit(Problem given, CaseWeights cases, RandomStream random) {
    if (given.has(RowWeights.Meaning.FREQUENCY)) {
      // Too many to repeat, and the kernel's bandwidth would need the repeated rows.
      return aimedAt(level, new LeastAbsoluteDeviations(level).fit(given, random));
    }
    DataSet data =
        cases.problem().isPresent()
            ? LeastAbsoluteDeviations.timesWeights(given)
            : scaledRows(given);
    Fit fit = aimedAt(level, new LeastAbsoluteDeviations(level).fit(data, random));
    double[] residuals = data.residuals(fit.coefficients());
    if (fit.status() == Fit.Status.EXACT_FIT) {
      return fit;
    }
    double beyond = Math.min(level, 1 - level) * data.rows();
    Fit warned =
        beyond < FEW_BEYOND * data.dimension()
            ? fit.withWarning(
                "only about "
                    + Text.count(Math.round(beyond), "row")
                    + " lie beyond this quantile, too few for its intervals to be trusted")
            : fit;
    double[] typical = Vectors.filled(data.rows(), Math.sqrt(level * (1 - level)));
    double zero = Irls.TIGHT * fit.scale().orElseThrow();
    double[] signs = Vectors.generate(data.rows(), i -> residuals[i] < -zero ? level - 1 : level);
    return warned
        .withSandwich(
            "Powell's kernel sandwich", () -> influence(data, residuals, typical).covariance(0))
        .withInfluence(() -> influence(data, residuals, signs));
  }

  @Override
  protected WeightRule weightRule() {
    return WeightRule.REPEATED_CASES;
  }

  public static Fit aimedAt(double level, Fit fit) {
    return level == 0.5 ? fit : fit.withEstimand("the " + Text.exact(level) + " quantile");
  }

  private Influence influence(DataSet data, double[] residuals, double[] scores) {
    double width = bandwidth(residuals);
    WorkingProblem problem = new WorkingProblem(data);
    double[] densities =
        Vectors.generate(residuals.length, i -> NORMAL.density(residuals[i] / width) / width);
    return Linearisation.of(problem, new Scores(scores, densities)).influence(problem);
  }

  /** Hall and Sheather's (1988) for a 95% interval, carried from levels to the residuals' unit. */
  private double bandwidth(double[] residuals) {
    int n = residuals.length;
    double z = NORMAL.inverseCumulativeProbability(level);
    double reach =
        Math.cbrt(
            Math.pow(NORMAL.inverseSurvivalProbability(0.025) * NORMAL.density(z), 2)
                * 1.5
                / (2 * z * z + 1)
                / n);
    while (reach >= Math.min(level, 1 - level)) {
      reach /= 2;
    }
    double[] sorted = Arrays.stream(residuals).sorted().toArray();
    double deviation =
        Vectors.norm(Vectors.minus(residuals, Vectors.filled(n, Vectors.sum(residuals) / n)))
            / Math.sqrt(n - 1.0);
    double quartiles =
        (Selection.quantileOfSorted(sorted, 0.75) - Selection.quantileOfSorted(sorted, 0.25))
            / 1.34;
    return (NORMAL.inverseCumulativeProbability(level + reach)
            - NORMAL.inverseCumulativeProbability(level - reach))
        * (quartiles > Irls.TIGHT * deviation ? Math.min(deviation, quartiles) : deviation);
  }

  @Override
  public Set<Trait> traits() {
    return Trait.equivariant();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {

    public Plugin() {
      super("quantile", "A conditional quantile, solved exactly", LEVEL);
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Quantile(arguments.get(LEVEL));
    }

    @Override
    public List<String> examples() {
      return List.of("quantile", "quantile:level=0.9");
    }
  }
}

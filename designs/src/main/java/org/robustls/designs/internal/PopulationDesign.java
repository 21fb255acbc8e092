package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.RowWeights;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.linear.ScaledRows;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.noise.spi.NoiseModel;

/**
 * A table as the distribution itself: rows are drawn with replacement, so θ* and the risk are
 * exact.
 */
public final class PopulationDesign implements Design {

  private final DataSet table;
  private final List<String> warnings;
  private final double[] best;
  private final double[][] root;

  /** The running sum of the rows' chances; none if they are equal. */
  private final double[] cumulative;

  /** The table whose plain moments are those of the distribution. */
  private final DataSet scaled;

  /** Frequency and sampling weights are the rows' chances; precision weights scale them by √w. */
  public PopulationDesign(ModelMatrix matrix) {
    if (!matrix.problem().fixedEffects().isEmpty()) {
      throw new InvalidInputException(
          "only fit absorbs fixed effects; write + factor(COLUMN) in place of | COLUMN");
    }
    Optional<double[]> weights =
        matrix.weights().map(given -> ScaledRows.withMeanOne(given.of(matrix.data())));
    boolean chances =
        matrix
            .weights()
            .filter(given -> given.meaning() != RowWeights.Meaning.PRECISION)
            .isPresent();
    scaled =
        weights
            .map(values -> ScaledRows.of(matrix.data(), ScaledRows.roots(values)))
            .orElse(matrix.data());
    table = chances ? matrix.data() : scaled;
    cumulative = chances ? weights.orElseThrow() : new double[0];
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
    warnings = matrix.warnings();
    ColumnSpace space = new ColumnSpace(scaled);
    if (space.rank() == 0) {
      throw new InvalidInputException("every feature is zero");
    }
    best = space.original(space.leastSquares());
    // From the orthogonalised columns: Q itself has lost the digits of a column with a large
    // offset.
    double[][] upper = Vectors.transpose(space.factor().lower());
    root =
        Arrays.stream(
                Vectors.diagonal(Vectors.filled(table.dimension(), 1 / Math.sqrt(table.rows()))))
            .map(unit -> Vectors.times(upper, space.working(unit)))
            .toArray(double[][]::new);
  }

  @Override
  public Optional<DataSet> population() {
    return cumulative.length == 0 ? Optional.of(table) : Optional.empty();
  }

  @Override
  public OptionalInt tableRows() {
    return OptionalInt.of(table.rows());
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Optional<double[][]> gramRoot() {
    return Optional.of(Vectors.copy(root));
  }

  @Override
  public int dimension() {
    return table.dimension();
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    return table.select(IntStream.range(0, n).map(i -> row(random)).toArray());
  }

  private int row(RandomStream random) {
    if (cumulative.length == 0) {
      return random.nextInt(table.rows());
    }
    int found =
        Arrays.binarySearch(cumulative, random.nextUniform() * cumulative[cumulative.length - 1]);
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public double[][] gram() {
    return Columns.crossProducts(root, null, root[0].length);
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    return best.clone();
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return Math.pow(Vectors.norm(scaled.residuals(best)), 2) / table.rows();
  }

  @Override
  public boolean takesNoise() {
    return false;
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    private static final Parameter<String> TARGET =
        Parameter.text("target", "the column to predict").optional();
    private static final Parameter<String> FORMULA =
        Parameter.text(
                "formula", "as fit's --formula, in double quotes, in place of target and features")
            .optional();
    private static final Parameter<String> WEIGHTS =
        Parameter.text(
                "weights",
                "a column of weights: the rows' chances or, for precisions, their scale squared")
            .optional();
    private static final Parameter<String> WEIGHT_KIND =
        Parameter.text("weight-kind", "frequency, precision or sampling").optional();

    public Plugin() {
      super(
          "population",
          "Rows drawn with replacement from a table; takes no noise",
          TableParameters.with(TARGET, FORMULA, WEIGHTS, WEIGHT_KIND));
    }

    @Override
    public Design create(Arguments arguments) {
      ModelDefinition definition = definition(arguments);
      return new PopulationDesign(
          ModelMatrix.of(TableParameters.read(arguments, definition.readOptions()), definition));
    }

    private static ModelDefinition definition(Arguments arguments) {
      String features = arguments.get(TableParameters.FEATURES);
      boolean intercept = arguments.get(TableParameters.INTERCEPT);
      Optional<String> formula = arguments.find(FORMULA);
      if (formula.isPresent()
          ? arguments.find(TARGET).isPresent() || !features.equals(".") || !intercept
          : arguments.find(TARGET).isEmpty()) {
        throw new InvalidInputException(
            "target is required, or else a formula in place of target, features and intercept");
      }
      if (arguments.find(WEIGHTS).isPresent() != arguments.find(WEIGHT_KIND).isPresent()) {
        throw new InvalidInputException("weights and weight-kind must be given together");
      }
      ModelDefinition plain =
          formula
              .map(ModelDefinition::ofFormula)
              .orElseGet(
                  () -> ModelDefinition.of(arguments.get(TARGET), List.of(features), intercept));
      return arguments
          .find(WEIGHTS)
          .map(
              column ->
                  plain.withWeights(column, RowWeights.Meaning.of(arguments.get(WEIGHT_KIND))))
          .orElse(plain);
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }
}

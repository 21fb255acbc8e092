package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.noise.spi.NoiseModel;

/**
 * The rows of a table as fixed features, with Y = ⟨θ, φ⟩ + σW·exp(hξ) for the first that varies,
 * standardised.
 */
public final class FixedDesign implements Design {
  /** Q and its root are those of the table as a population. */
  private final PopulationDesign population;

  private final DataSet table;
  private final double[] theta;
  private final double sigma;
  private final double[] factors;

  /** The least-squares fit of those factors, which absorbs a noise's mean. */
  private final double[] absorbed;

  private FixedDesign(ModelMatrix matrix, Arguments arguments) {
    population = new PopulationDesign(matrix);
    table = matrix.data();
    theta = TrueCoefficients.of(arguments, table.dimension());
    sigma = arguments.get(DesignKinds.SIGMA);
    factors = factors(table, arguments.get(TrueCoefficients.SPREAD));
    ColumnSpace space = new ColumnSpace(table.withResponse(factors));
    absorbed = space.original(space.leastSquares());
  }

  private static double[] factors(DataSet table, double spread) {
    for (double[] column : table.columns()) {
      Stats stats = Stats.of(column);
      if (stats.min() < stats.max()) {
        return Vectors.generate(
            column.length,
            i ->
                Math.exp(
                    spread * (column[i] - stats.mean()) / stats.populationStandardDeviation()));
      }
    }
    return Vectors.filled(table.rows(), 1);
  }

  @Override
  public int dimension() {
    return table.dimension();
  }

  @Override
  public OptionalInt fixedRows() {
    return OptionalInt.of(table.rows());
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    int[] rows = IntStream.range(0, n).map(i -> i % table.rows()).toArray();
    DataSet drawn =
        TrueCoefficients.sample(
            Vectors.gather(table.columns(), rows),
            theta,
            sigma,
            noise,
            i -> factors[rows[i]],
            n,
            random);
    return table.hasFreeIntercept()
        ? DataSet.ofColumns(Arrays.copyOfRange(drawn.columns(), 1, dimension()), drawn.response())
            .withIntercept()
        : drawn;
  }

  @Override
  public double[][] gram() {
    return population.gram();
  }

  @Override
  public Optional<double[][]> gramRoot() {
    return population.gramRoot();
  }

  @Override
  public List<String> warnings() {
    return population.warnings();
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    return Vectors.step(theta, sigma * noise.mean(), absorbed);
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    double[] unexplained = table.withResponse(factors).residuals(absorbed);
    return (RawMoments.product(sigma * sigma * Vectors.dot(factors, factors), noise.variance())
            + Math.pow(sigma * noise.mean() * Vectors.norm(unexplained), 2))
        / table.rows();
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    public Plugin() {
      super(
          "fixed",
          "The same features, from a table, in every sample; n is its rows or a multiple",
          TableParameters.with(DesignKinds.SIGMA, TrueCoefficients.THETA, TrueCoefficients.SPREAD));
    }

    @Override
    public Design create(Arguments arguments) {
      return new FixedDesign(
          ModelMatrix.ofFeatures(
              TableParameters.read(arguments, ReadOptions.DETECT),
              List.of(arguments.get(TableParameters.FEATURES)),
              arguments.get(TableParameters.INTERCEPT)),
          arguments);
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }
}

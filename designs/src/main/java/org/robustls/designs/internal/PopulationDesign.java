package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.linear.ColumnSpace;
import org.robustls.core.internal.linear.Columns;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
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

  public PopulationDesign(ModelMatrix matrix) {

    table = matrix.data();
    warnings = matrix.warnings();
    ColumnSpace space = new ColumnSpace(table);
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
    return Optional.of(table);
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
    return table.select(IntStream.range(0, n).map(i -> random.nextInt(table.rows())).toArray());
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
    return Math.pow(Vectors.norm(table.residuals(best)), 2) / table.rows();
  }

  @Override
  public boolean takesNoise() {
    return false;
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    private static final Parameter<String> TARGET =
        Parameter.text("target", "the column to predict");

    public Plugin() {
      super(
          "population",
          "Rows drawn with replacement from a table; takes no noise",
          TableParameters.with(TARGET));
    }

    @Override
    public Design create(Arguments arguments) {
      Table table = TableParameters.read(arguments, List.of(arguments.get(TARGET)));
      return new PopulationDesign(
          ModelMatrix.of(
              table,
              arguments.get(TARGET),
              List.of(arguments.get(TableParameters.FEATURES)),
              arguments.get(TableParameters.INTERCEPT)));
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }
}

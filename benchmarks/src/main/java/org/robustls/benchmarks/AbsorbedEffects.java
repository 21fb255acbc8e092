package org.robustls.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;
import org.robustls.models.Coefficient;
import org.robustls.models.Regressor;
import org.robustls.noise.spi.NoiseModel;

/**
 * Times fits with two absorbed factors and clustered errors against fixest's least squares, from a
 * table in memory and on every core. It exits with 1 unless {@code ols} gives fixest's numbers.
 */
final class AbsorbedEffects {
  private static final int FEATURES = 5;
  private static final double SAME = 1e-6;

  private record Size(int rows, int firms, int years) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(1_000_000, 100_000, 1000),
          new Size(100_000, 10_000, 1000),
          new Size(1_000_000, 10_000, 100),
          new Size(1_000_000, 100_000, 10_000));

  private AbsorbedEffects() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    TextTable table =
        new TextTable(
            3, "rows", "levels", "ours", "ours, ms", "feols, ms", "ours / feols", "heap / data");
    boolean sound = true;
    for (Size size : SIZES) {
      DataSet panel = panel(size);
      List<double[]> theirs =
          R.time("feols", List.of(panel), Runtime.getRuntime().availableProcessors());
      for (String spec :
          args.length > 0
              ? List.of(args)
              : List.of("ols", "huber", "tukey", "adaptive-huber", "auto")) {
        Function<DataSet, double[]> job = data -> estimatesAndErrors(spec, data);
        double[] result = job.apply(panel);
        sound &=
            !spec.equals("ols")
                || IntStream.range(0, result.length)
                    .allMatch(j -> Math.abs(result[j] / theirs.get(1)[j] - 1) < SAME);
        Workload.millisOf(job, List.of(panel), 1);
        double ours = Workload.millisOf(job, List.of(panel), 2);
        table.add(
            "" + size.rows,
            size.firms + " and " + size.years,
            spec,
            Text.rounded(ours, 3),
            Text.rounded(theirs.get(0)[0], 3),
            Text.rounded(ours / theirs.get(0)[0], 2),
            Text.rounded(
                Scaling.heapOverData(() -> Workload.millisOf(job, List.of(panel), 0), panel), 2));
      }
    }
    System.out.print(table.markdown() + (sound ? "" : "OLS DIFFERS FROM FIXEST.\n"));
    System.exit(sound ? 0 : 1);
  }

  /**
   * The two factors come first. Levels are drawn at random, and the noise is Student's t with 3
   * degrees of freedom.
   */
  private static DataSet panel(Size size) {
    RandomStream random = RandomStream.of(1);
    NoiseModel noise = Workload.PLUGINS.create(NoiseModel.KIND, "student-t:df=3");
    double[][] columns = new double[2 + FEATURES][];
    double[] firm = Vectors.generate(size.rows, i -> random.nextInt(size.firms));
    double[] year = Vectors.generate(size.rows, i -> random.nextInt(size.years));
    double[] response =
        Vectors.generate(
            size.rows, i -> Math.sin(firm[i]) + Math.cos(year[i]) + noise.sample(random));
    columns[0] = firm;
    columns[1] = year;
    for (int j = 2; j < columns.length; j++) {
      columns[j] = Vectors.generate(size.rows, i -> Math.sin(firm[i]) + random.nextGaussian());
      Vectors.addScaled(response, 1, columns[j]);
    }
    return DataSet.ofColumns(columns, response);
  }

  private static double[] estimatesAndErrors(String spec, DataSet panel) {
    List<String> names =
        Stream.of(
                Stream.of("firm", "year"),
                IntStream.range(0, FEATURES).mapToObj(j -> "x" + j),
                Stream.of("y"))
            .flatMap(some -> some)
            .toList();
    List<Coefficient> rows =
        Regressor.of(spec)
            .fit(
                ModelMatrix.of(
                    Table.of(names, Vectors.append(panel.columns(), panel.response())),
                    ModelDefinition.ofFormula("y ~ . | firm + year").withClusters(List.of("firm"))))
            .coefficients();
    return DoubleStream.concat(
            rows.stream().mapToDouble(Coefficient::estimate),
            rows.stream().mapToDouble(Coefficient::standardError))
        .toArray();
  }
}

package org.robustls.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.PenaltyPath;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;

/**
 * Times us against compiled peers on wide data, one thread each, and exits with 1 if an objective
 * of ours is worse. The arguments choose races by the start of their names.
 */
final class Peers {
  private static final double TOLERANCE = 1.0001;
  private static final int SUPPORT = 10;
  private static final int LEVELS = 200;

  /** With this penalty the fit costs nothing, and its path is all that is timed. */
  private static final String PATH = ":penalty=1e99";

  private record Race(
      String spec, int rows, int features, String peer, double floor, double goal) {}

  private static final List<Race> RACES =
      List.of(
          new Race("ols", 5000, 500, "cholesky", 0.9, 0.6),
          new Race("ols", 8000, 2000, "cholesky", 0.9, 0.6),
          new Race("adaptive-huber", 5000, 500, "cholesky", 0.9, 0.6),
          new Race("adaptive-huber", 8000, 2000, "cholesky", 0.9, 0.6),
          new Race("smoothed-quantile", 5000, 500, "conquer", 1, 0.5),
          new Race("smoothed-quantile", 100_000, 20, "conquer", 1, 0.5),
          new Race("ols", 100, 1000, "svd", 1, 0.3),
          new Race("ridge", 100, 1000, "svd", 0.5, 0.3),
          new Race("lasso" + PATH, 200, 2000, "glmnet", 1, 0.5),
          new Race("lasso", 200, 2000, "cv.glmnet", 1, 0.5),
          new Race("lasso" + PATH, 10_000, 500, "glmnet", 1, 0.5),
          new Race("lasso", 10_000, 500, "cv.glmnet", 1, 0.5),
          new Race("huber-lasso" + PATH, 200, 2000, "glmnet", 4, 2),
          new Race("mm", 2000, LEVELS + 2, "lmrob", 0.5, 0.1));

  private Peers() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    TextTable table =
        new TextTable(
            3,
            "ours",
            "size",
            "peer",
            "ours, ms",
            "peer, ms",
            "ours / peer",
            "floor",
            "goal",
            "objective, ours / peer");
    boolean sound = true;
    for (Race race : RACES) {
      if (args.length > 0 && Arrays.stream(args).noneMatch(race.spec::startsWith)) {
        continue;
      }
      DataSet data = sample(race);
      Estimator estimator = Estimators.of(race.spec);
      Function<DataSet, double[]> job =
          sample ->
              race.spec.endsWith(PATH)
                  ? estimator.fit(sample).path().orElseThrow().penalties()
                  : estimator.fit(sample).coefficients();
      Workload.millisOf(job, List.of(data), 2);
      double ours = Workload.millisOf(job, List.of(data), 1.5);
      List<double[]> theirs = R.time(race.peer, List.of(data));
      double ratio = objectiveRatio(race, data, theirs.get(1));
      sound &= !(ratio > TOLERANCE);
      table.add(
          race.spec.replace(PATH, ", a path"),
          race.rows + " × " + race.features,
          race.peer,
          Text.rounded(ours, 3),
          Text.rounded(theirs.get(0)[0], 3),
          Text.rounded(ours / theirs.get(0)[0], 2),
          Text.exact(race.floor),
          Text.exact(race.goal),
          Text.rounded(ratio, 7));
    }
    System.out.print(table.markdown() + (sound ? "" : "AN OBJECTIVE IS WORSE THAN THE PEER'S.\n"));
    System.exit(sound ? 0 : 1);
  }

  /**
   * Normal features, ten of which count, an intercept, and Student's t with 3 degrees of freedom.
   */
  private static DataSet sample(Race race) {
    RandomStream random = RandomStream.of(1);
    NoiseModel noise = Workload.PLUGINS.create(NoiseModel.KIND, "student-t:df=3");
    double[][] columns = new double[race.features][];
    Arrays.setAll(columns, j -> random.nextGaussians(race.rows));
    if (race.peer.equals("lmrob")) {
      int[] levels = IntStream.range(0, race.rows).map(i -> random.nextInt(LEVELS)).toArray();
      IntStream.range(1, LEVELS)
          .forEach(
              level ->
                  columns[level + 2] =
                      Vectors.generate(race.rows, i -> levels[i] == level ? 1 : 0));
    }
    double[] response = Vectors.generate(race.rows, i -> noise.sample(random));
    IntStream.range(0, SUPPORT).forEach(j -> Vectors.addScaled(response, 1, columns[j]));
    return DataSet.ofColumns(columns, response).withIntercept();
  }

  /** NaN where the peer solves another problem. */
  private static double objectiveRatio(Race race, DataSet data, double[] theirs) {
    return switch (race.spec.replace(PATH, "")) {
      case "ols" ->
          race.rows > race.features
              ? ratio("ols", data, theirs, Estimators.leastSquares(data))
              // Both pass through every row, so the norm of the slopes is what is minimised.
              : Vectors.norm(
                      Arrays.copyOfRange(
                          Estimators.leastSquares(data).coefficients(), 1, theirs.length))
                  / Vectors.norm(Arrays.copyOfRange(theirs, 1, theirs.length));
      case "mm" -> ratio("mm", data, theirs, Estimators.of("mm").fit(data));
      case "smoothed-quantile" -> {
        double bandwidth =
            Math.max(0.05, Math.pow((race.features + Math.log(race.rows)) / race.rows, 0.4));
        yield smoothedLoss(
                data,
                Estimators.of("smoothed-quantile:bandwidth=" + bandwidth).fit(data).coefficients(),
                bandwidth)
            / smoothedLoss(data, theirs, bandwidth);
      }
      case "lasso" -> {
        PenaltyPath path = Estimators.of("lasso" + PATH).fit(data).path().orElseThrow();
        int same =
            Vectors.where(
                path.penalties().length, k -> Math.abs(path.penalties()[k] / theirs[0] - 1) < 1e-6)[
                0];
        yield penalised(data, path.coefficients().get(same), theirs[0])
            / penalised(data, Arrays.copyOfRange(theirs, 1, theirs.length), theirs[0]);
      }
      default -> Double.NaN;
    };
  }

  private static double ratio(String name, DataSet data, double[] theirs, Fit ours) {
    return VersusR.objective(name, data, ours.coefficients(), ours)
        / VersusR.objective(name, data, theirs, ours);
  }

  private static double smoothedLoss(DataSet data, double[] coefficients, double bandwidth) {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return Arrays.stream(data.residuals(coefficients))
        .map(
            r ->
                r * (normal.cumulativeProbability(r / bandwidth) - 0.5)
                    + bandwidth * normal.density(r / bandwidth))
        .sum();
  }

  private static double penalised(DataSet data, double[] coefficients, double penalty) {
    int n = data.rows();
    double total = Math.pow(Vectors.norm(data.residuals(coefficients)), 2) / (2 * n);
    for (int j = 1; j < coefficients.length; j++) {
      double[] column = data.column(j);
      total +=
          penalty
              * Math.abs(coefficients[j])
              * Math.sqrt(Vectors.dot(column, column) / n - Math.pow(Vectors.sum(column) / n, 2));
    }
    return total;
  }
}

package org.robustls.experiments.internal.run;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.OutputFolder;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.OnUnitInterval;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.experiments.internal.store.ResultFolder;
import org.robustls.findings.Illustration;
import org.robustls.findings.Manifest;
import org.robustls.noise.spi.NoiseModel;

/** Draws and fits the samples of the paper's Figures 1 and 2, and keeps them with a run's fits. */
public final class Illustrations {
  private static final String FILE = ResultFolder.FIGURES;
  private static final int PANELS = 6;
  private static final int MOST_DRAWS = 1000;
  private static final int CURVE_POINTS = 200;

  private Illustrations() {}

  static List<Illustration> store(OutputFolder folder, Manifest manifest) {
    if (!manifest.published()) {
      return List.of();
    }
    Plugins plugins = Plugins.load();
    List<Illustration> figures =
        List.of(
            figure(1, plugins, "ts:d=10", "mixture:p=0.005,rho=0.4", 1000, manifest.seed()),
            figure(2, plugins, "ts:d=2", "heavy-tailed", 200, manifest.seed()));
    if (folder.file(FILE).isFree()) {
      folder.write(FILE, out -> out.write(new ObjectMapper().writeValueAsString(figures)));
    }
    return figures;
  }

  /** A folder of format 1 holds none, and gets them now. */
  public static List<Illustration> read(OutputFolder folder, Manifest manifest) {
    try {
      return manifest.published()
          ? List.of(
              new ObjectMapper()
                  .readValue(folder.path().resolve(FILE).toFile(), Illustration[].class))
          : List.of();
    } catch (IOException absentOrDamaged) {
      return store(folder, manifest);
    }
  }

  private static Illustration figure(
      int number, Plugins plugins, String designSpec, String noiseSpec, int n, long seed) {
    OnUnitInterval design = (OnUnitInterval) plugins.create(Design.KIND, designSpec);
    Risk risk = Risk.of(design, plugins.create(NoiseModel.KIND, noiseSpec));
    Estimator minMax = plugins.create(Estimator.KIND, "minmax");
    double[] grid = Vectors.generate(CURVE_POINTS + 1, k -> (double) k / CURVE_POINTS);
    DataSet truth = design.withoutNoise(grid);
    Function<Fit, Illustration.Curve> curve =
        fit ->
            new Illustration.Curve(
                Vectors.minus(truth.response(), truth.residuals(fit.coefficients())),
                risk.excess(fit.coefficients()));
    List<Illustration.Panel> panels = new ArrayList<>();
    for (int draw = 0; draw < MOST_DRAWS && panels.size() < PANELS; draw++) {
      DataSet sample =
          design.sample(n, risk.noise(), RandomStream.of(seed, "figure " + number, draw));
      Fit fit = minMax.fit(sample);
      double[] kept = fit.weights().orElseThrow();
      if (fit.rowsTrimmed() > 0) {
        panels.add(
            new Illustration.Panel(
                design.inputs(n, RandomStream.of(seed, "figure " + number, draw)),
                sample.response(),
                Vectors.where(n, i -> kept[i] == 0),
                curve.apply(Estimators.leastSquares(sample)),
                curve.apply(fit)));
      }
    }
    return new Illustration(
        number, designSpec + ", " + noiseSpec + ", n=" + n, grid, truth.response(), panels);
  }
}

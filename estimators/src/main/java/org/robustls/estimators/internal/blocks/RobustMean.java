package org.robustls.estimators.internal.blocks;

import java.util.Arrays;
import java.util.List;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Kernels;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.GeometricMedian;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.estimators.internal.Truncations;
import org.robustls.estimators.spi.TruncationFunction;

/** A robust mean of the rows' gradients: of all coordinates at once, or of each by itself. */
record RobustMean(Kind kind, int blocks, double trim, double delta) {
  static final Parameter<Double> TRIM =
      Parameter.number(
              "trim",
              Range.atLeast(0).below(0.5),
              "for the trimmed mean, the share cut at each end")
          .withDefault("0.05");

  private static final TruncationFunction PSI = new Truncations.Widest();

  enum Kind {
    GEOMETRIC,
    TRIMMED,
    CATONI,
    MEDIAN_OF_MEANS,
    PLAIN
  }

  static RobustMean of(Kind kind, Arguments arguments) {
    return new RobustMean(
        kind, Blocks.count(arguments), arguments.get(TRIM), arguments.get(Blocks.DELTA));
  }

  List<int[]> deal(int rows, RandomStream random) {
    return Resampling.subsamples(rows, Math.min(blocks, rows), random);
  }

  /** Of each column times the residuals. */
  double[] of(double[][] columns, double[] residuals, List<int[]> dealt) {
    double[][] blockMeans = Vectors.matrix(dealt.size(), columns.length);
    double[] coordinates = new double[columns.length];
    double[] terms = new double[residuals.length];
    for (int j = 0; j < columns.length; j++) {
      Kernels.ACTIVE.multiply(columns[j], residuals, 0, terms.length, terms);
      switch (kind) {
        case PLAIN -> coordinates[j] = Vectors.sum(terms) / terms.length;
        case TRIMMED -> coordinates[j] = trimmedMean(terms);
        case CATONI -> coordinates[j] = catoniMean(terms);
        case GEOMETRIC, MEDIAN_OF_MEANS -> {
          for (int k = 0; k < blockMeans.length; k++) {
            blockMeans[k][j] =
                Vectors.sum(Vectors.gather(terms, dealt.get(k))) / dealt.get(k).length;
          }
        }
      }
    }
    return switch (kind) {
      case GEOMETRIC -> GeometricMedian.of(blockMeans);
      case MEDIAN_OF_MEANS ->
          Arrays.stream(Vectors.transpose(blockMeans)).mapToDouble(Selection::median).toArray();
      default -> coordinates;
    };
  }

  /** The values beyond each cut count as the cut itself, as in Lugosi and Mendelson's estimate. */
  private double trimmedMean(double[] terms) {
    int n = terms.length;
    int cut = (int) (trim * n);
    double high = Selection.select(terms, n, n - 1 - cut);
    double low = Selection.select(terms, n - cut, cut);
    return (Arrays.stream(terms, cut, n - cut).sum() + cut * (low + high)) / n;
  }

  /** One step toward the root of Σψ((t − μ)/s) = 0, from μ = 0; at the fit's root the two agree. */
  private double catoniMean(double[] terms) {
    double scale =
        Vectors.sumOfMagnitudes(terms)
            / terms.length
            * Math.sqrt(terms.length / (-2 * Math.log(delta)));
    return scale == 0
        ? 0
        : scale * Arrays.stream(terms).map(term -> PSI.apply(term / scale)).sum() / terms.length;
  }
}

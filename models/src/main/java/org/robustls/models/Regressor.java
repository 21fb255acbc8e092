package org.robustls.models;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.internal.ExplainedFailure;
import org.robustls.core.internal.threads.Cores;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;

/** Fits tables with one estimator. Immutable. */
public final class Regressor {
  private static final int USUAL_RESAMPLES = 200;

  private final String spec;
  private final Estimator estimator;
  private final long seed;
  private final int resamples;
  private final Progress progress;

  private Regressor(String spec, Estimator estimator, long seed, int resamples, Progress progress) {
    this.spec = spec;
    this.estimator = estimator;
    this.seed = seed;
    this.resamples = resamples;
    this.progress = progress;
  }

  /**
   * With the estimator of a spec, such as {@code auto} or {@code ridge:lambda=0.1}.
   *
   * @throws InvalidInputException as {@link Estimators#of} does
   */
  public static Regressor of(String spec) {
    return of(spec, Estimators.of(spec));
  }

  /** With any estimator, under a name. */
  public static Regressor of(String name, Estimator estimator) {
    return new Regressor(name, estimator, Estimator.DEFAULT_SEED, -1, Progress.NONE);
  }

  /** With another seed for random starts and the bootstrap. */
  public Regressor withSeed(long value) {
    return new Regressor(spec, estimator, value, resamples, progress);
  }

  /**
   * With standard errors from so many bootstrap resamples, or none for zero. By default they come
   * from the sandwich if the estimator has one, else from 200 resamples unless the table is very
   * large.
   *
   * @throws InvalidInputException unless the count is 0, or from 2 to a million
   */
  public Regressor withBootstrap(int count) {
    if (count < 0 || count == 1 || count > 1_000_000) {
      throw new InvalidInputException("the number of resamples must be 0, or from 2 to 1000000");
    }
    return new Regressor(spec, estimator, seed, count, progress);
  }

  /** With a listener for the bootstrap's progress. */
  public Regressor withProgress(Progress value) {
    return new Regressor(spec, estimator, seed, resamples, value);
  }

  /**
   * Fits a column of a file on all its other suitable columns, with an intercept.
   *
   * @throws InvalidInputException if the data are unusable, or the estimator refuses them
   */
  public FittedModel fit(Path table, String target) {
    return fit(
        ModelMatrix.of(
            Table.read(table, ReadOptions.DETECT.withExpectedColumns(List.of(target))), target));
  }

  /**
   * Fits arrays or {@code INDArray}s; the features are named x1, x2 and so on.
   *
   * @throws InvalidInputException if the data are unusable, or the estimator refuses them
   */
  public FittedModel fit(DataSet data) {
    return fit(ModelMatrix.of(data));
  }

  /**
   * Fits a model matrix.
   *
   * @throws InvalidInputException if the data are unusable, or the estimator refuses them
   */
  public FittedModel fit(ModelMatrix matrix) {
    DataSet data = matrix.data();
    Fit fit = Cores.useAll(() -> estimator.fit(data, RandomStream.of(seed)));
    Optional<String> fault = fit.fault(data);
    if (fault.isPresent()) {
      throw new ExplainedFailure("the estimator " + spec + " " + fault.get());
    }
    return new FittedModel(
        spec, estimator.traits(), matrix, fit, () -> Cores.useAll(() -> uncertainty(data, fit)));
  }

  private Uncertainty uncertainty(DataSet data, Fit fit) {
    if (resamples == 0) {
      return Uncertainty.none("not asked for");
    }
    if (fit.status() == Fit.Status.EXACT_FIT) {
      return Uncertainty.none("the fit is exact");
    }
    if (resamples > 0) {
      return new Bootstrap(estimator, data, resamples, seed, progress).run();
    }
    return fit.sandwich()
        .map(
            covariance ->
                Uncertainty.ofCovariance(
                    fit.sandwichMethod().orElseThrow(), covariance, data.dimension()))
        .orElseGet(
            () ->
                (double) data.rows() * data.dimension() > 1e6
                    ? Uncertainty.none(
                        "the bootstrap is slow on a table this large; ask for it with --bootstrap "
                            + USUAL_RESAMPLES)
                    : new Bootstrap(estimator, data, USUAL_RESAMPLES, seed, progress).run());
  }
}

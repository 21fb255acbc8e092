package org.robustls.models;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.ExplainedFailure;
import org.robustls.core.support.io.ProgressContext;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.threads.Cores;
import org.robustls.data.ModelDefinition;
import org.robustls.data.ModelMatrix;
import org.robustls.data.ReadOptions;
import org.robustls.data.Table;
import org.robustls.estimators.Estimators;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.internal.Bootstrap;
import org.robustls.models.internal.FitSubject;
import org.robustls.models.internal.Identification;
import org.robustls.models.internal.Inference;
import org.robustls.models.internal.InferenceOptions;
import org.robustls.models.spi.Covariance;

/** Fits tables with one estimator. Immutable. */
public final class Regressor {

  private static final Supplier<Plugins> CATALOGUE = Suppliers.memoize(Plugins::load);

  private static final Set<Trait> UNPENALISED =
      Set.of(Trait.RECOVERS_NOISELESS, Trait.REGRESSION_EQUIVARIANT, Trait.AFFINE_EQUIVARIANT);

  private final String spec;
  private final Estimator estimator;
  private final long seed;
  private final InferenceOptions options;
  private final Progress progress;

  private Regressor(
      String spec, Estimator estimator, long seed, InferenceOptions options, Progress progress) {
    this.spec = spec;
    this.estimator = estimator;
    this.seed = seed;
    this.options = options;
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
    return new Regressor(
        name, estimator, Estimator.DEFAULT_SEED, InferenceOptions.USUAL, Progress.NONE);
  }

  /** With another seed for random starts and the bootstrap. */
  public Regressor withSeed(long value) {
    return new Regressor(spec, estimator, value, options, progress);
  }

  /**
   * With standard errors from so many bootstrap resamples, or none for zero.
   *
   * @throws InvalidInputException unless the count is 0, or from 2 to a million
   */
  public Regressor withBootstrap(int count) {
    if (count < 0 || count == 1 || count > Bootstrap.MOST_RESAMPLES) {
      throw new InvalidInputException("the number of resamples must be 0, or from 2 to 1000000");
    }
    return count > 0
        ? withErrors(new Bootstrap(count))
        : with(
            new InferenceOptions(false, Optional.empty(), options.level(), options.independent()));
  }

  private Regressor with(InferenceOptions other) {
    return new Regressor(spec, estimator, seed, other, progress);
  }

  /**
   * With the standard errors of a spec, such as {@code hc1} or {@code bootstrap:resamples=500}. By
   * default an estimator that aims at the mean gets {@code satterthwaite}; any other its own
   * covariance or HC3, or else the bootstrap unless the table is very large.
   *
   * @throws InvalidInputException if the spec is malformed or unknown
   */
  public Regressor withErrors(String spec) {
    return withErrors(CATALOGUE.get().create(Covariance.KIND, spec));
  }

  /** With any standard errors. */
  public Regressor withErrors(Covariance errors) {
    return with(
        new InferenceOptions(true, Optional.of(errors), options.level(), options.independent()));
  }

  /**
   * With intervals of another confidence than 0.95.
   *
   * @throws InvalidInputException unless it is between 0 and 1
   */
  public Regressor withLevel(double level) {
    return with(
        new InferenceOptions(
            options.wanted(), options.errors(), checked(level), options.independent()));
  }

  static double checked(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InvalidInputException(
          "the level must be between 0 and 1, such as 0.9, not " + Text.exact(level));
    }
    return level;
  }

  /**
   * With the narrower intervals that an estimator of the mean has for its slopes if the noise is
   * independent of the features. {@code auto} then becomes {@code auto:noise=independent}. On real
   * tables the noise is seldom so. Other estimators are not affected.
   */
  public Regressor withIndependentNoise(boolean assumed) {
    return with(new InferenceOptions(options.wanted(), options.errors(), options.level(), assumed));
  }

  /** With a listener for the progress of the bootstrap, random starts and cross-validation. */
  public Regressor withProgress(Progress value) {
    return new Regressor(spec, estimator, seed, options, value);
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
   * Fits a file by a formula, or with weights or clusters.
   *
   * @throws InvalidInputException if the data are unusable, or the estimator refuses them
   */
  public FittedModel fit(Path table, ModelDefinition definition) {
    return fit(ModelMatrix.of(Table.read(table, definition.readOptions()), definition));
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
   * Fits a model matrix, {@linkplain ModelMatrix#withoutAliased without its aliased features} if
   * the estimator has no penalty.
   *
   * @throws InvalidInputException if the data are unusable, or the estimator refuses them
   */
  public FittedModel fit(ModelMatrix whole) {
    if (!estimator().absorbsFixedEffects()) {
      whole.problem().withoutFixedEffects();
    }
    // A penalty settles every coefficient, and would give another fit without some.
    ModelMatrix matrix =
        Collections.disjoint(estimator.traits(), UNPENALISED)
                && whole.problem().fixedEffects().isEmpty()
            ? whole
            : Cores.useAll(whole::withoutAliased);
    Fit fit = estimate(matrix.problem());
    return Cores.useAll(() -> infer(matrix, fit, true));
  }

  private Estimator estimator() {
    return options.independent() ? estimator.forIndependentNoise() : estimator;
  }

  private Fit estimate(Problem problem) {
    return ProgressContext.heardBy(
        progress, () -> Cores.useAll(() -> estimator().fit(problem, RandomStream.of(seed))));
  }

  /**
   * The coefficient table of a fit that this estimator has already made of those data.
   *
   * @throws InvalidInputException if the standard errors asked for do not apply to it
   */
  public List<Coefficient> coefficients(DataSet data, Fit fit) {
    return infer(ModelMatrix.of(data), fit, false).coefficients();
  }

  /**
   * The standard errors wait until they are asked for. A simulation has its own threads, so its
   * tables must not use all cores.
   */
  private FittedModel infer(ModelMatrix matrix, Fit fit, boolean allCores) {
    DataSet data = matrix.data();
    if (!matrix.problem().fixedEffects().isEmpty()) {
      FitSubject subject =
          FitSubject.absorbing(spec, estimator(), matrix.problem(), fit, seed, progress);
      requireSound(subject.fit(), data);
      return fitted(matrix, subject, Identification.ofSlopes(subject), allCores);
    }
    requireSound(fit, data);
    Identification identification =
        new Identification(
            matrix.problem(), fit, estimator.traits().contains(Trait.AFFINE_EQUIVARIANT));
    FitSubject subject =
        new FitSubject(
            spec,
            estimator(),
            matrix.problem(),
            fit,
            identification.rank(),
            seed,
            progress,
            Optional.empty());
    return fitted(matrix, subject, identification, allCores);
  }

  private void requireSound(Fit fit, DataSet data) {
    Optional<String> fault = fit.fault(data);
    if (fault.isPresent()) {
      throw new ExplainedFailure("the estimator " + spec + " " + fault.get());
    }
  }

  private FittedModel fitted(
      ModelMatrix matrix, FitSubject subject, Identification identification, boolean allCores) {
    Supplier<Inference> inference = () -> new Inference(subject, options);
    return new FittedModel(
        matrix,
        subject,
        identification,
        options,
        allCores ? () -> Cores.useAll(inference) : inference);
  }
}

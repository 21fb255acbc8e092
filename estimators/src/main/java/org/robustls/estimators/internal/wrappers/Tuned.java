package org.robustls.estimators.internal.wrappers;

import com.google.auto.service.AutoService;
import com.google.common.collect.Sets;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.Truth;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Template;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.Resampling;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Estimator;
import org.robustls.estimators.spi.EstimatorProvider;
import org.robustls.estimators.spi.ProblemEstimator;
import org.robustls.estimators.spi.Trait;

/**
 * Any estimator at the best of a grid of its parameters: by K-fold cross-validation (Stone, 1974),
 * or by its true risk.
 */
public final class Tuned implements ProblemEstimator {
  enum By {
    CV,
    ORACLE
  }

  enum Summary {
    MEAN,
    MEDIAN
  }

  enum Rule {
    MIN,
    /** The first candidate within one standard error of the least. */
    ONE_SE,
    /**
     * The one just after the largest relative fall; the first, if that beats the last (Oliveira and
     * Resende, 2023).
     */
    LARGEST_FALL
  }

  record Validation(int folds, HeldOutLoss loss, Summary summary, Rule rule) {}

  private final List<Grid.Candidate> candidates;

  /** Empty for the oracle. */
  private final Optional<Validation> validation;

  private Tuned(List<Grid.Candidate> candidates, Optional<Validation> validation) {
    this.candidates = candidates;
    this.validation = validation;
  }

  @Override
  public Fit fit(Problem problem, RandomStream random) {
    return validation
        .map(how -> byValidation(problem, how, random))
        .orElseGet(() -> byOracle(problem));
  }

  /**
   * Each candidate gets the random numbers that it would get by itself, so the result is the best
   * of their own fits.
   */
  private Fit byOracle(Problem problem) {
    Truth truth = problem.truth();
    Queue<RuntimeException> failures = new ArrayDeque<>();
    List<Optional<Fit>> fits =
        candidates.stream()
            .map(
                candidate ->
                    attempt(
                        candidate,
                        problem,
                        truth.stream(candidate.estimator().canonical()),
                        failures))
            .toList();
    int best =
        least(
            fits.stream()
                .mapToDouble(
                    fit ->
                        fit.map(found -> truth.excess(found.coefficients()))
                            .orElse(Double.POSITIVE_INFINITY))
                .toArray(),
            failures);
    return described(fits.get(best).orElseThrow(), best, "its true risk", failures);
  }

  private Fit byValidation(Problem problem, Validation how, RandomStream random) {
    long seed = random.nextInt(Integer.MAX_VALUE);
    Problem rows = Resampling.repeated(problem);
    Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
    List<double[]> folds =
        Resampling.crossValidate(
            rows,
            how.folds,
            random,
            fold -> {
              Problem training = rows.select(fold.training());
              Problem heldOut = rows.select(fold.heldOut());
              int[] order =
                  RandomStream.of(seed, "blocks", fold.index())
                      .nextPermutation(fold.heldOut().length);
              return candidates.stream()
                  .mapToDouble(
                      candidate ->
                          attempt(
                                  candidate,
                                  training,
                                  RandomStream.of(seed, "fold", fold.index()),
                                  failures)
                              .map(
                                  fit ->
                                      how.loss.of(
                                          heldOut, fit.coefficients(), candidate.numbers(), order))
                              .orElse(Double.POSITIVE_INFINITY))
                  .toArray();
            });
    if (folds.isEmpty()) {
      throw new InvalidInputException("cross-validation needs at least 2 rows, and 2 clusters");
    }
    int chosen = choice(Vectors.transpose(folds.toArray(double[][]::new)), how, failures);
    return described(
        Wrapped.fit(candidates.get(chosen).estimator().value(), problem, random),
        chosen,
        folds.size() + "-fold cross-validation",
        failures);
  }

  private static int choice(double[][] losses, Validation how, Queue<RuntimeException> failures) {
    double[] scores =
        Arrays.stream(losses)
            .mapToDouble(
                ofFolds ->
                    !Vectors.allFinite(ofFolds)
                        ? Double.POSITIVE_INFINITY
                        : how.summary == Summary.MEAN
                            ? Vectors.sum(ofFolds) / ofFolds.length
                            : Selection.median(ofFolds))
            .toArray();
    int best = least(scores, failures);
    return switch (how.rule) {
      case MIN -> best;
      case ONE_SE -> {
        double limit =
            scores[best]
                + Stats.of(losses[best]).sampleStandardDeviation() / Math.sqrt(losses[best].length);
        yield Vectors.where(scores.length, k -> scores[k] <= limit)[0];
      }
      case LARGEST_FALL -> {
        int[] usable = Vectors.where(scores.length, k -> Double.isFinite(scores[k]));
        yield scores[usable[0]] <= scores[usable[usable.length - 1]]
            ? usable[0]
            : usable[
                1
                    + least(
                        Vectors.generate(
                            usable.length - 1,
                            k ->
                                scores[usable[k]] > 0
                                    ? scores[usable[k + 1]] / scores[usable[k]]
                                    : 1),
                        failures)];
      }
    };
  }

  /** The first among equals. */
  private static int least(double[] scores, Queue<RuntimeException> failures) {
    double least = Doubles.min(scores);
    if (!Double.isFinite(least)) {
      throw new InvalidInputException(
          "every candidate failed" + (failures.isEmpty() ? "" : ", as with: " + firstOf(failures)));
    }
    return Doubles.indexOf(scores, least);
  }

  /** In an order that does not depend on the threads. */
  private static String firstOf(Queue<RuntimeException> failures) {
    return failures.stream().map(Text::describe).sorted().findFirst().orElse("");
  }

  private static Optional<Fit> attempt(
      Grid.Candidate candidate,
      Problem problem,
      RandomStream random,
      Queue<RuntimeException> failures) {
    try {
      return Optional.of(Wrapped.fit(candidate.estimator().value(), problem, random));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      failures.add(e);
      return Optional.empty();
    }
  }

  private Fit described(Fit plain, int index, String by, Queue<RuntimeException> failures) {
    Grid.Candidate chosen = candidates.get(index);
    Fit fit =
        plain
            .withDiagnostic("candidate", index + 1)
            .withNotes(
                () ->
                    Stream.concat(
                            plain.notes().stream(),
                            Stream.of(
                                "Of "
                                    + candidates.size()
                                    + " candidates, "
                                    + by
                                    + " chose "
                                    + chosen.text()
                                    + ". Standard errors other than the bootstrap's ignore that"
                                    + " choice."))
                        .toList());
    for (Map.Entry<String, Double> number : chosen.numbers().entrySet()) {
      fit = fit.withDiagnostic(number.getKey(), number.getValue());
    }
    return failures.isEmpty()
        ? fit
        : fit.withWarning("candidates that failed were left out, as with: " + firstOf(failures));
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> shared =
        Wrapped.traits(
            candidates.stream().map(candidate -> candidate.estimator().value()).toList(),
            validation.isEmpty());
    // A few wild rows can steer a held-out loss.
    return Sets.difference(shared, Set.of(Trait.HIGH_BREAKDOWN)).immutableCopy();
  }

  @Override
  public String environment() {
    return candidates.stream()
        .map(candidate -> candidate.estimator().value().environment())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  @Override
  public void prepare() {
    candidates.get(0).estimator().value().prepare();
  }

  @AutoService(EstimatorProvider.class)
  public static final class Plugin extends EstimatorProvider {
    private static final Parameter<Template<Estimator>> ESTIMATOR =
        Parameter.template("estimator", Estimator.KIND, "what is tuned");
    private static final Parameter<By> BY =
        Parameter.choice(
                "by",
                By.class,
                "cross-validation, or in a suite the least true risk on each sample")
            .withDefault("cv");
    private static final Parameter<Integer> FOLDS =
        Parameter.integer("folds", 2, 100_000, "the folds of cv").withDefault("5");
    private static final Parameter<Summary> SUMMARY =
        Parameter.choice("summary", Summary.class, "of a candidate's losses over the folds")
            .withDefault("mean");
    private static final Parameter<Rule> RULE =
        Parameter.choice(
                "rule",
                Rule.class,
                "the least loss, the first within a standard error of it, or the one after the"
                    + " largest relative fall")
            .withDefault("min");

    public Plugin() {
      super(
          "tuned",
          "Any estimator, with parameters chosen on a grid by cross-validation or by an oracle",
          Stream.concat(
                  Stream.of(ESTIMATOR, Grid.PARAMETER, Grid.VALUES, BY, FOLDS, SUMMARY, RULE),
                  HeldOutLoss.PARAMETERS.stream())
              .toArray(Parameter<?>[]::new));
    }

    @Override
    public Estimator create(Arguments arguments) {
      List<Grid.Candidate> candidates = Grid.of(arguments.get(ESTIMATOR), arguments);
      HeldOutLoss loss = HeldOutLoss.of(arguments, candidates.get(0).numbers().keySet());
      return new Tuned(
          candidates,
          arguments.get(BY) == By.ORACLE
              ? Optional.empty()
              : Optional.of(
                  new Validation(
                      arguments.get(FOLDS), loss, arguments.get(SUMMARY), arguments.get(RULE))));
    }

    @Override
    public List<String> examples() {
      return List.of("tuned:estimator=huber,parameter=k,values=0.5/1/2,folds=3");
    }
  }
}

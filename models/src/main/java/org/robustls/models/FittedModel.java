package org.robustls.models;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelMatrix;
import org.robustls.estimators.Fit;
import org.robustls.estimators.spi.Trait;
import org.robustls.models.internal.AbsorbedEffects;
import org.robustls.models.internal.FitSubject;
import org.robustls.models.internal.Identification;
import org.robustls.models.internal.Inference;
import org.robustls.models.internal.InferenceOptions;
import org.robustls.models.internal.RowSupport;
import org.robustls.models.internal.WaldInference;

/** A fit with its names, its uncertainty and the rows it distrusts. */
public final class FittedModel {
  private final ModelMatrix matrix;
  private final FitSubject subject;
  private final Fit fit;
  private final Model model;
  private final Supplier<Inference> inference;
  private final double level;
  private final Set<Trait> traits;
  private final Identification identification;
  private final Supplier<Optional<FittedModel>> leastSquares;
  private final Supplier<GoodnessOfFit> goodness;
  private final Supplier<RowDiagnostics> rows;
  private final Supplier<List<String>> supportWarnings;
  private volatile List<String> inferenceWarnings = List.of();

  /** A row that counts for less than the others; a weight of zero means trimmed. */
  public record DownWeighted(int line, double weight, double residual) {}

  FittedModel(
      ModelMatrix matrix,
      FitSubject subject,
      Identification identification,
      InferenceOptions options,
      Supplier<Inference> source) {
    this.matrix = matrix;
    this.subject = subject;
    this.identification = identification;
    fit = subject.fit();
    traits = subject.estimator().traits();
    level = options.level();
    inference =
        Suppliers.memoize(
            () -> {
              Inference computed = source.get();
              inferenceWarnings = computed.warnings();
              return computed;
            });
    leastSquares =
        Suppliers.memoize(
            () ->
                inference
                    .get()
                    .ofLeastSquares()
                    .map(
                        theirs ->
                            new FittedModel(
                                matrix, theirs.subject(), identification, options, () -> theirs)));
    goodness = Suppliers.memoize(() -> GoodnessOfFit.of(subject, hypotheses()));
    rows = Suppliers.memoize(() -> new RowDiagnostics(this, subject));
    supportWarnings =
        traits.contains(Trait.AFFINE_EQUIVARIANT)
            ? Suppliers.memoize(() -> RowSupport.warnings(subject, identification, matrix.names()))
            : List::of;
    model =
        new Model(
            subject.name(),
            matrix.recipe(),
            fit.coefficients(),
            subject.absorbed().map(AbsorbedEffects::effects).orElse(new double[0]),
            Optional.of(
                Suppliers.memoize(
                    () ->
                        Uncertainty.of(
                            subject, options, inference, identification, matrix.definition()))));
  }

  /** The part that predicts and can be saved. */
  public Model model() {
    return model;
  }

  /** The degrees of freedom that its absorbed fixed effects take; zero without any. */
  public int absorbedDegreesOfFreedom() {
    return subject.absorbed().map(AbsorbedEffects::rank).orElse(0);
  }

  /** The estimator's own result; with fixed effects, that for the features alone. */
  public Fit fit() {
    return fit;
  }

  /** The data that were fitted. */
  public ModelMatrix matrix() {
    return matrix;
  }

  /**
   * The coefficient table. The first call computes the standard errors; collinear columns get none,
   * and an aliased category is NaN throughout.
   *
   * @throws InvalidInputException if the standard errors asked for do not apply to this estimator
   */
  public List<Coefficient> coefficients() {
    return coefficients(j -> inference.get().of(j));
  }

  /**
   * The same with intervals of another confidence.
   *
   * @throws InvalidInputException unless it is between 0 and 1
   */
  public List<Coefficient> coefficients(double confidence) {
    Regressor.checked(confidence);
    return confidence == level
        ? coefficients()
        : coefficients(j -> inference.get().interval(j, confidence));
  }

  /**
   * The covariance behind those standard errors, in their order; NaN where one of a pair has none.
   */
  public double[][] covariance() {
    int[] places =
        Ints.toArray(
            eachCoefficient(
                (name, j) ->
                    j < 0 || Double.isNaN(inference.get().of(j).standardError()) ? -1 : j));
    double[][] known = inference.get().hasErrors() ? inference.get().covariance() : new double[0][];
    return Arrays.stream(places)
        .mapToObj(
            j ->
                Vectors.generate(
                    places.length, k -> j < 0 || places[k] < 0 ? Double.NaN : known[j][places[k]]))
        .toArray(double[][]::new);
  }

  private List<Coefficient> coefficients(IntFunction<WaldInference.Interval> intervals) {
    double[] estimates = fit.coefficients();
    Iterator<Double> estimate = Doubles.asList(estimates).iterator();
    Set<String> fitted = Set.copyOf(matrix.names());
    return eachInterval(
        intervals,
        (name, interval) ->
            new Coefficient(
                name,
                fitted.contains(name) ? estimate.next() : Double.NaN,
                interval.standardError(),
                interval.lower(),
                interval.upper()));
  }

  /** The p-value of each coefficient, in the same order. */
  public List<Significance> significance() {
    return eachInterval(
        j -> inference.get().of(j),
        (name, interval) ->
            new Significance(
                name, interval.statistic(), interval.degreesOfFreedom(), interval.pValue()));
  }

  /**
   * Tests that a whole term is zero, such as {@code region} or {@code arm:x}, or else a linear
   * combination of coefficients, such as {@code x - 2*z} or {@code x + z = 1}.
   *
   * @throws InvalidInputException if the text names no term and is no such combination
   */
  public Hypothesis test(String text) {
    return hypotheses().of(text);
  }

  Hypotheses hypotheses() {
    return new Hypotheses(matrix, inference.get(), unidentified());
  }

  private Set<Integer> unidentified() {
    return identification.unidentified().boxed().collect(Collectors.toSet());
  }

  /**
   * The relative lift of a treatment over the control, such as 0.2 for a fifth more: the ratio of
   * the mean predictions with every row treated and with none, less one. Its interval is Fieller's,
   * and has infinite ends if the control's mean may be zero.
   *
   * @param treatment a column of zeros and ones, a factor whose first level is the control, or the
   *     coefficient of one of its other levels
   * @return one row for each treated arm
   * @throws InvalidInputException if it is none of these, or the control's mean is not positive
   */
  public List<Coefficient> lift(String treatment) {
    return RelativeLift.of(hypotheses(), treatment);
  }

  /**
   * For an estimator that aims at the mean, the least-squares fit whose standard errors, statistics
   * and p-values it borrows. Empty for others, and without errors.
   */
  public Optional<FittedModel> leastSquares() {
    return leastSquares.get();
  }

  /**
   * The coefficients that lie over one standard error from those of {@link #leastSquares}, the
   * farthest first.
   */
  public List<Disagreement> disagreements() {
    return leastSquares().map(other -> Disagreement.between(this, other)).orElse(List.of());
  }

  /** R², the residual scale, and the test that all slopes are zero. */
  public GoodnessOfFit goodness() {
    return goodness.get();
  }

  /** Computes each row's residual, weight, leverage and robust distance, once. */
  public RowDiagnostics rows() {
    return rows.get();
  }

  /**
   * Writes the coefficient table, atomically, in the format of the file's extension: csv with the
   * column names of R's broom, md or tex.
   *
   * @throws InvalidInputException if the extension is another, or the file is the one that was
   *     fitted, or exists and is not an earlier export
   */
  public void export(Path file) {
    new FitExport(List.of(this)).write(file);
  }

  /**
   * Whether a file is an earlier export, which {@link #export} would replace.
   *
   * @throws InvalidInputException if its extension is of no known format
   */
  public static boolean isExport(Path file) {
    return FitExport.isExport(file);
  }

  private <T> List<T> eachInterval(
      IntFunction<WaldInference.Interval> intervals,
      BiFunction<String, WaldInference.Interval, T> row) {
    return eachCoefficient(
        (name, j) -> row.apply(name, j < 0 ? WaldInference.Interval.NONE : intervals.apply(j)));
  }

  /** With its place among those that were fitted; −1 if it is aliased or not identified. */
  private <T> List<T> eachCoefficient(BiFunction<String, Integer, T> row) {
    Set<Integer> unidentified = unidentified();
    List<String> fitted = matrix.names();
    List<T> table = new ArrayList<>();
    int j = 0;
    for (String name : matrix.namesWithAliased()) {
      boolean aliased = j == fitted.size() || !fitted.get(j).equals(name);
      table.add(row.apply(name, aliased || unidentified.contains(j) ? -1 : j));
      j += aliased ? 0 : 1;
    }
    return List.copyOf(table);
  }

  /** Whether its estimator sets coefficients to zero. Its summary then lists only the others. */
  public boolean selects() {
    return traits.contains(Trait.SELECTS);
  }

  /** The confidence of the intervals, such as 0.95. */
  public double level() {
    return level;
  }

  /** What the intervals are about, in words. */
  public String intervalsAbout() {
    return inference.get().target();
  }

  /** The fit as {@code robustls fit} prints it, without its {@link #warnings}. */
  public String summary() {
    return new FitTables(this).text();
  }

  /** The same, followed by the results of {@link #test}. */
  public String summary(List<Hypothesis> tests) {
    return summary() + (tests.isEmpty() ? "" : "\n" + new FitTables(this).tests(tests).plain());
  }

  /** The lines with which the summary begins. */
  public List<String> facts() {
    return new FitTables(this).facts();
  }

  /** The lines that stand under its table of coefficients. */
  public List<String> footnotes() {
    return new FitFootnotes(this).lines();
  }

  /** The summary's table of coefficients as rounded text, with its header first. */
  public List<List<String>> coefficientCells() {
    return new FitTables(this).coefficients().lines().toList();
  }

  /** The same for the results of {@link #test}. */
  public List<List<String>> testCells(List<Hypothesis> tests) {
    return new FitTables(this).tests(tests).lines().toList();
  }

  /** The same for its table of the rows of least weight. */
  public List<List<String>> downWeightedCells() {
    return new FitTables(this).downWeighted().lines().toList();
  }

  /** How the standard errors were computed, or why there are none. */
  public String inferenceMethod() {
    return inference.get().method();
  }

  /** The model's value on each row used; the same to the bit as {@link Model#predict} gives. */
  public double[] fittedValues() {
    double[][] columns = matrix.data().columns();
    double[] values =
        model.values(
            Arrays.copyOfRange(columns, matrix.data().hasFreeIntercept() ? 1 : 0, columns.length),
            matrix.data().rows());
    model.addEffects(matrix.problem().fixedEffects(), values);
    matrix.offset().ifPresent(offset -> Vectors.addScaled(values, 1, offset));
    return values;
  }

  /** The response less the fitted value, on each row used. */
  public double[] residuals() {
    return subject.data().residuals(fit.coefficients());
  }

  /** The rows of least weight, those with the largest residuals first among equals. */
  public List<DownWeighted> downWeighted(int most) {
    double[] residuals = residuals();
    return fit.weights()
        .map(
            weights ->
                IntStream.range(0, weights.length)
                    .filter(i -> weights[i] < 1)
                    .mapToObj(i -> new DownWeighted(matrix.line(i), weights[i], residuals[i]))
                    .collect(
                        Comparators.least(
                            most,
                            Comparator.comparingDouble(DownWeighted::weight)
                                .thenComparingDouble(row -> -Math.abs(row.residual))
                                .thenComparingInt(DownWeighted::line))))
        .orElse(List.of());
  }

  /** Everything the user should know about the table, the fit, and its errors once computed. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(matrix.warnings());
    if (!selects() || matrix.data().rows() >= matrix.data().dimension()) {
      warnings.addAll(
          identification.warnings(matrix.names(), traits.contains(Trait.AFFINE_EQUIVARIANT)));
    }
    warnings.addAll(supportWarnings.get());
    subject.absorbed().ifPresent(effects -> warnings.addAll(effects.warnings(fit)));
    warnings.addAll(fit.warnings());
    warnings.addAll(fit.advice());
    warnings.addAll(inferenceWarnings);
    return warnings;
  }
}

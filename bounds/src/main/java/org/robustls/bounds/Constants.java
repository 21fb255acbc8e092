package org.robustls.bounds;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.bounds.Constant.Accuracy;
import org.robustls.core.DataSet;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;

/**
 * The quantities in the paper's theorems for one design, noise, λ and Θ. Below, e = Y − f̃(X) is
 * the error of the best ridge fit in Θ. Each is computed on first use; the object is safe to share.
 */
public final class Constants {
  /**
   * One draw of the problem.
   *
   * @param features φ; never write to it
   * @param leverage φᵀQ⁻¹φ
   * @param error e
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Row(double[] features, double leverage, double error) {}

  private final Risk risk;
  private final Moments moments;
  private final double[] factors;
  private final Supplier<Constant> diameter;
  private final Supplier<Constant> chi;
  private final Supplier<Constant> kappa;
  private final Supplier<Constant> errorFourth;
  private final Supplier<Constant> weightedErrorFourth;
  private final Supplier<Boolean> centred;
  private final Supplier<Constant> leverage;
  private final Supplier<Constant> conditional;
  private final Supplier<Constant> weightedLeverage;
  private final Supplier<List<Known>> weightedErrors;
  private final Supplier<List<Row>> rows = Suppliers.memoize(this::drawRows);
  private final Supplier<Map<String, Known>> others;
  private final Map<List<?>, Constants> relatives = new ConcurrentHashMap<>();

  private Constants(Risk risk) {
    this.risk = risk;
    moments = risk.moments();
    factors = moments.shrinkage().orElseThrow();
    diameter = Suppliers.memoize(() -> Diameter.of(risk));
    chi = once(moments::chi);
    kappa = once(moments::kappa);
    errorFourth = once(moments::errorFourthMoment);
    weightedErrorFourth = once(moments::weightedErrorFourthMoment);
    centred = Suppliers.memoize(moments::hasCentredError);
    leverage = once(moments::largestLeverage);
    weightedLeverage = once(moments::weightedLeverage);
    others = Suppliers.memoize(moments::others);
    conditional = once(moments::largestConditionalError);
    weightedErrors = Suppliers.memoize(() -> moments.weightedErrors().orElseThrow());
  }

  private static Supplier<Constant> once(Supplier<Optional<Known>> source) {
    return Suppliers.memoize(
        () ->
            source
                .get()
                .map(Constants::constant)
                .orElse(new Constant(Double.NaN, Accuracy.ESTIMATE)));
  }

  private static Constant constant(Known known) {
    return new Constant(known.value(), Accuracy.valueOf(known.basis().name()));
  }

  /** The constants of a problem. */
  public static Constants of(Risk risk) {
    return new Constants(risk);
  }

  /**
   * The constants of the same design and noise with another λ and Θ; null stands for all
   * coefficients.
   */
  public Constants with(double lambda, @Nullable ConstraintSet constraint) {
    return lambda == risk.lambda() && Objects.equals(constraint, risk.constraint().orElse(null))
        ? this
        : relatives.computeIfAbsent(
            List.of(lambda, Optional.ofNullable(constraint)),
            key -> of(Risk.of(risk.design(), risk.noise(), lambda, constraint)));
  }

  /** The problem. */
  public Risk risk() {
    return risk;
  }

  private static Constant exact(double value) {
    return new Constant(value, Accuracy.EXACT);
  }

  private Constant ofWeightedErrors(ToDoubleFunction<double[]> summary) {
    List<Known> values = weightedErrors.get();
    return constant(
        new Known(
            summary.applyAsDouble(values.stream().mapToDouble(Known::value).toArray()),
            Collections.max(Lists.transform(values, Known::basis))));
  }

  /** D = Tr((Q + λI)⁻¹Q), the effective dimension. */
  public Constant effectiveDimension() {
    return exact(Vectors.sum(factors));
  }

  /** D₂ = Σ (ν/(ν + λ))² over the eigenvalues ν of Q. */
  public Constant secondDimension() {
    return exact(Vectors.dot(factors, factors));
  }

  /** σ = √(E e²). */
  public Constant sigma() {
    return exact(Math.sqrt(risk.errorAtOptimum()));
  }

  /** χ, the largest √(E f⁴) over the linear f with E f² = 1. */
  public Constant chi() {
    return chi.get();
  }

  /** κ = √(E (φᵀ(Q + λI)⁻¹φ)²)/D. */
  public Constant kappa() {
    return kappa.get();
  }

  /** κ′ = √(E e⁴)/σ²; 1 when there is no error at all. */
  public Constant kappaPrime() {
    Constant fourth = errorFourth.get();
    return new Constant(
        risk.errorAtOptimum() == 0 ? 1 : Math.sqrt(fourth.value()) / risk.errorAtOptimum(),
        fourth.accuracy());
  }

  /** B = sup φᵀQ⁻¹φ, as in Theorem 2.2. */
  public Constant largestLeverage() {
    return leverage.get();
  }

  /** v, the largest E[φᵀQ⁻¹φ·f²] over the linear f with E f² = 1. */
  public Constant weightedLeverage() {
    return weightedLeverage.get();
  }

  /** Whether the design declares that φ is normal with mean zero. */
  public boolean hasNormalFeatures() {
    return moments.hasNormalFeatures();
  }

  /** Whether the design declares that e is the noise times one constant plus another. */
  public boolean hasNoiseAsError() {
    return moments.hasNoiseAsError();
  }

  /** Whether E[e | X] = 0 is known to hold. */
  public boolean hasCentredError() {
    return centred.get();
  }

  /** σ, if the design declares that φ has mean zero and that e is σ times the noise. */
  public OptionalDouble noiseScale() {
    return moments.noiseScale().stream().mapToDouble(Known::value).findAny();
  }

  /** M₄ = E e⁴(φᵀQ⁻¹φ)². */
  public Constant weightedErrorFourthMoment() {
    return weightedErrorFourth.get();
  }

  /**
   * The mean of any function of a row, for a constant that is not offered here. It is exact on a
   * table, and otherwise an estimate from a large seeded sample, in which every mean looks finite.
   */
  public Constant meanOf(ToDoubleFunction<Row> function) {
    return new Constant(
        rows.get().stream().mapToDouble(function).average().orElseThrow(),
        risk.design().population().isPresent() ? Accuracy.EXACT : Accuracy.ESTIMATE);
  }

  private List<Row> drawRows() {
    DataSet data = risk.representativeRows();
    ColumnSpace space = new ColumnSpace(data);
    double[] leverages = Columns.leverages(space.columns(), space.factor(), data.rows());
    double[] errors = data.residuals(risk.optimum());
    double[][] features = Vectors.transpose(data.columns());
    return IntStream.range(0, errors.length)
        .mapToObj(i -> new Row(features[i], errors.length * leverages[i], errors[i]))
        .toList();
  }

  /** The eigenvalues of (Q + λI)⁻¹·E[φφᵀe²], or one infinite value if they are not all finite. */
  public List<Constant> weightedErrors() {
    return weightedErrors.get().stream().map(Constants::constant).toList();
  }

  /** T, the diameter of Θ in the norm of Q + λI. */
  public Constant diameter() {
    return diameter.get();
  }

  /** E[φᵀ(Q + λI)⁻¹φ·e²]. */
  public Constant totalWeightedError() {
    return ofWeightedErrors(Vectors::sum);
  }

  /** The largest E[⟨v, φ⟩²e²]/vᵀ(Q + λI)v. */
  public Constant largestWeightedError() {
    return ofWeightedErrors(Doubles::max);
  }

  /** ess sup E[e² | X]; NaN unless the design declares it. */
  public Constant largestConditionalError() {
    return conditional.get();
  }

  /** A bound on E[exp(|e|/A) | X] over all X; NaN where it is not known. */
  public Constant exponentialMoment(double a) {
    return moments
        .exponentialMoment(a)
        .map(Constants::constant)
        .orElse(new Constant(Double.NaN, Accuracy.UPPER_BOUND));
  }

  /** D, D2, sigma, chi, kappa, kappa_prime, B, T and v by name, then any that the design adds. */
  public Map<String, Constant> all() {
    Map<String, Constant> all = new LinkedHashMap<>();
    all.put("D", effectiveDimension());
    all.put("D2", secondDimension());
    all.put("sigma", sigma());
    all.put("chi", chi());
    all.put("kappa", kappa());
    all.put("kappa_prime", kappaPrime());
    all.put("B", largestLeverage());
    all.put("T", diameter());
    all.put("v", weightedLeverage());
    others.get().forEach((name, value) -> all.putIfAbsent(name, constant(value)));
    return all;
  }
}

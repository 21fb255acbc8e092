package org.robustls.bounds;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.robustls.bounds.Constant.Accuracy;
import org.robustls.core.internal.linear.Matrices;
import org.robustls.core.internal.linear.Vectors;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.designs.Risk;

/**
 * The quantities in the paper's theorems for one design, noise, λ and Θ. Below, e = Y − f̃(X) is
 * the error of the best ridge fit in Θ. Each is computed on first use; the object is safe to share.
 */
public final class Constants {
  private final Risk risk;
  private final Law law;
  private final Shrinkage shrinkage;
  private final double[] factors;
  private final Supplier<Constant> chi;
  private final Supplier<Constant> diameter;
  private final Supplier<Double> normFourth;
  private final Supplier<Double> errorFourth;
  private final Supplier<Double> leverage;
  private final Supplier<Double> conditional;
  private final Supplier<double[]> noiseSpectrum;
  private final Map<List<?>, Constants> relatives = new ConcurrentHashMap<>();

  private Constants(Risk risk) {
    this.risk = risk;
    law = Law.of(risk);
    shrinkage = new Shrinkage(law.root(), risk.lambda());
    factors = new Shrinkage(risk.gramRoot(), risk.lambda()).factors();
    chi = Suppliers.memoize(law::chi);
    diameter = Suppliers.memoize(() -> Diameter.of(risk));
    normFourth = Suppliers.memoize(() -> law.normFourthMoment(shrinkage.matrix(1)));
    errorFourth = Suppliers.memoize(law::errorFourthMoment);
    leverage = Suppliers.memoize(law::largestLeverage);
    conditional = Suppliers.memoize(law::largestConditionalError);
    noiseSpectrum =
        Suppliers.memoize(
            () -> {
              double[][] weighted =
                  Vectors.congruence(shrinkage.matrix(0.5), law.errorWeightedGram());
              return Arrays.stream(weighted).allMatch(Vectors::allFinite)
                  ? new Matrices.Spectrum(weighted).values
                  : new double[] {Double.POSITIVE_INFINITY};
            });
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

  private Constant fromLaw(double value) {
    return new Constant(value, law.accuracy());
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
    return fromLaw(Math.sqrt(normFourth.get()) / effectiveDimension().value());
  }

  /** κ′ = √(E e⁴)/σ²; 1 when there is no error at all. */
  public Constant kappaPrime() {
    return fromLaw(
        risk.errorAtOptimum() == 0 ? 1 : Math.sqrt(errorFourth.get()) / risk.errorAtOptimum());
  }

  /** B = sup φᵀQ⁻¹φ, as in Theorem 2.2. */
  public Constant largestLeverage() {
    return fromLaw(leverage.get());
  }

  /** T, the diameter of Θ in the norm of Q + λI. */
  public Constant diameter() {
    return diameter.get();
  }

  /** E[φᵀ(Q + λI)⁻¹φ·e²]. */
  public Constant totalWeightedError() {
    return fromLaw(Vectors.sum(noiseSpectrum.get()));
  }

  /** The largest E[⟨v, φ⟩²e²]/vᵀ(Q + λI)v. */
  public Constant largestWeightedError() {
    return fromLaw(Arrays.stream(noiseSpectrum.get()).max().orElseThrow());
  }

  /** ess sup E[e² | X]; NaN for a design whose structure is unknown. */
  public Constant largestConditionalError() {
    return fromLaw(conditional.get());
  }

  /** A bound on E[exp(|e|/A) | X] over all X; NaN where it is not known. */
  public Constant exponentialMoment(double a) {
    return new Constant(law.exponentialMoment(a), Accuracy.UPPER_BOUND);
  }

  /**
   * D, D2, sigma, chi, kappa, kappa_prime, B and T by name, then section 3.2's bounds where it has
   * some.
   */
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
    law.chiFromBelow()
        .ifPresent(value -> all.put("chi_from_below", new Constant(value, Accuracy.ESTIMATE)));
    PrintedBounds.of(this)
        .forEach((name, value) -> all.put(name, new Constant(value, Accuracy.UPPER_BOUND)));
    return all;
  }
}

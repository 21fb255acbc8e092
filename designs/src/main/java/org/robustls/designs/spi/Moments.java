package org.robustls.designs.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustls.designs.Risk;

/**
 * What a design knows of its distribution beyond Q and θ*, for one {@link Risk}. Below, φ is the
 * vector of features and e = Y − ⟨θ̃, φ⟩ is the error of the risk's optimum. Declare what you can
 * prove. The rest is estimated from a large sample where that is possible, and the assumptions that
 * rest on it are "not verified".
 */
public interface Moments {
  /** χ, the largest √(E f⁴) over the linear f with E f² = 1. */
  default Optional<Known> chi() {
    return Optional.empty();
  }

  /** κ = √(E (φᵀ(Q + λI)⁻¹φ)²)/D, where D = Tr((Q + λI)⁻¹Q). */
  default Optional<Known> kappa() {
    return Optional.empty();
  }

  /** B = sup φᵀQ⁻¹φ. */
  default Optional<Known> largestLeverage() {
    return Optional.empty();
  }

  /** v, the largest E[φᵀQ⁻¹φ·f²] over the linear f with E f² = 1. */
  default Optional<Known> weightedLeverage() {
    return Optional.empty();
  }

  /** Whether φ is normal with mean zero. No sample can tell this. */
  default boolean hasNormalFeatures() {
    return false;
  }

  /** Whether e is the noise times one constant plus another, and so independent of φ. */
  default boolean hasNoiseAsError() {
    return false;
  }

  /**
   * Whether E[e | X] = 0, which the sharper bounds call the centred case. No sample can tell this.
   */
  default boolean hasCentredError() {
    return false;
  }

  /** σ, if φ has mean zero and e is σ times the noise. The limits for robust losses need it. */
  default Optional<Known> noiseScale() {
    return Optional.empty();
  }

  /** E e⁴. */
  default Optional<Known> errorFourthMoment() {
    return Optional.empty();
  }

  /** M₄ = E e⁴(φᵀQ⁻¹φ)². */
  default Optional<Known> weightedErrorFourthMoment() {
    return Optional.empty();
  }

  /** ess sup E[e² | X]. No sample can tell this. */
  default Optional<Known> largestConditionalError() {
    return Optional.empty();
  }

  /** sup E[exp(|e|/A) | X], which Theorem 1.1 needs. No sample can tell this. */
  default Optional<Known> exponentialMoment(double a) {
    return Optional.empty();
  }

  /** The eigenvalues of (Q + λI)⁻¹·E[φφᵀe²], or one infinite value if they are not all finite. */
  default Optional<List<Known>> weightedErrors() {
    return Optional.empty();
  }

  /** The exact ν/(ν + λ) for each eigenvalue ν of Q that is not zero, if they come cheaply. */
  default Optional<double[]> shrinkage() {
    return Optional.empty();
  }

  /** Further constants by name, which {@code bound} lists after the usual ones. */
  default Map<String, Known> others() {
    return Map.of();
  }
}

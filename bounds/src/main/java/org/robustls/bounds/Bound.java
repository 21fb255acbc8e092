package org.robustls.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;

/** What a theorem says in one setting: a sum of terms, if its assumptions hold. Immutable. */
public final class Bound {
  /**
   * A hypothesis in words, and whether it holds here as far as is known; see {@link #unverified}.
   */
  public record Assumption(String text, boolean met) {}

  /** How the value relates to the true quantile or mean. */
  public enum Relation {
    /** It is that number. */
    EXACT,
    /** It is proved to be at least that number. */
    UPPER_BOUND,
    /** It is proved that no estimator does better on every problem like this one. */
    LOWER_BOUND,
    /** It is near that number, on either side. */
    APPROXIMATION;

    /** As in output, such as {@code upper bound}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** How a value is known. */
  public enum Status {
    /** A theorem gives it. */
    PROVED,
    /** It is reached as n grows, and nothing is proved at this n. */
    LIMIT,
    /** It comes from a sample, or from an approximation that has no error bound. */
    ESTIMATE;

    /** As in output, such as {@code proved}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Constants constants;
  private double confidence;
  private final List<Assumption> assumptions = new ArrayList<>();
  private final List<Assumption> unverified = new ArrayList<>();
  private final Map<String, Double> terms = new LinkedHashMap<>();
  private final Map<String, Double> details = new LinkedHashMap<>();
  private final Map<String, Constant> ownConstants = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private Relation relation = Relation.UPPER_BOUND;
  private @Nullable String estimator;
  private boolean limit;
  private @Nullable String unit;
  private boolean asymptotic;
  private boolean upToConstants;

  private Bound(Constants constants, double confidence) {
    this.constants = constants;
    this.confidence = confidence;
  }

  /**
   * Starts a statement that holds with probability at least 1 − ε. It fails an assumption at once
   * unless the rows are independent and the error has a variance.
   *
   * @throws InvalidInputException unless ε is between 0 and 1
   */
  public static Bound of(Constants constants, double epsilon) {
    Bound bound = withoutVariance(constants, epsilon);
    return Double.isFinite(constants.risk().errorAtOptimum())
        ? bound
        : bound.assuming("an error of finite variance", false);
  }

  /**
   * The same, for a theorem that needs no variance.
   *
   * @throws InvalidInputException unless ε is between 0 and 1
   */
  public static Bound withoutVariance(Constants constants, double epsilon) {
    if (!(epsilon > 0 && epsilon < 1)) {
      throw new InvalidInputException("epsilon must lie between 0 and 1, not " + epsilon);
    }
    Bound bound = new Bound(constants, 1 - epsilon);
    Risk risk = constants.risk();
    if (risk.design().fixedRows().isPresent()
        || (risk.design().takesNoise() && !risk.noise().isIndependent())) {
      bound = bound.assuming("rows drawn independently from one distribution", false);
    }
    Design design = risk.design();
    if (design.accuracy(risk.noise()) == Design.Accuracy.NONE || design.estimand().isPresent()) {
      bound = bound.assuming("features with a variance, and the mean as the target", false);
    }
    return bound;
  }

  private Bound changed(Consumer<Bound> change) {
    Bound copy = new Bound(constants, confidence);
    copy.assumptions.addAll(assumptions);
    copy.unverified.addAll(unverified);
    copy.terms.putAll(terms);
    copy.details.putAll(details);
    copy.ownConstants.putAll(ownConstants);
    copy.warnings.addAll(warnings);
    copy.relation = relation;
    copy.estimator = estimator;
    copy.limit = limit;
    copy.unit = unit;
    copy.asymptotic = asymptotic;
    copy.upToConstants = upToConstants;
    change.accept(copy);
    return copy;
  }

  /** With one more hypothesis. */
  public Bound assuming(String text, boolean met) {
    return changed(bound -> bound.assumptions.add(new Assumption(text, met)));
  }

  /** With one more hypothesis, judged from constants. If one is an estimate, it is not verified. */
  public Bound assuming(String text, boolean met, Constant... basis) {
    return Arrays.stream(basis)
            .anyMatch(constant -> constant.accuracy() == Constant.Accuracy.ESTIMATE)
        ? assumingUnverified(text, met)
        : assuming(text, met);
  }

  /** With the hypothesis that a constant is finite. No sample can verify that. */
  public Bound assumingFinite(String text, Constant constant) {
    return assuming(text, constant.isFinite(), constant);
  }

  /** With a hypothesis that cannot be checked, and whether to go on as if it held. */
  public Bound assumingUnverified(String text, boolean plausible) {
    return assuming(text, plausible)
        .changed(bound -> bound.unverified.add(new Assumption(text, plausible)));
  }

  /** With one more term of the sum. */
  public Bound plus(String name, double value) {
    return changed(bound -> bound.terms.put(name, value));
  }

  /** With a related number that is not part of the sum. */
  public Bound withDetail(String name, double value) {
    return changed(bound -> bound.details.put(name, value));
  }

  /**
   * With a constant of its own, listed after the usual ones. If it is an estimate, the value is not
   * verified.
   */
  public Bound withConstant(String name, Constant constant) {
    Bound listed = changed(bound -> bound.ownConstants.put(name, constant));
    return constant.accuracy() == Constant.Accuracy.ESTIMATE
        ? listed.assumingFinite("a finite " + name + ", close to its estimate", constant)
        : listed;
  }

  /** As something else than an upper bound. */
  public Bound as(Relation value) {
    return changed(bound -> bound.relation = value);
  }

  /** With a reason not to trust the value here. */
  public Bound withWarning(String text) {
    return changed(bound -> bound.warnings.add(text));
  }

  /** With the spec of the estimator that it is about; suites then run that estimator beside it. */
  public Bound about(String spec) {
    return changed(bound -> bound.estimator = spec);
  }

  /** As a statement about the mean excess risk, and not about a quantile. It then ignores ε. */
  public Bound inExpectation() {
    return withConfidence(Double.NaN);
  }

  /** With another probability than 1 − ε. NaN stands for {@link #inExpectation}. */
  public Bound withConfidence(double value) {
    return changed(bound -> bound.confidence = value);
  }

  /** Marked as holding only from some unknown n on. */
  public Bound markedAsymptotic() {
    return changed(bound -> bound.asymptotic = true);
  }

  /** Marked as a limit for large n. */
  public Bound markedLimit() {
    return changed(bound -> bound.limit = true);
  }

  /** As a statement about the excess risk divided by a statistic of the sample, given in words. */
  public Bound inUnitsOf(String statistic) {
    return changed(bound -> bound.unit = statistic);
  }

  /** Marked as depending on constants that have no published value. */
  public Bound markedUpToConstants() {
    return changed(bound -> bound.upToConstants = true);
  }

  /** Whether every assumption is met. */
  public boolean applies() {
    return assumptions.stream().allMatch(Assumption::met);
  }

  /** The bound on the excess risk, unless an assumption fails. */
  public OptionalDouble value() {
    return applies()
        ? OptionalDouble.of(terms.values().stream().mapToDouble(term -> term).sum())
        : OptionalDouble.empty();
  }

  /** Every hypothesis, met or not. */
  public List<Assumption> assumptions() {
    return List.copyOf(assumptions);
  }

  /** The hypotheses that rest on an estimate or on trust. The value holds only if they do. */
  public List<Assumption> unverified() {
    return List.copyOf(unverified);
  }

  /** The hypotheses that fail. */
  public List<String> reasons() {
    return assumptions.stream()
        .filter(assumption -> !assumption.met)
        .map(
            assumption ->
                "needs "
                    + assumption.text
                    + (unverified.contains(assumption) ? " (not verified)" : ""))
        .toList();
  }

  /** The terms of the sum; none if an assumption fails. */
  public Map<String, Double> terms() {
    return applies() ? Collections.unmodifiableMap(terms) : Map.of();
  }

  /** The related numbers; none if an assumption fails. */
  public Map<String, Double> details() {
    return applies() ? Collections.unmodifiableMap(details) : Map.of();
  }

  /** What the value is: by default, an upper bound. */
  public Relation relation() {
    return relation;
  }

  /** How the value is known. An approximation that is no limit counts as an estimate. */
  public Status status() {
    return limit
        ? Status.LIMIT
        : relation == Relation.APPROXIMATION ? Status.ESTIMATE : Status.PROVED;
  }

  /** The statistic by which the value must be multiplied to be an excess risk, if any. */
  public Optional<String> unit() {
    return Optional.ofNullable(unit);
  }

  /** The reasons not to trust the value; none if an assumption fails. */
  public List<String> warnings() {
    return applies() ? List.copyOf(warnings) : List.of();
  }

  /** The constants that it added by {@link #withConstant}. */
  public Map<String, Constant> ownConstants() {
    return Collections.unmodifiableMap(ownConstants);
  }

  /** The constants from which it was computed. */
  public Constants constants() {
    return constants;
  }

  /** The least probability with which it holds; NaN for a bound in expectation. */
  public double confidence() {
    return confidence;
  }

  /** The spec of the estimator that it is about. */
  public Optional<String> estimator() {
    return Optional.ofNullable(estimator);
  }

  /** Whether it holds only from some unknown n on. */
  public boolean isAsymptotic() {
    return asymptotic;
  }

  /** Whether it depends on constants that have no published value. */
  public boolean isUpToConstants() {
    return upToConstants;
  }
}

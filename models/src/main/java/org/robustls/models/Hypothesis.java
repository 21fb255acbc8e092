package org.robustls.models;

import java.util.Optional;

/**
 * A test that a term's coefficients, or one linear combination, are zero. NaN marks what is not
 * known.
 *
 * @param name as it was asked for
 * @param estimate the combination with its interval; empty for a term of several coefficients
 * @param statistic F, which for one restriction is the square of t
 * @param restrictions its first degrees of freedom
 * @param degreesOfFreedom its second
 * @param pValue two-sided, for one restriction
 */
public record Hypothesis(
    String name,
    Optional<Coefficient> estimate,
    double statistic,
    int restrictions,
    double degreesOfFreedom,
    double pValue) {}

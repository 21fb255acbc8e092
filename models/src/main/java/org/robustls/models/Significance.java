package org.robustls.models;

/**
 * The test that one coefficient is zero. It agrees with the intervals: zero lies outside that of
 * level 1 − p, unless the interval was stretched across zero to hold the estimate. All numbers are
 * NaN where there is no standard error.
 *
 * @param name the coefficient's name
 * @param statistic t, from which the p-value comes: the estimate over its error, or that of {@link
 *     FittedModel#leastSquares} where the error is theirs
 * @param degreesOfFreedom those of the t distribution
 * @param pValue two-sided
 */
public record Significance(String name, double statistic, double degreesOfFreedom, double pValue) {}

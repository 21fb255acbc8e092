package org.robustls.models;

/**
 * The test that one coefficient is zero. It agrees with the intervals: zero lies outside that of
 * level 1 − p. All numbers are NaN where there is no standard error.
 *
 * @param name the coefficient's name
 * @param statistic t, from which the p-value comes
 * @param degreesOfFreedom those of the t distribution
 * @param pValue two-sided
 */
public record Significance(String name, double statistic, double degreesOfFreedom, double pValue) {}

package org.robustls.models;

/**
 * The test that one coefficient is zero. It agrees with the intervals: zero lies outside that of
 * level 1 − p. Both numbers are NaN where there is no standard error.
 *
 * @param name the coefficient's name
 * @param degreesOfFreedom those of the t distribution
 * @param pValue two-sided
 */
public record Significance(String name, double degreesOfFreedom, double pValue) {}

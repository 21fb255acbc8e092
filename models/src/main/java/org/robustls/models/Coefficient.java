package org.robustls.models;

/** One row of the coefficient table, with its interval. All but the estimate may be NaN. */
public record Coefficient(
    String name, double estimate, double standardError, double lower, double upper) {}

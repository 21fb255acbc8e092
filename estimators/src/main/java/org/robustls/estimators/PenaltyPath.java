package org.robustls.estimators;

import java.util.List;

/**
 * The fits of a penalised estimator along falling penalties. The arrays are not copied, so never
 * write to them.
 *
 * @param penalties from the least that zeroes every slope
 * @param coefficients for each penalty, one for each feature; solved only as closely as choosing
 *     and plotting need
 * @param heldOutErrors for each penalty, its cross-validated error; none without cross-validation
 * @param chosen the penalty of the fit that this path belongs to
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PenaltyPath(
    double[] penalties, List<double[]> coefficients, double[] heldOutErrors, double chosen) {}

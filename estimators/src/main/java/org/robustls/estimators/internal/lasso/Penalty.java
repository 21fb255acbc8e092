package org.robustls.estimators.internal.lasso;

/**
 * The penalty on a standardised problem: lasso·|β| + ridge·β²/2 on each feature, and shift·|γ| on
 * each row's shift.
 */
record Penalty(double lasso, double ridge, double shift) {
  double onSize(boolean ofShift) {
    return ofShift ? shift : lasso;
  }

  double onSquare(boolean ofShift) {
    return ofShift ? 0 : ridge;
  }
}

/**
 * Least squares on a data set: well-conditioned columns, ridge paths, and bounds on the
 * coefficients.
 */
package org.robustls.core.support.linear;

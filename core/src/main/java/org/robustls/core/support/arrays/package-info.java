/**
 * Dense linear algebra on plain arrays: vectors, products by columns, Cholesky factors and order
 * statistics.
 */
package org.robustls.core.support.arrays;

/** Fitting a data set: the result type, and the helpers on which new estimators are built. */
package org.robustls.estimators;

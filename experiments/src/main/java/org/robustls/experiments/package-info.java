/** Comparing estimators by simulation: suites, the runner and its results. */
package org.robustls.experiments;

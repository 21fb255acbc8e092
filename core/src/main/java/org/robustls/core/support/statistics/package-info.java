/** Resampling, moments, and robust summaries of a column. */
package org.robustls.core.support.statistics;

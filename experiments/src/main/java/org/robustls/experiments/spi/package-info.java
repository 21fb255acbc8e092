/** Other machines on which a suite can run. */
package org.robustls.experiments.spi;

/** The extension point for what a suite measures besides risk. */
package org.robustls.metrics.spi;

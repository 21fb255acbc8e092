/** The extension point for noise distributions. */
package org.robustls.noise.spi;

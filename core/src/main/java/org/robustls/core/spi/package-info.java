/** The extension point for constraint sets Θ. */
package org.robustls.core.spi;

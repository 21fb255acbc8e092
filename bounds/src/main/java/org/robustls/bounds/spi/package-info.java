/** The extension point for risk bounds. */
package org.robustls.bounds.spi;

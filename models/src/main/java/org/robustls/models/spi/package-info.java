/** The extension point for standard errors. */
package org.robustls.models.spi;

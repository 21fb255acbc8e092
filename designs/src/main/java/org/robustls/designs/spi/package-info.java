/** The extension point for designs. */
package org.robustls.designs.spi;

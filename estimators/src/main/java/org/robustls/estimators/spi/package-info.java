/** The extension points for estimators, truncation functions and robust losses. */
package org.robustls.estimators.spi;

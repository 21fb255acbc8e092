/** Fixed effects: least squares on the indicators of factors, without a column for any level. */
package org.robustls.core.support.effects;

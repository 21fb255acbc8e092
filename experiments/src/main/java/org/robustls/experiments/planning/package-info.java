/** Sample size calculation: how many rows reach a wanted excess risk or interval width. */
package org.robustls.experiments.planning;

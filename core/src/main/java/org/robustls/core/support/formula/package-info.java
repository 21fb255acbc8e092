/** The parser of model formulas and of expressions in specs, and the arithmetic of the latter. */
package org.robustls.core.support.formula;

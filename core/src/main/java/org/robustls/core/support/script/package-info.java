/**
 * Functions of R and Python scripts, called in child processes. Estimators, designs and metrics all
 * use them.
 */
package org.robustls.core.support.script;

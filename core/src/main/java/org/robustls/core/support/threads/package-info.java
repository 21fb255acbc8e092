/** Work on all cores that gives the same bits on any number of them, and stops when interrupted. */
package org.robustls.core.support.threads;

/** The constants of a regression problem, and the risk bounds built from them. */
package org.robustls.bounds;

/** Exact excess risk. */
package org.robustls.designs;

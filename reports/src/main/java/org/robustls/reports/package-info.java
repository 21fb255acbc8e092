/** Pages about fits. */
package org.robustls.reports;

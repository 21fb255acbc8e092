/** The reports of runs, for the runner. For other modules of robustls alone: this is not API. */
package org.robustls.reports.seam;

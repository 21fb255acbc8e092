/** The text of a fit, for the reports. For other modules of robustls alone: this is not API. */
package org.robustls.models.seam;

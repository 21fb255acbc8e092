/**
 * A finished run as values, which the runner makes and the reports read. For other modules of
 * robustls alone: this is not API.
 */
package org.robustls.findings.seam;

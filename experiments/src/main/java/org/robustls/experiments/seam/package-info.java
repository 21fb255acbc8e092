/** How the runner hands work to a cluster. For other modules of robustls alone: this is not API. */
package org.robustls.experiments.seam;

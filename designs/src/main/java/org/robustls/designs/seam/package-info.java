/**
 * What the runner and the command line share about designs. For other modules of robustls alone:
 * this is not API.
 */
package org.robustls.designs.seam;

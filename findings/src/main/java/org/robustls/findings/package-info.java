/**
 * A finished run as values: its manifest, summaries and verdicts. They are read from a result
 * folder, and not for constructing: a release may add components.
 */
package org.robustls.findings;

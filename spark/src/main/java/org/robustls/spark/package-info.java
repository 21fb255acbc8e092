/**
 * Runs a suite's batches on Apache Spark. It has no API of its own: use {@code Runner.withSpark}.
 */
package org.robustls.spark;

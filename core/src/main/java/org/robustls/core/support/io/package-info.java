/** Input and output: the guard of every write, CSV, JSON, digests and progress. */
package org.robustls.core.support.io;

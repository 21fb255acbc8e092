/** The vocabulary that every module shares: data sets, random streams and the bad-input error. */
package org.robustls.core;

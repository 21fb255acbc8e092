/**
 * What robustls's own modules share, in layers that each use only those before them: {@code
 * threads}, {@code arrays}, then {@code core}'s API, {@code text}, {@code io}, {@code statistics}
 * and {@code linear}. It is not API: a release may change it. Plugins use {@code Toolkit} instead.
 */
package org.robustls.core.support;

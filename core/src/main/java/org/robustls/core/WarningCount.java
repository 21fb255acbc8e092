package org.robustls.core;

/**
 * One kind of warning among many fits. Warnings that differ only in their numbers are one kind.
 *
 * @param text the first of the kind
 * @param fits how many fits gave one
 * @param varies whether their numbers varied
 */
public record WarningCount(String text, int fits, boolean varies) {}

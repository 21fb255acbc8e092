package org.robustls.data.internal.table;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What a format that types its columns says of one.
 *
 * @param rounding gives the value that it would store for a number
 * @param notes for a model that uses it
 */
public record TypedColumn(
    String name, boolean text, DoubleUnaryOperator rounding, List<String> notes) {}

package org.robustls.data.internal.reading;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.robustls.core.Progress;
import org.robustls.data.internal.table.Dialect;

/**
 * What is known about a table before it is read. Null, or a header line of zero, means "detect it".
 *
 * @param missingGiven whether the user listed the spellings of a missing value
 * @param texts the columns whose cells are also kept as written
 * @param fitted how a model's own table was read, which settles what this one leaves open
 * @param levels the model's categories by {@link Cells#key} of their column; none counts as missing
 */
public record Hints(
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int headerLine,
    List<String> missing,
    boolean missingGiven,
    List<String> categorical,
    List<String> texts,
    boolean headless,
    List<String> expected,
    Dialect fitted,
    Map<String, List<String>> levels,
    Progress progress) {}

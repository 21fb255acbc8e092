package org.robustls.data.internal;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.robustls.core.Progress;

/** What the user has settled about a table; null, or a header line of zero, means "detect it". */
public record Hints(
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Charset encoding,
    @Nullable String sheet,
    int headerLine,
    List<String> missing,
    List<String> categorical,
    List<String> expected,
    Progress progress) {}

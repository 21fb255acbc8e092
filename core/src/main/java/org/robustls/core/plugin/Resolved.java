package org.robustls.core.plugin;

import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableSet;

/**
 * A plugin built from a spec.
 *
 * @param value the plugin
 * @param canonical the spec in one spelling, without values equal to their default, so that a
 *     parameter added later changes no random stream; a file stands as its digest
 * @param sources a digest for each outside jar that the plugin, or one nested in it, came from
 * @param files the files that it read, by the names written in the spec
 */
public record Resolved<T>(
    T value, String canonical, NavigableSet<String> sources, Map<String, Path> files) {}

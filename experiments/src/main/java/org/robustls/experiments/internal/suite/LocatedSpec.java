package org.robustls.experiments.internal.suite;

import java.io.Serializable;

/** A spec as the user wrote it, and where. */
public record LocatedSpec(String spec, String place) implements Serializable {}

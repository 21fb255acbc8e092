package org.robustls.designs.spi;

import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Kind;

/**
 * Spoils some rows of a clean sample. Risk is still measured on the clean law. Must be immutable.
 */
@FunctionalInterface
public interface Contamination {
  /** The kind under which contaminations are catalogued. */
  Kind<Contamination> KIND = new Kind<>("contamination", ContaminationProvider.class);

  /**
   * Overwrites rows of the sample, which it must first take.
   *
   * @throws InvalidInputException if it cannot spoil such a sample
   */
  void spoil(Victim victim, RandomStream random);
}

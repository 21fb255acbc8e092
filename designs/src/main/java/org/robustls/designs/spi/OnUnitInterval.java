package org.robustls.designs.spi;

import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;

/** A design whose features are functions of one input in [0, 1], so that its fits can be drawn. */
public interface OnUnitInterval extends Design {
  /** The inputs that {@link #sample} draws from a stream in the same state. */
  double[] inputs(int n, RandomStream random);

  /** The features and the true curve at the given inputs. */
  DataSet withoutNoise(double[] inputs);
}

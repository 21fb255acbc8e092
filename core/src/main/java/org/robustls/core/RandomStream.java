package org.robustls.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A reproducible stream of random numbers (xoshiro256++). Use a stream from one thread only. */
public final class RandomStream {
  private final XoShiRo256PlusPlus source;
  private final ZigguratSampler.NormalizedGaussian gaussian;

  private RandomStream(ByteBuffer state) {
    source =
        new XoShiRo256PlusPlus(state.getLong(), state.getLong(), state.getLong(), state.getLong());
    gaussian = ZigguratSampler.NormalizedGaussian.of(source);
  }

  /** The stream of a seed. */
  public static RandomStream of(long seed) {
    return of(seed, "", 0);
  }

  /** One of a family of independent streams: it depends on its three arguments and nothing else. */
  public static RandomStream of(long seed, String purpose, long index) {
    byte[] state =
        Hashing.sha256()
            .newHasher()
            .putLong(seed)
            .putLong(index)
            .putString(purpose, UTF_8)
            .hash()
            .asBytes();
    return new RandomStream(ByteBuffer.wrap(state));
  }

  /** Uniform on the open interval (0, 1), so that its logarithm and inverse are finite. */
  public double nextUniform() {
    return ((source.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** Standard normal. */
  public double nextGaussian() {
    return gaussian.sample();
  }

  /** Gamma with the given shape and unit scale. */
  public double nextGamma(double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(source, shape, 1).sample();
  }

  /** Uniform on 0 to {@code bound} − 1. */
  public int nextInt(int bound) {
    return source.nextInt(bound);
  }

  /** Independent standard normals. */
  public double[] nextGaussians(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = gaussian.sample();
    }
    return values;
  }

  /** The numbers 0 to {@code size} − 1 in random order. */
  public int[] nextPermutation(int size) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}

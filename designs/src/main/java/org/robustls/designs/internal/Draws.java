package org.robustls.designs.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;

/**
 * The random names of an expression. Each stands for so many independent values, and is drawn once.
 */
final class Draws implements Function<String, double @Nullable []> {
  static final List<String> NAMES = List.of("normal", "uniform", "sign");
  static final String WORDS = String.join(", ", NAMES);

  private final int length;
  private final RandomStream random;
  private final Map<String, double[]> drawn = new HashMap<>();

  Draws(int length, RandomStream random) {
    this.length = length;
    this.random = random;
  }

  @Override
  public double @Nullable [] apply(String name) {
    return !NAMES.contains(name)
        ? null
        : drawn.computeIfAbsent(
            name,
            unused ->
                Vectors.generate(
                    length,
                    k ->
                        switch (name) {
                          case "normal" -> random.nextGaussian();
                          case "sign" -> 2 * random.nextInt(2) - 1;
                          default -> random.nextUniform();
                        }));
  }
}

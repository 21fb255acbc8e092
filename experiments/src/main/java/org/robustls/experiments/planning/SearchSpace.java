package org.robustls.experiments.planning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Scope;
import org.robustls.core.plugin.Spec;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.ValueLists;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.noise.spi.NoiseModel;

/** The scenarios that a {@link Stress} chooses among, as points of a unit cube. */
final class SearchSpace {
  private static final Pattern RANGE =
      Pattern.compile(
          "(?<=^|[=/])\\s*(" + ValueLists.NUMBER + ")\\s*\\.\\.\\s*(" + ValueLists.NUMBER + ")");
  private static final List<String> DESIGNS =
      List.of(
          "independent:d=2..20",
          "independent:d=2..20,heteroskedasticity=0..1",
          "inc:d=1..20",
          "ts:d=2..10,sigma=0.1..10");
  private static final List<String> NOISES =
      List.of(
          "gaussian",
          "student-t:df=2.1..10",
          "lognormal:s=0.2..2",
          "mixture:p=0.001..0.05,rho=0.05..1");
  private static final int MOST_RANGES = 20;

  /** A range of positive numbers whose ends differ by this factor is searched in its logarithm. */
  private static final double WIDE = 5;

  /** For each part of a cell, which of its specs, and where in each of that one's ranges. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Point(int[] choices, double[][] places) {
    Point moved(double size, RandomStream random) {
      return new Point(
          choices,
          Arrays.stream(places)
              .map(
                  part ->
                      Arrays.stream(part)
                          .map(
                              place ->
                                  Math.max(0, Math.min(1, place + size * random.nextGaussian())))
                          .toArray())
              .toArray(double[][]::new));
    }
  }

  /** A spec with ranges, and which of those take only whole numbers. */
  private record Ranged(String text, Set<Integer> whole) {
    int ranges() {
      return (int) RANGE.matcher(text).results().count();
    }

    String at(double[] places) {
      AtomicInteger next = new AtomicInteger();
      return RANGE
          .matcher(text)
          .replaceAll(
              range -> {
                int k = next.getAndIncrement();
                double low = Double.parseDouble(range.group(1));
                double high = Double.parseDouble(range.group(2));
                if (low > high) {
                  throw new InvalidInputException("the range " + range.group() + " must rise");
                }
                double value =
                    low > 0 && high >= WIDE * low
                        ? low * Math.pow(high / low, places[k])
                        : low + (high - low) * places[k];
                return whole.contains(k)
                    ? Long.toString(Math.round(value))
                    : Text.exact(
                        Math.max(
                            low,
                            Math.min(
                                high,
                                BigDecimal.valueOf(value)
                                    .round(new MathContext(3))
                                    .doubleValue())));
              });
    }
  }

  private final List<List<Ranged>> parts;
  private final Set<Ranged> withOwnNoise = new HashSet<>();

  SearchSpace(Stress.Space space, Plugins plugins) {
    List<Ranged> designs =
        ranged(
            space.designs().isEmpty() ? DESIGNS : space.designs(),
            spec -> plugins.create(Design.KIND, spec));
    designs.stream()
        .filter(
            design -> !plugins.create(Design.KIND, design.at(new double[MOST_RANGES])).takesNoise())
        .forEach(withOwnNoise::add);
    Scope scope = Scope.EMPTY.with("n", () -> 1000).with("d", () -> 10);
    parts =
        List.of(
            designs,
            ranged(
                space.noises().isEmpty() ? NOISES : space.noises(),
                spec ->
                    plugins.resolve(
                        NoiseModel.KIND, Spec.parse(spec), Path::of, Version.CURRENT, scope)),
            space.contaminations().isEmpty()
                ? List.of(new Ranged("", Set.of()))
                : ranged(
                    space.contaminations(),
                    spec ->
                        plugins.resolve(
                            Contamination.KIND,
                            Spec.parse(spec),
                            Path::of,
                            Version.CURRENT,
                            scope)),
            ranged(
                List.of(space.n()),
                text -> {
                  try {
                    Numbers.whole(text, 1, 100_000_000);
                  } catch (InvalidInputException e) {
                    throw e.at("n");
                  }
                }));
  }

  /** A range takes only whole numbers if a value just above its lower end is refused. */
  private static List<Ranged> ranged(List<String> specs, Consumer<String> check) {
    return specs.stream()
        .map(
            text -> {
              Ranged plain = new Ranged(text, Set.of());
              if (plain.ranges() > MOST_RANGES) {
                throw new InvalidInputException(
                    "a spec may have at most " + MOST_RANGES + " ranges");
              }
              check.accept(plain.at(new double[MOST_RANGES]));
              return new Ranged(
                  text,
                  IntStream.range(0, plain.ranges())
                      .filter(
                          k -> {
                            AtomicInteger next = new AtomicInteger();
                            try {
                              check.accept(
                                  RANGE
                                      .matcher(text)
                                      .replaceAll(
                                          range ->
                                              next.getAndIncrement() == k
                                                      && !range.group(1).matches(".*[.eE].*")
                                                  ? range.group(1) + ".000001"
                                                  : range.group(1)));
                              return false;
                            } catch (InvalidInputException e) {
                              return true;
                            }
                          })
                      .boxed()
                      .collect(Collectors.toSet()));
            })
        .toList();
  }

  Point random(RandomStream random) {
    int[] choices = parts.stream().mapToInt(part -> random.nextInt(part.size())).toArray();
    return new Point(
        choices,
        IntStream.range(0, choices.length)
            .mapToObj(
                k ->
                    Vectors.generate(
                        parts.get(k).get(choices[k]).ranges(), unused -> random.nextUniform()))
            .toArray(double[][]::new));
  }

  CellDefinition cell(Point point) {
    IntFunction<String> part = k -> parts.get(k).get(point.choices[k]).at(point.places[k]);
    return new CellDefinition(
        "stress",
        "",
        part.apply(0),
        withOwnNoise.contains(parts.get(0).get(point.choices[0])) ? "" : part.apply(1),
        (int) Double.parseDouble(part.apply(3)),
        0,
        "",
        part.apply(2),
        CellDefinition.Study.of(List.of()));
  }
}

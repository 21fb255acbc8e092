package org.robustls.experiments.planning;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Progress;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.threads.Cores;
import org.robustls.experiments.internal.run.Resolver;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.SuiteDefinition;

/**
 * Searches ranges of scenarios for the cell where an estimator does worst against a rival or a
 * bound. The search is successive halving (Jamieson and Talwalkar, 2016) with local moves. The cell
 * that it ends on is then run on fresh seeds, so that its luck does not count. Immutable.
 */
public final class Stress {
  /** Each round keeps so many of the best cells, and doubles the replications. */
  private static final List<Integer> KEPT = List.of(12, 4, 2);

  private static final int FIRST_REPLICATIONS = 40;
  private static final int NEIGHBOURS = 2;

  /** The size of a local move, as a share of a range. */
  private static final double MOVE = 0.2;

  /**
   * The specs to choose among. Any number in them may be a range, written {@code low..high}; so may
   * n. An empty list of designs or of noises stands for a broad default.
   */
  public record Space(
      List<String> designs, List<String> noises, List<String> contaminations, String n) {}

  /**
   * The cell, and what fresh seeds gave there.
   *
   * @param ratio of the mean risk to the rival's, or of the simulated quantile or mean to the bound
   * @param lower with upper, its 95% interval
   * @param confirmed whether the estimator is shown to be worse than the rival, or to exceed the
   *     bound
   * @param suite YAML that repeats the confirmation
   */
  public record Finding(
      String cell,
      double ratio,
      double lower,
      double upper,
      boolean confirmed,
      int failures,
      String suite) {}

  private final Plugins plugins;
  private final Contest contest;

  private Stress(Plugins plugins, Contest contest) {
    this.plugins = plugins;
    this.contest = contest;
  }

  /** Of one estimator against another. */
  public static Stress against(Plugins plugins, String estimator, String rival) {
    return new Stress(plugins, new RivalContest(estimator, rival));
  }

  /** Against a bound; an empty estimator stands for the one that the bound is about. */
  public static Stress againstBound(
      Plugins plugins, String estimator, String bound, double epsilon) {
    return new Stress(plugins, new BoundContest(estimator, bound, epsilon));
  }

  private record Tried(SearchSpace.Point point, Contest.Ratio ratio) {}

  /**
   * Empty if the two never differed.
   *
   * @param cells the number that the first round tries
   * @param replications those of the confirmation
   * @throws InvalidInputException if a spec is faulty, or no cell of the space can be run
   */
  public Optional<Finding> search(
      Space written, int cells, int replications, long seed, Progress progress) {
    if (cells < 1
        || cells > 100_000
        || replications < FIRST_REPLICATIONS
        || replications > 1_000_000) {
      throw new InvalidInputException(
          "the cells must be from 1 to 100000, and the replications from "
              + FIRST_REPLICATIONS
              + " to 1000000");
    }
    Resolver resolver = new Resolver(plugins, Path::of);
    SearchSpace space = new SearchSpace(written, plugins);
    RandomStream random = RandomStream.of(seed, "stress", 0);
    List<SearchSpace.Point> points =
        Stream.generate(() -> space.random(random)).limit(cells).toList();
    for (int round = 0; ; round++) {
      List<Tried> ranked =
          ranked(
              points,
              space,
              resolver,
              random.nextInt(Integer.MAX_VALUE),
              FIRST_REPLICATIONS << round,
              progress);
      if (round == KEPT.size()) {
        return confirmed(
            space.cell(ranked.get(0).point),
            resolver,
            random.nextInt(Integer.MAX_VALUE),
            replications);
      }
      double move = MOVE / (round + 1);
      points =
          ranked.stream()
              .limit(KEPT.get(round))
              .map(Tried::point)
              .flatMap(
                  point ->
                      Stream.concat(
                          Stream.of(point),
                          Stream.generate(() -> point.moved(move, random)).limit(NEIGHBOURS)))
              .toList();
    }
  }

  /**
   * By a cautious value of the ratio, so that one blow-up does not win. A cell that cannot be run
   * is passed over.
   */
  private List<Tried> ranked(
      List<SearchSpace.Point> points,
      SearchSpace space,
      Resolver resolver,
      long seed,
      int replications,
      Progress progress) {
    AtomicInteger done = new AtomicInteger();
    Map<Integer, InvalidInputException> refusals = new ConcurrentSkipListMap<>();
    List<Optional<Tried>> all =
        Cores.useAll(
            () ->
                Cores.map(
                    points.size(),
                    k -> {
                      progress.update(
                          "searching at " + replications + " replications",
                          done.incrementAndGet(),
                          points.size());
                      try {
                        return Optional.of(
                            new Tried(
                                points.get(k),
                                contest.run(
                                    space.cell(points.get(k)), resolver, seed, replications)));
                      } catch (InvalidInputException e) {
                        refusals.put(k, e);
                        return Optional.<Tried>empty();
                      }
                    }));
    if (refusals.size() == points.size()) {
      throw refusals.values().iterator().next().at("no cell of the search can be run");
    }
    return all.stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(tried -> -tried.ratio.cautious()))
        .toList();
  }

  private Optional<Finding> confirmed(
      CellDefinition cell, Resolver resolver, long seed, int replications) {
    Contest.Ratio ratio = Cores.useAll(() -> contest.run(cell, resolver, seed, replications));
    SuiteDefinition suite =
        new SuiteDefinition(
            "stress",
            seed,
            replications,
            0,
            "",
            SuiteDefinition.USUAL_TIME_LIMIT,
            false,
            "",
            List.of(cell.with(contest.study())),
            SuiteDefinition.Requests.NONE);
    String title =
        Stream.of(cell.design(), cell.noise(), cell.contamination(), "n=" + cell.n())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return Optional.of(
            new Finding(
                title,
                ratio.value(),
                ratio.lower(),
                ratio.upper(),
                ratio.shown(),
                ratio.failures(),
                suite.toYaml()))
        .filter(unused -> ratio.lower() != 1 || ratio.upper() != 1);
  }
}

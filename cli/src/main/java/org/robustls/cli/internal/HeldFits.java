package org.robustls.cli.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.robustls.core.InvalidInputException;
import org.robustls.models.FittedModel;
import org.robustls.models.Model;

/**
 * The latest fits, by key. A client sends one again when it is gone, so holding it only saves time.
 */
final class HeldFits {
  /** Whatever is held slows every garbage collection, which a quicker fit is not worth for long. */
  private static final Duration QUICK = Duration.ofMillis(50);

  private static final int MOST_QUICK = 3;
  private static final int MOST_SLOW = 64;

  /**
   * A model that was loaded has no fit. The client has the warnings that came with the estimates.
   */
  record Held(Model model, Optional<FittedModel> fitted, List<String> warned, long cells) {
    /** Those that came with the standard errors. */
    List<String> laterWarnings() {
      return fitted.map(FittedModel::warnings).orElse(List.of()).stream()
          .filter(warning -> !warned.contains(warning))
          .toList();
    }

    FittedModel whole() {
      return fitted.orElseThrow(() -> new InvalidInputException("a saved model can only predict"));
    }
  }

  /** The tables of the slow ones take about an eighth of the heap, unless there is just one. */
  private final int mostCells =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES);

  private final Cache<String, Held> quick =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_QUICK).build();
  private final Cache<String, Held> slow =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(mostCells)
          .weigher(
              (String key, Held one) ->
                  (int) Math.max(mostCells / MOST_SLOW, Math.min(mostCells, one.cells)))
          .build();

  /** Keys differ from process to process, since a client may keep one in a file. */
  private final String process = UUID.randomUUID().toString();

  private long made;

  /** Returns its key. */
  String hold(Held one, Duration cost, boolean askedAbout) {
    String key = process + "/" + made++;
    (cost.compareTo(QUICK) < 0 && !askedAbout ? quick : slow).put(key, one);
    return key;
  }

  /** One that is asked about is likely to be again, and may have costly standard errors by then. */
  Optional<Held> get(String key) {
    Optional.ofNullable(quick.asMap().remove(key)).ifPresent(one -> slow.put(key, one));
    return Optional.ofNullable(slow.getIfPresent(key));
  }
}

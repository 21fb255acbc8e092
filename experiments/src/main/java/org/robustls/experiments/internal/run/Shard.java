package org.robustls.experiments.internal.run;

import com.google.common.base.Splitter;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.text.Numbers;

/**
 * One of so many parts of a run, counted from 1. Each has a stretch of every cell's replications.
 */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(0, 0);
  private static final int MOST = 10_000;

  /**
   * Shard I of N.
   *
   * @throws InvalidInputException unless the index is from 1 to the count
   */
  public static Shard of(int index, int count) {
    if (index < 1 || index > count || count > MOST) {
      throw new InvalidInputException(
          "a shard must be I/N, with I from 1 to N and N at most "
              + MOST
              + ", not "
              + index
              + "/"
              + count);
    }
    return new Shard(index, count);
  }

  static Shard parse(String text) {
    List<String> parts = Splitter.on('/').splitToList(text + "/");
    return of(
        (int) Numbers.whole(parts.get(0), 1, MOST), (int) Numbers.whole(parts.get(1), 1, MOST));
  }

  /** The stretches take turns from cell to cell, so that few replications are spread evenly too. */
  private long stretch(int cell) {
    return (index - 1L + cell) % count;
  }

  int first(int cell, int replications) {
    return equals(WHOLE) ? 0 : (int) (stretch(cell) * replications / count);
  }

  int size(int cell, int replications) {
    return equals(WHOLE)
        ? replications
        : (int) ((stretch(cell) + 1) * replications / count) - first(cell, replications);
  }

  /** Its fits are filed apart, so that they can never pass for a series' first ones. */
  String key(String series, int cell, int replications) {
    return equals(WHOLE) ? series : Digests.of(series + " from " + first(cell, replications));
  }

  @Override
  public String toString() {
    return equals(WHOLE) ? "" : index + "/" + count;
  }
}

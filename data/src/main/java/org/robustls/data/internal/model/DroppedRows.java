package org.robustls.data.internal.model;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Column;

/** Says which columns cost the rows that are left out for missing values, and how to keep them. */
final class DroppedRows {
  private static final int MOST_NAMED = 5;

  private final Column target;
  private final List<Loss> losses;
  private final int total;
  private final int dropped;

  private record Loss(Column column, long rows) {
    @Override
    public String toString() {
      return "'" + Text.shorten(column.name()) + "' (" + Text.format("%,d", rows) + ")";
    }
  }

  /** The target comes first among the columns used. */
  DroppedRows(List<Column> used, int total, int kept) {
    this.total = total;
    target = used.get(0);
    dropped = total - kept;
    losses =
        (dropped == 0 ? Stream.<Column>empty() : used.stream())
            .map(
                column ->
                    new Loss(column, Arrays.stream(column.values()).filter(Double::isNaN).count()))
            .filter(loss -> loss.rows > 0)
            .sorted(Comparator.comparingLong(loss -> -loss.rows))
            .toList();
  }

  boolean any() {
    return dropped > 0;
  }

  boolean most() {
    return 2L * dropped > total;
  }

  /** With the value of {@code --features}, it also says how to change that. */
  String message(Optional<String> features) {
    StringBuilder text = new StringBuilder();
    text.append(
            dropped == total
                ? "every row has a missing value: "
                : most() ? "most of the table is lost: " : "")
        .append(
            Text.format(
                "%,d of %s %s left out",
                dropped, Text.count(total, "row"), dropped == 1 ? "is" : "are"))
        .append(" for missing values in ")
        .append(
            losses.stream().limit(MOST_NAMED).map(Loss::toString).collect(Collectors.joining(", ")))
        .append(losses.size() > MOST_NAMED ? " and " + (losses.size() - MOST_NAMED) + " more" : "");
    losses.stream()
        .filter(loss -> !loss.column.missingWords().isEmpty())
        .limit(MOST_NAMED)
        .forEach(
            loss ->
                text.append(". In ")
                    .append(Column.label(loss.column.name()))
                    .append(", '")
                    .append(String.join("', '", loss.column.missingWords()))
                    .append(
                        "' counts as missing; if it is a category, list only the true spellings in"
                            + " --missing"));
    List<String> culprits = most() && features.isPresent() ? culprits() : List.of();
    if (!culprits.isEmpty()) {
      String list =
          features.orElseThrow()
              + culprits.stream().map(name -> "," + entry(name)).collect(Collectors.joining());
      text.append(". To keep more rows, fit without ")
          .append(culprits.size() == 1 ? "that column" : "the worst columns")
          .append(": --features '")
          .append(Text.printable(list).replace("'", "'\\''"))
          .append("'");
    }
    return text.toString();
  }

  private static String entry(String name) {
    return name.matches(".*[,()].*")
        ? "\"" + Formula.WITHOUT + name + "\""
        : Formula.WITHOUT + name;
  }

  /** The fewest of the worst features without which half the rows with a target would stay. */
  private List<String> culprits() {
    List<Column> features =
        losses.stream().map(Loss::column).filter(column -> !column.equals(target)).toList();
    int possible = Formula.completeRows(List.of(target), total).length;
    int without = features.size();
    // From the mildest up, so that each column is looked at once.
    BitSet lost = new BitSet();
    for (Column column : Iterables.concat(List.of(target), Lists.reverse(features))) {
      IntStream.range(0, total).filter(i -> Double.isNaN(column.values()[i])).forEach(lost::set);
      if (2L * (total - lost.cardinality()) < possible) {
        break;
      }
      without -= column.equals(target) ? 0 : 1;
    }
    return features.stream().limit(without).map(Column::name).toList();
  }
}

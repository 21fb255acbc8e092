package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Rows;

/** A model written as a target and a list of features. */
public final class FeatureList implements ModelPlan {
  private final Definition definition;
  private final Cells cells;
  private final List<String> warnings;
  private final Column response;
  private final List<FeatureRequest> requests;

  /** A dot leaves out the reserved columns. Warnings are added to the list. */
  FeatureList(Definition definition, Cells cells, Set<String> reserved, List<String> warnings) {
    this.definition = definition;
    this.cells = cells;
    this.warnings = warnings;
    response = cells.column(definition.target()).asNumbers();
    requests = requests(definition.features(), reserved);
  }

  private List<FeatureRequest> requests(List<String> features, Set<String> reserved) {
    List<FeatureRequest> requests = new ArrayList<>();
    Set<String> excluded = new HashSet<>();
    boolean rest = false;
    for (String text : features) {
      for (String entry : FeatureRequest.split(text, cells)) {
        if (entry.equals(Formula.REST)) {
          rest = true;
        } else if (entry.startsWith(Formula.WITHOUT) && !cells.has(entry)) {
          excluded.add(cells.column(entry.substring(1)).name());
        } else if (!entry.isEmpty()) {
          requests.add(FeatureRequest.parse(entry, cells));
        }
      }
    }
    // Exclusions alone mean "all but these".
    rest |= requests.isEmpty() && !excluded.isEmpty();
    requests.removeIf(request -> excluded.contains(request.column().name()));
    Set<String> taken = new HashSet<>();
    requests.forEach(request -> taken.add(request.column().name()));
    if (!taken.add(response.name())) {
      throw new InvalidInputException(
          "the target '" + Text.shorten(response.name()) + "' cannot also be a feature");
    }
    for (Column column : rest ? cells.columns() : List.<Column>of()) {
      if (!taken.contains(column.name())
          && !reserved.contains(column.name())
          && !excluded.contains(column.name())
          && isSuitable(column, warnings)) {
        requests.add(new FeatureRequest(column.usable(), "", List.of()));
      }
    }
    return requests;
  }

  static String doubt(Column labels) {
    return Column.label(labels.name())
        + " holds words such as '"
        + Text.shorten(labels.levels().get(0))
        + "' that are dates, are very many or seldom repeat. Turn them into numbers or, if they are"
        + " categories, put the column in factor()";
  }

  /** Whether a dot takes the column in. */
  public static boolean isSuitable(Column column, List<String> warnings) {
    if (column.type() == Column.Type.UNSUITABLE) {
      warnings.add("left out: " + column.fault());
      return false;
    }
    if (column.origin() == Column.Origin.LABELS) {
      warnings.add("left out: " + doubt(column));
      return false;
    }
    if (column.name().matches("(?i)(.*[ _.])?(id|index)")) {
      warnings.add(
          Column.label(column.name())
              + " is used as a feature; if it is an identifier, leave it out with --features");
    }
    return true;
  }

  @Override
  public List<Column> inputs() {
    return Stream.concat(Stream.of(response), requests.stream().map(FeatureRequest::column))
        .toList();
  }

  @Override
  public Optional<String> features() {
    return Optional.of(String.join(",", definition.features()));
  }

  @Override
  public Layout layout(Rows rows) {
    boolean hasConstant = definition.intercept();
    boolean endsWithConstant =
        hasConstant || requests.stream().anyMatch(FeatureRequest::spansConstant);
    List<Product> terms = new ArrayList<>();
    for (FeatureRequest request : requests) {
      Term term = request.term(rows, hasConstant, endsWithConstant);
      hasConstant |= request.spansConstant();
      request.remark(term).ifPresent(warnings::add);
      terms.add(new Product(term));
    }
    return new Layout(response, definition.intercept(), terms, List.of(), List.of());
  }
}

package org.robustls.data.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.statistics.WildValues;
import org.robustls.core.internal.text.Text;

/** A formula worked out from a table and a list of features, with the rows that it can use. */
public final class FormulaChoice {
  private final Cells cells;
  private final Column response;
  private final List<String> warnings;
  private final int[] rows;
  private final Formula formula;

  public FormulaChoice(Cells cells, String target, List<String> features, boolean intercept) {
    this.cells = cells;
    response = cells.column(target).asNumbers();
    warnings = new ArrayList<>(cells.notes());
    List<FeatureRequest> requests = requests(features);
    Map<String, Column> used = new LinkedHashMap<>(Map.of(response.name(), response));
    requests.forEach(request -> used.putIfAbsent(request.column().name(), request.column()));
    rows = completeRows(List.copyOf(used.values()), String.join(",", features));
    used.values().forEach(this::reportDoubts);
    Map<String, Dialect.Notation> notations = new TreeMap<>(cells.dialect().numbers());
    notations.keySet().retainAll(used.keySet());
    formula =
        new Formula(
            response.name(),
            intercept,
            terms(requests, intercept),
            cells.missing(),
            cells.dialect().withNumbers(notations));
    formula.requireSensibleNames();
  }

  public Formula formula() {
    return formula;
  }

  public int[] rows() {
    return rows;
  }

  public double[] response() {
    return response.on(rows);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private List<FeatureRequest> requests(List<String> features) {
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
          && !excluded.contains(column.name())
          && isSuitable(column)) {
        requests.add(new FeatureRequest(column.usable(), "", List.of()));
      }
    }
    return requests;
  }

  private boolean isSuitable(Column column) {
    if (column.type() == Column.Type.UNSUITABLE) {
      warnings.add("left out: " + column.fault());
      return false;
    }
    if (column.name().matches("(?i)(.*[ _.])?(id|index)")) {
      warnings.add(
          Column.label(column.name())
              + " is used as a feature; if it is an identifier, leave it out with --features");
    }
    return true;
  }

  private int[] completeRows(List<Column> used, String features) {
    int[] complete = Formula.completeRows(used, cells.lines().length);
    DroppedRows dropped = new DroppedRows(used, cells.lines().length, complete.length);
    if (complete.length == 0) {
      throw new InvalidInputException(
          dropped.any() ? dropped.message(features) : "the table has no rows");
    }
    if (dropped.any()) {
      warnings.add(dropped.most() ? 0 : warnings.size(), dropped.message(features));
    }
    return complete;
  }

  private void reportDoubts(Column column) {
    warnings.addAll(column.notes());
    if (column.type() != Column.Type.NUMERIC) {
      return;
    }
    double[] values = column.on(rows);
    int[] wild = WildValues.rows(new double[][] {values}).stream().toArray();
    if (wild.length > 0) {
      String value = Text.exact(values[wild[0]]);
      warnings.add(
          Column.label(column.name())
              + ": "
              + new Sighting(value, cells.lines()[rows[wild[0]]])
              + (wild.length > 1 ? " and " + (wild.length - 1) + " more are" : " is")
              + " thousands of times larger than the rest. If it stands for a missing value, give"
              + " --missing="
              + value);
    }
  }

  private List<Term> terms(List<FeatureRequest> requests, boolean intercept) {
    boolean endsWithConstant =
        intercept || requests.stream().anyMatch(FeatureRequest::spansConstant);
    boolean hasConstant = intercept;
    List<Term> terms = new ArrayList<>();
    for (FeatureRequest request : requests) {
      Term term = request.term(rows, hasConstant, endsWithConstant);
      hasConstant |= request.spansConstant();
      if (term.names().isEmpty()) {
        warnings.add(Column.label(term.column()) + " has only one category and adds nothing");
      } else if (request.expansion().equals("poly")
          && !term.equals(new Term.Powers(term.column(), term.names().size(), 0))) {
        warnings.add(
            "the polynomial in '"
                + Text.shorten(term.column())
                + "' is centred, as the names of its coefficients show, since plain powers would"
                + " lose their digits");
      }
      terms.add(term);
    }
    return terms;
  }
}

package org.robustls.data.internal.model;

import java.util.List;
import java.util.Optional;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Rows;

/** A model as the user wrote it, matched with a table's columns. */
public interface ModelPlan {
  /** The columns that it needs in every row, the response's first. They may repeat. */
  List<Column> inputs();

  /** For each fixed effect, the columns whose values together make its levels. */
  default List<List<Column>> absorbed() {
    return List.of();
  }

  /** The value of {@code --features}, if that is how it was written. */
  Optional<String> features();

  /** With its levels, knots and means taken from these rows. */
  Layout layout(Rows rows);

  /** Terms and offsets name columns of the table, or derived ones. */
  record Layout(
      Column response,
      boolean intercept,
      List<Product> terms,
      List<Derived> derived,
      List<String> offsets) {}
}

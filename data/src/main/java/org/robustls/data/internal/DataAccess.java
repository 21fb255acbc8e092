package org.robustls.data.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.reflect.Reflection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;

/** Lets robustls's other modules see inside tables without widening the public classes. */
public final class DataAccess {
  private static @Nullable Function<Table, Cells> cells;
  private static @Nullable Function<ModelMatrix, Formula> formula;

  private DataAccess() {}

  public static synchronized void register(
      Function<Table, Cells> cellsOfTable, Function<ModelMatrix, Formula> formulaOfMatrix) {
    cells = cellsOfTable;
    formula = formulaOfMatrix;
  }

  public static Cells cells(Table table) {
    Reflection.initialize(ModelMatrix.class);
    return requireNonNull(cells).apply(table);
  }

  public static Formula formula(ModelMatrix matrix) {
    return requireNonNull(formula).apply(matrix);
  }
}

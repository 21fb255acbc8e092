package org.robustls.designs.seam;

import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.data.ModelMatrix;
import org.robustls.designs.Risk;
import org.robustls.designs.internal.PopulationDesign;
import org.robustls.designs.spi.Design;

/** Between tables and designs. */
public final class Populations {
  private static final int MOST_ROWS = 200_000;
  private static final int MOST_CELLS = 20_000_000;

  private Populations() {}

  /** The design that draws a table's rows. */
  public static Design of(ModelMatrix table) {
    return new PopulationDesign(table);
  }

  /** Rows that stand for a problem: its table, or else always the same large sample. */
  public static DataSet rows(Risk risk) {
    Design design = risk.design();
    return design
        .population()
        .orElseGet(
            () ->
                design.sample(
                    Math.min(MOST_ROWS, MOST_CELLS / design.dimension()),
                    risk.noise(),
                    RandomStream.of(1, "constants", 0)));
  }
}

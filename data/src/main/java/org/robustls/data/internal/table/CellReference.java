package org.robustls.data.internal.table;

import org.robustls.core.support.text.Text;

/** A cell that a message points at. */
public record CellReference(String text, int line) {
  @Override
  public String toString() {
    return "'" + Text.shorten(text) + "' on line " + line;
  }
}

package org.robustls.data.internal.table;

/** Numbers keys from 0 as they first appear. A map of boxed keys would take longer than the fit. */
public final class Numbering {
  /** 2⁶⁴ over the golden ratio, for Knuth's multiplicative hash. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Pairs of a key and one more than its number; at most half of them are in use. */
  private long[] slots = new long[64];

  private int count;

  public int ofValue(double value) {
    return of(Double.doubleToRawLongBits(value + 0.0));
  }

  public int of(long key) {
    int at = place(key);
    if (slots[at + 1] > 0) {
      return (int) slots[at + 1] - 1;
    }
    slots[at] = key;
    slots[at + 1] = ++count;
    if (4 * count > slots.length) {
      grow();
    }
    return count - 1;
  }

  private int place(long key) {
    int last = slots.length - 2;
    int at = (int) (((key ^ (key >>> Integer.SIZE)) * SPREAD) >>> Integer.SIZE) & last;
    while (slots[at + 1] > 0 && slots[at] != key) {
      at = (at + 2) & last;
    }
    return at;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from + 1] > 0) {
        System.arraycopy(old, from, slots, place(old[from]), 2);
      }
    }
  }
}

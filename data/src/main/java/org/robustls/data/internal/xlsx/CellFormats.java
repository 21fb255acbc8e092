package org.robustls.data.internal.xlsx;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.robustls.core.support.text.Text;

/** A workbook stores dates, times and percentages as plain numbers; only a cell's format tells. */
final class CellFormats {
  /**
   * Quoted and escaped text, padding, and brackets other than elapsed hours, minutes or seconds.
   */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!(h+|m+|s+)])[^]]*]");

  private static final long MILLIS_A_DAY = 86_400_000;

  /** The day after 31 December 9999. */
  private static final int END_OF_DAYS = 2_958_466;

  /** The 1900 system counts a 29 February 1900 that never was, as its day 60. */
  private static final int FALSE_LEAP_DAY = 60;

  private enum Shown {
    NUMBER,
    PERCENT,
    DATE,
    DATE_AND_TIME,
    TIME,
    ELAPSED
  }

  private final List<Shown> styles = new ArrayList<>();
  private boolean from1904;

  void countFrom1904() {
    from1904 = true;
  }

  void read(Xml xml) {
    Map<String, Shown> custom = new HashMap<>();
    while (xml.next()) {
      boolean codes = xml.is("numFmts");
      boolean cells = xml.is("cellXfs");
      for (int depth = xml.depth(); (codes || cells) && xml.nextWithin(depth); ) {
        String id = xml.attribute("numFmtId");
        if (codes) {
          custom.put(id, ofCode(xml.attribute("formatCode")));
        } else if (xml.is("xf")) {
          styles.add(custom.getOrDefault(id, builtIn(id)));
        }
      }
    }
  }

  /** From 27 on these depend on the language, and some are a date in one and a time in another. */
  private static Shown builtIn(String id) {
    if (id.matches("9|10|6[78]")) {
      return Shown.PERCENT;
    }
    if (id.matches("1[4-7]")) {
      return Shown.DATE;
    }
    if (id.matches("1[89]|2[01]|3[23]|4[57]")) {
      return Shown.TIME;
    }
    if (id.equals("46")) {
      return Shown.ELAPSED;
    }
    return id.matches("2[27-9]|3[014-6]|5[0-8]|7[1-9]|8[01]") ? Shown.DATE_AND_TIME : Shown.NUMBER;
  }

  private static Shown ofCode(String written) {
    String code =
        LITERALS
            .matcher(written.toLowerCase(Locale.ROOT))
            .replaceAll("")
            .replaceAll("s[.,]0+", "s");
    if (CharMatcher.anyOf("0#?").matchesAnyOf(code) || code.matches(".*(general|standard).*")) {
      return code.contains("%") ? Shown.PERCENT : Shown.NUMBER;
    }
    if (code.contains("[")) {
      return Shown.ELAPSED;
    }
    boolean time = CharMatcher.anyOf("hs").matchesAnyOf(code);
    if (CharMatcher.anyOf("dy").matchesAnyOf(code)) {
      return time ? Shown.DATE_AND_TIME : Shown.DATE;
    }
    return time ? Shown.TIME : code.contains("m") ? Shown.DATE : Shown.NUMBER;
  }

  private Shown shown(int style) {
    return style >= 0 && style < styles.size() ? styles.get(style) : Shown.NUMBER;
  }

  /** With all its digits. A share is in per cent if the style shows it so. */
  String number(int style, double stored) {
    if (shown(style) != Shown.PERCENT || !Double.isFinite(100 * stored)) {
      return Text.exact(stored);
    }
    return new BigDecimal(Text.exact(stored)).movePointRight(2).toString() + "%";
  }

  /** In ISO 8601's order; nothing if the style shows a number. */
  Optional<String> dateOrTime(int style, double days) {
    if (style != 0 && styles.isEmpty()) {
      throw Workbook.unreadable("it lacks the formats that tell its dates from its numbers");
    }
    Shown shown = shown(style);
    if (shown == Shown.NUMBER || shown == Shown.PERCENT || !(days >= 0 && days < END_OF_DAYS)) {
      return Optional.empty();
    }
    long millis = Math.round(days * MILLIS_A_DAY);
    long ofDay = millis % MILLIS_A_DAY;
    return Optional.of(
        switch (shown) {
          case ELAPSED -> clock(millis);
          case TIME -> clock(ofDay);
          case DATE -> date(millis / MILLIS_A_DAY);
          default -> date(millis / MILLIS_A_DAY) + (ofDay == 0 ? "" : " " + clock(ofDay));
        });
  }

  private String date(long day) {
    LocalDate zero =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, day < FALSE_LEAP_DAY ? 31 : 30);
    return zero.plusDays(day).toString();
  }

  private static String clock(long millis) {
    Duration time = Duration.ofMillis(millis);
    return Text.format("%02d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        + (time.toMillisPart() == 0 ? "" : Text.format(".%03d", time.toMillisPart()));
  }
}

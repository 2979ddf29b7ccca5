package io.pmfleet.formats.text;

import java.util.List;
import java.util.Locale;

/** Counts, sizes and times in words, for messages. */
public final class Amounts {
  private static final List<String> BYTE_UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB");

  private Amounts() {}

  /** Such as "1 run" and "2,000 runs". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Such as "1.25 GiB". */
  public static String bytes(long bytes) {
    double amount = (double) bytes;
    int unit = 0;
    for (; amount >= 1000 && unit < BYTE_UNITS.size() - 1; unit++) {
      amount /= 1024;
    }
    return Numbers.rounded(amount, 3) + " " + BYTE_UNITS.get(unit);
  }

  /** Such as "41 s", "12 min" and "3.5 h". */
  public static String time(double seconds) {
    if (seconds < 99.5) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    if (seconds < 99 * 60) {
      return Numbers.rounded(seconds / 60, 2) + " min";
    }
    return seconds < 72 * 3600
        ? Numbers.rounded(seconds / 3600, 2) + " h"
        : Numbers.rounded(seconds / 86_400, 2) + " days";
  }
}

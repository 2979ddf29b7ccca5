package io.pmfleet.analysis;

import io.pmfleet.formats.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Numbers and lists as a person would write them, in any locale. */
public final class Words {
  private static final int LISTED = 6;

  private Words() {}

  /** To three significant digits; a dash for what is not known. */
  public static String rounded(double value) {
    return Double.isFinite(value) ? Numbers.rounded(value, 3) : "–";
  }

  /** With thousands set off: 1,200. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** The first few items, and how many more there are. */
  public static String some(List<String> items) {
    return items.size() <= LISTED
        ? String.join(", ", items)
        : "%s and %s more"
            .formatted(
                String.join(", ", items.subList(0, LISTED - 1)), count(items.size() - LISTED + 1));
  }

  /** At most so many items, evenly spread and with the first and the last among them. */
  public static <T> List<T> spread(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get((int) (i * (items.size() - 1L) / (most - 1))))
            .toList();
  }

  /** One line of a table on the terminal. */
  static String columns(List<String> cells) {
    var line = new StringBuilder();
    cells.forEach(cell -> line.append(String.format(Locale.ROOT, "%-15s", cell + " ")));
    return line.toString().stripTrailing();
  }
}

package io.pmfleet.formats.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The line that names a table's columns, found below any title and behind any #.
 *
 * @param line counted from 1
 * @param known how many of the names the caller knows
 */
record TableHeader(
    int line, boolean commented, Separator separator, List<String> names, int known) {
  private static final int LINES_SEARCHED = 1_000;
  private static final int LONGEST_LINE = 20_000;
  private static final Pattern COMMENT = Pattern.compile("^ *+\"?(?:[#%]++|//)\\s*+");

  /** The numbers that CLASS puts before its names. */
  private static final Pattern NUMBERING = Pattern.compile("(?<![^\\s,;])\\d++:");

  private static final Pattern UNIT = Pattern.compile("\\[.*]|\\(.*\\)");
  private static final Pattern INTRODUCTION = Pattern.compile("(?i)^(?:columns?|fields|header): *");

  /** A line that is mostly known names beats one that is not, and a plain line beats a comment. */
  private int rank() {
    long named = names.stream().filter(name -> !name.isEmpty()).count();
    return 2L * known > named ? (commented ? 2 : 3) : known > 0 ? 1 : 0;
  }

  /** A title may be one known word. */
  private boolean isBeyondDoubt() {
    return rank() == 3 && known > 1;
  }

  static Optional<TableHeader> find(String text, Predicate<String> isKnown) {
    List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
    TableHeader best = null;
    for (int i = 0; i < lines.size() && (best == null || !best.isBeyondDoubt()); i++) {
      String line = lines.get(i);
      TableHeader found =
          line.length() > LONGEST_LINE ? null : bestReading(i + 1, line, isKnown).orElse(null);
      if (found == null) {
        continue;
      }
      if (found.names.stream().anyMatch(TableHeader::isNumber) && found.rank() < 2) {
        boolean fitsBest = best != null && best.known > 0 && found.width() >= best.width();
        if (!found.commented && fitsBest) {
          break;
        }
      } else if (best == null || found.beats(best)) {
        best = found;
      }
    }
    return Optional.ofNullable(best);
  }

  int width() {
    return names.size();
  }

  static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  /** Among equals, the later comment is the nearer one to the data; the earlier line is no row. */
  private boolean beats(TableHeader earlier) {
    if (rank() != earlier.rank()) {
      return rank() > earlier.rank();
    }
    return known != earlier.known ? known > earlier.known : earlier.commented;
  }

  private static Optional<TableHeader> bestReading(
      int number, String line, Predicate<String> isKnown) {
    boolean commented = isComment(line);
    String bare = line.contains("\"#") ? line.replaceFirst("^ *\"# *", "\"") : line;
    bare = INTRODUCTION.matcher(COMMENT.matcher(bare).replaceFirst("")).replaceFirst("");
    bare = NUMBERING.matcher(bare).replaceAll("");
    List<TableHeader> readings = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      List<String> names = names(bare, separator);
      // Tabs that line columns up leave empty names between them.
      boolean padded = separator == Separator.TAB && bare.strip().contains("\t\t");
      if (!padded && names.stream().anyMatch(name -> !name.isEmpty())) {
        int known = (int) names.stream().filter(isKnown).count();
        readings.add(new TableHeader(number, commented, separator, names, known));
      }
    }
    return readings.stream()
        .max(
            Comparator.comparingInt(TableHeader::known)
                .thenComparing(it -> it.separator != Separator.SPACES && it.width() > 1)
                .thenComparingInt(TableHeader::width)
                .thenComparing(header -> header.separator == Separator.COMMA));
  }

  private static List<String> names(String line, Separator separator) {
    List<String> names = new ArrayList<>();
    for (String cell : separator.split(line)) {
      if (separator == Separator.SPACES && !names.isEmpty() && UNIT.matcher(cell).matches()) {
        names.add(names.remove(names.size() - 1) + " " + cell);
      } else {
        names.add(cell.strip());
      }
    }
    return names;
  }

  static boolean isNumber(String cell) {
    return Numbers.parse(cell.replace(',', '.')).isPresent();
  }
}

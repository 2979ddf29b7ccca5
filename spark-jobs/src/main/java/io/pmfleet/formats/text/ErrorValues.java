package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Place;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a spreadsheet saves for a formula that failed. Most start with #, as comments do. */
public final class ErrorValues {
  public static final String REMEDY = "Mend the formula that gave it, or remove the line";

  /**
   * In every language they are capitals that end in ! or ?, or letters around a slash, but for a
   * few words for "not available". LibreOffice also numbers them.
   */
  private static final Pattern ERROR =
      Pattern.compile(
          "#(?!(?:NOTE|NB|TODO|FIXME|WARNING|IMPORTANT|ATTENTION|ACHTUNG|NEW|OLD)[!?])"
              + "(?:[¡¿]?\\p{Lu}[\\p{Lu}\\p{M}\\d/_.]*+[!?]"
              + "|\\p{Lu}{1,3}/[\\p{Lu}0]|N\\.A\\.|NV|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI"
              + "|GETTING_DATA)|(?:Err|Fehler|Errore|Fout):\\d{3}");

  /** A number that is too wide for its column. Without numbers beside it, it is a ruled line. */
  private static final Pattern OVERFLOW = Pattern.compile("#{4,}+");

  private static final Pattern BETWEEN_CELLS = Pattern.compile("[\\s,;|\"]++");

  private ErrorValues() {}

  public static boolean isOne(String cell) {
    return hasMark(cell) && ERROR.matcher(cell.strip()).matches();
  }

  public static Fault fault(Place place, String key, String value) {
    return place.fault(key, problem(value), REMEDY);
  }

  public static String problem(String value) {
    return Fault.quote(value) + " is a spreadsheet's error value";
  }

  /** The first in a line that starts as a row of numbers and such values, and so is no comment. */
  static Optional<String> amongNumbers(String line) {
    if (!hasMark(line)) {
      return Optional.empty();
    }
    List<String> cells = cells(line);
    List<String> row =
        cells.stream().takeWhile(it -> isNumber(it) || isOne(it) || isOverflow(it)).toList();
    boolean whole = row.size() == cells.size();
    boolean overflows = whole && row.stream().anyMatch(it -> isNumber(it) && !it.matches("\\d++"));
    return row.stream()
        .filter(it -> isOne(it) ? whole || row.size() > 1 : overflows && isOverflow(it))
        .findFirst();
  }

  static boolean starts(String line) {
    return cells(line).stream().limit(1).anyMatch(ErrorValues::isOne);
  }

  private static List<String> cells(String line) {
    return BETWEEN_CELLS.splitAsStream(line).filter(cell -> !cell.isEmpty()).toList();
  }

  /** Spares the patterns for nearly every cell of a long table. */
  private static boolean hasMark(String text) {
    return text.indexOf('#') >= 0 || text.indexOf(':') >= 0;
  }

  private static boolean isOverflow(String cell) {
    return OVERFLOW.matcher(cell).matches();
  }

  private static boolean isNumber(String cell) {
    return Numbers.parse(cell).isPresent();
  }
}

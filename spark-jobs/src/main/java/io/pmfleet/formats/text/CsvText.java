package io.pmfleet.formats.text;

import java.util.regex.Pattern;

/** Keeps text in a CSV cell from being run as a spreadsheet's formula. */
public final class CsvText {
  /** Apostrophes in front count too, so that taking one off again is never ambiguous. */
  private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[=+\\-@])");

  private CsvText() {}

  /** Puts an apostrophe before text that starts like a formula. For text only, not numbers. */
  public static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}

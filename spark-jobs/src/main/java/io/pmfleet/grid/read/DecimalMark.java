package io.pmfleet.grid.read;

import io.pmfleet.formats.text.Separator;
import io.pmfleet.keys.BadValue;
import java.util.regex.Pattern;

/** Learns from a table's numbers whether it has decimal points or commas, and never guesses. */
final class DecimalMark {
  private static final Pattern COMMA_NUMBER =
      Pattern.compile("[+\u2212-]?\\d*,\\d+(?:[eEdD][+\u2212-]?\\d+)?");

  /** Such as 1,024 and 1.024, in which the mark may set thousands apart. */
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern TWO_NUMBERS = Pattern.compile("\\d,\\d");
  private static final Pattern PLAINLY_A_LIST = Pattern.compile("[.\\[(]|, |,\\d+,");
  private static final Pattern PLAINLY_DECIMALS = Pattern.compile("\\d[ ;]+\\d");

  private final Separator separator;
  private boolean commas;
  private boolean points;

  DecimalMark(Separator separator) {
    this.separator = separator;
  }

  /** Takes note of a cell that should hold one number. */
  void see(String cell) {
    if (!commas && cell.indexOf(',') >= 0) {
      commas = COMMA_NUMBER.matcher(cell).matches() && !MAYBE_THOUSANDS.matcher(cell).matches();
    } else if (!points && cell.indexOf('.') >= 0) {
      points = !MAYBE_THOUSANDS.matcher(cell).matches();
    }
  }

  /** The cell with a decimal point, or {@link BadValue} if it can be read in two ways. */
  String number(String cell) {
    boolean comma = cell.indexOf(',') >= 0;
    if ((comma ? !usesCommas() : commas) && MAYBE_THOUSANDS.matcher(cell).matches()) {
      throw new BadValue(
          "in this file, %s may be %s or %s"
              .formatted(cell, cell.replace(',', '.'), cell.replaceAll("[.,]", "")),
          "Write no mark between thousands, and one kind of decimal mark");
    }
    return comma && COMMA_NUMBER.matcher(cell).matches() ? cell.replace(',', '.') : cell;
  }

  /** The same for a list of numbers, in which a comma may also separate. */
  String list(String cell) {
    if (!TWO_NUMBERS.matcher(cell).find() || PLAINLY_A_LIST.matcher(cell).find()) {
      return cell;
    }
    if (usesCommas() || PLAINLY_DECIMALS.matcher(cell).find()) {
      return cell.replace(',', '.');
    }
    if (points || separator == Separator.COMMA) {
      return cell;
    }
    throw new BadValue(
        cell + " may be one number or two", "Write a decimal point, or a space between numbers");
  }

  private boolean usesCommas() {
    return !points && (commas || separator == Separator.SEMICOLON);
  }
}

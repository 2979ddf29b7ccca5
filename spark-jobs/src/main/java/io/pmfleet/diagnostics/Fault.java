package io.pmfleet.diagnostics;

import java.io.Serializable;

/**
 * One thing that is wrong with the user's input.
 *
 * @param key the key, column or option concerned; empty for none
 * @param problem what is wrong, as a clause with no full stop
 * @param remedy what to do, as a sentence with no full stop; empty if the problem says it
 */
public record Fault(Place place, String key, String problem, String remedy)
    implements Serializable {
  private static final int LONGEST_QUOTE = 60;

  /** The user's own text, quoted, cut short and fit for a terminal. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown + "'";
  }

  @Override
  public String toString() {
    String text =
        (place.file().isEmpty() ? "" : place + ": ")
            + (key.isEmpty() ? "" : key + ": ")
            + problem
            + (remedy.isEmpty() ? "." : ". " + remedy + ".");
    return text.replaceAll("\\p{Cc}", "?");
  }
}

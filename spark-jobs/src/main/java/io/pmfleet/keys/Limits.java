package io.pmfleet.keys;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Numbers;

/** How large a grid may be. Each limit is checked before the memory that it guards is taken. */
public final class Limits {
  /** Rows of a grid, after every product and seed is spelled out. */
  public static final int ROWS = 1_000_000;

  /** Output redshifts of one run. */
  static final int OUTPUTS = 1_000;

  private Limits() {}

  public static void requireRows(double rows, Place place) {
    if (rows > ROWS) {
      throw place.refusal(
          "the grid reaches " + Numbers.format(rows) + " rows here, but may have " + ROWS,
          "Check the sizes of its products, seeds and designs, or split it");
    }
  }
}

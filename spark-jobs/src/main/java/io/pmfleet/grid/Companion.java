package io.pmfleet.grid;

import java.io.Serializable;

/**
 * What a row that {@code refine} added is for.
 *
 * @param of the number of the user's row that it refines
 * @param level j, from 1: its box is that row's over 2^j
 * @param fine whether it has that row's particles and mesh, and not half as many a side
 */
public record Companion(int of, int level, boolean fine) implements Serializable {
  /** The word for it in the tables. */
  public String role() {
    return fine ? "fine" : "coarse";
  }
}

package io.pmfleet.kernel.simd;

/** A box of cells in a mesh: a cursor that is moved, so that passes allocate nothing. */
public final class Region {
  /** Padded, so that two threads' cursors do not share a cache line. */
  private final int[] bounds = new int[32];

  /** Makes it the cells [from, to) along an axis. */
  public void set(int axis, int from, int to) {
    bounds[axis] = from;
    bounds[3 + axis] = to;
  }

  /** Its first cell along an axis. */
  public int from(int axis) {
    return bounds[axis];
  }

  /** The cell after its last along an axis. */
  public int to(int axis) {
    return bounds[3 + axis];
  }

  /** The cells along an axis that its particles' clouds reach: its own, and one on each side. */
  public int reached(int axis) {
    return to(axis) - from(axis) + 2;
  }
}

package io.pmfleet.kernel.simd;

/**
 * The symmetric stencil of the 25 cells within two moves of a cell, a row at a time. Its four
 * weights are those of the cell, of the 6 across a face, of the 12 across an edge, and of the 6
 * that are two cells away along an axis. Callers pass 0 for {@code first}.
 */
public class WideStencils {
  /** The most cells that it reaches to each side. */
  public static final int REACH = 2;

  WideStencils() {}

  /**
   * Writes the part from the row's own plane, at the same place in {@code out}.
   *
   * @param rows the starts of the five rows around it, which need two ghosts at each end
   */
  public void within(
      float[] plane, int[] rows, float[] weights, float[] out, int first, int count) {
    for (int z = first; z < count; z++) {
      int at = rows[2] + z;
      int south = rows[1] + z;
      int north = rows[3] + z;
      float faces = (plane[at - 1] + plane[at + 1]) + (plane[south] + plane[north]);
      float edges = (plane[south - 1] + plane[south + 1]) + (plane[north - 1] + plane[north + 1]);
      float far = (plane[at - 2] + plane[at + 2]) + (plane[rows[0] + z] + plane[rows[4] + z]);
      out[at] = plane[at] * weights[0] + faces * weights[1] + edges * weights[2] + far * weights[3];
    }
  }

  /** Adds the part from the other four of the five planes around the row. */
  public void across(
      float[][] planes, int[] rows, float[] weights, float[] out, int first, int count) {
    float[] below = planes[1];
    float[] above = planes[3];
    for (int z = first; z < count; z++) {
      int at = rows[2] + z;
      int south = rows[1] + z;
      int north = rows[3] + z;
      float under = (below[at - 1] + below[at + 1]) + (below[south] + below[north]);
      float over = (above[at - 1] + above[at + 1]) + (above[south] + above[north]);
      out[at] +=
          (below[at] + above[at]) * weights[1]
              + (under + over) * weights[2]
              + (planes[0][at] + planes[4][at]) * weights[3];
    }
  }
}

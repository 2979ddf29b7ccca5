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
   * Writes the part from the cells with the same z, at the row's place in {@code out}. What those
   * cells give to z − 1 and z + 1 goes to {@code sideways}, from its origin on.
   *
   * @param planes the five around the row
   * @param rows the starts of the five rows around it
   */
  public void across(
      float[][] planes,
      int[] rows,
      float[] weights,
      float[] out,
      float[] sideways,
      int first,
      int count) {
    float[] below = planes[1];
    float[] here = planes[2];
    float[] above = planes[3];
    for (int z = first; z < count; z++) {
      int at = rows[2] + z;
      int south = rows[1] + z;
      int north = rows[3] + z;
      float faces = (below[at] + above[at]) + (here[south] + here[north]);
      float edges = (below[south] + below[north]) + (above[south] + above[north]);
      float far = (planes[0][at] + planes[4][at]) + (here[rows[0] + z] + here[rows[4] + z]);
      sideways[Simd.ORIGIN + z] = here[at] * weights[1] + faces * weights[2];
      out[at] = here[at] * weights[0] + faces * weights[1] + edges * weights[2] + far * weights[3];
    }
  }

  /** Adds the rest. The row needs two ghosts at each end, and {@code sideways} one. */
  public void along(
      float[] plane,
      int row,
      float[] weights,
      float[] out,
      float[] sideways,
      int first,
      int count) {
    for (int z = first; z < count; z++) {
      float near = sideways[Simd.ORIGIN + z - 1] + sideways[Simd.ORIGIN + z + 1];
      out[row + z] += (plane[row + z - 2] + plane[row + z + 2]) * weights[3] + near;
    }
  }
}

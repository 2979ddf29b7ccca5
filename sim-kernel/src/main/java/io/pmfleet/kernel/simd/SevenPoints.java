package io.pmfleet.kernel.simd;

import java.util.Arrays;

/**
 * A row of a mesh and the rows around it: a cursor that is moved, so that stencils allocate
 * nothing. Arm 2d points back along axis d, and arm 2d + 1 forward.
 */
public final class SevenPoints {
  static final int BELOW = 0;
  static final int ABOVE = 1;
  static final int SOUTH = 2;
  static final int NORTH = 3;
  static final int CENTRE = 6;

  final float[][] planes = new float[7][];
  final int[] starts = new int[7];

  /** A row's worth of floats, and of indices, for the kernel in hand. */
  final float[] scratch;

  final int[] pending;
  int length;
  int stride;

  public SevenPoints(int longestRow) {
    scratch = new float[Simd.ORIGIN + longestRow];
    pending = new int[longestRow];
  }

  /** Moves to a plane of a mesh, given with its two neighbours, its side and its rows' stride. */
  public void moveToPlane(float[] below, float[] here, float[] above, int side, int rowStride) {
    Arrays.fill(planes, here);
    planes[BELOW] = below;
    planes[ABOVE] = above;
    length = side;
    stride = rowStride;
  }

  /** Moves to a row of the plane. */
  public void moveToRow(int y) {
    int here = Simd.ORIGIN + y * stride;
    starts[BELOW] = here;
    starts[ABOVE] = here;
    starts[SOUTH] = here + (y == 0 ? length - 1 : -1) * stride;
    starts[NORTH] = here + (y == length - 1 ? 1 - length : 1) * stride;
    starts[4] = here - 1;
    starts[5] = here + 1;
    starts[CENTRE] = here;
  }

  /** Refreshes the nearest ghost at each end of the row. */
  public void refreshGhosts() {
    plane()[start() - 1] = plane()[start() + length - 1];
    plane()[start() + length] = plane()[start()];
  }

  public float[] plane() {
    return planes[CENTRE];
  }

  /** The row's cells. */
  public int length() {
    return length;
  }

  public int start() {
    return starts[CENTRE];
  }

  /** A cell's neighbour along an arm from 0 to 5, or with arm 6 the cell itself. */
  public float at(int arm, int cell) {
    return planes[arm][starts[arm] + cell];
  }
}

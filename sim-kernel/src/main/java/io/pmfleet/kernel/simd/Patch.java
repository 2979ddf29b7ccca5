package io.pmfleet.kernel.simd;

/**
 * The layout of the cells in and beside one brick, in a thread's scratch. The strides are
 * constants, which puts the nine rows of a cloud at fixed offsets from one address.
 *
 * <p>A patch of sums has one float a cell. A patch of forces has four: the three components, and
 * one unused. So one vector holds all that a particle needs of a row.
 */
public final class Patch {
  /** The most cells along x and y, without the one more on each side. */
  public static final int WIDTH = 8;

  /** The same along z. */
  public static final int LENGTH = 128;

  /**
   * Cells from one row to the next: room for a vector's overshoot, in an odd number of cache lines
   * of forces.
   */
  public static final int ROW = LENGTH + Tiles.WIDTH + 4;

  /** Cells from one plane to the next. */
  public static final int PLANE = (WIDTH + 2) * ROW;

  /** The floats of a patch of sums, and of one of forces. */
  public static final int SUMS = sum(WIDTH + 2, 0);

  public static final int FORCES = force(WIDTH + 2, 0);

  private Patch() {}

  /** The first float of a row of sums. */
  public static int sum(int x, int y) {
    return Simd.ORIGIN + x * PLANE + y * ROW;
  }

  /** The first float of a row of forces. */
  public static int force(int x, int y) {
    return Simd.ORIGIN + 4 * (x * PLANE + y * ROW);
  }

  /** The cells from one to the next along an axis. */
  static int stride(int axis) {
    return axis == 0 ? PLANE : axis == 1 ? ROW : 1;
  }
}

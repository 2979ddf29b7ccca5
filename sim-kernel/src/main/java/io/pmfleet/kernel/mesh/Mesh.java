package io.pmfleet.kernel.mesh;

import static io.pmfleet.kernel.simd.Simd.ORIGIN;
import static io.pmfleet.kernel.simd.Tiles.WIDTH;

import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.Cache;
import io.pmfleet.kernel.simd.Region;
import io.pmfleet.kernel.simd.SevenPoints;
import io.pmfleet.kernel.state.StateInput;
import io.pmfleet.kernel.state.StateOutput;
import io.pmfleet.kernel.state.Stateful;
import java.io.IOException;
import java.util.Arrays;

/**
 * A periodic cube of floats. Each plane of constant x is one array, so no size meets Java's limit
 * on arrays. Cell (x, y, z) is {@code plane(x)[row(y) + z]}.
 *
 * <p>Four ghost cells flank each row. Whoever writes a potential refreshes the nearest one on each
 * side, so that stencils need no modulo. After a forward FFT the planes hold modes instead.
 */
public final class Mesh implements Stateful {
  private static final float[] RELEASED = new float[0];

  /** Smaller meshes stay in the cache from one trip to the next. */
  private static final int LEAST_FETCHED_SIDE = 192;

  private final int side;
  private final int stride;
  private final float[][] planes;

  /** A mesh of zeros. Its planes are first touched by the threads that will use them. */
  public Mesh(int side, Workers workers) {
    this.side = side;
    stride = stride(side);
    planes = new float[side][];
    workers.forEach(side, (x, worker) -> planes[x] = new float[planeLength(side)]);
  }

  /** The floats from one row to the next. */
  public static int stride(int side) {
    return side + 2 * ORIGIN;
  }

  /** The floats of a plane: room for its cells and a vector's overshoot, or for its modes. */
  public static int planeLength(int side) {
    int modes = roundUp(side / 2) * side + roundUp(side);
    return Math.max(side * stride(side) + WIDTH, ORIGIN + 2 * modes);
  }

  /** The heap that a mesh takes. */
  public static long bytes(int side) {
    return (long) Float.BYTES * side * planeLength(side);
  }

  public int side() {
    return side;
  }

  public int stride() {
    return stride;
  }

  /** Plane x, which may lie up to one box outside. */
  public float[] plane(int x) {
    return planes[wrap(x)];
  }

  /** The index of cell z = 0 of row y, which may lie up to one box outside. */
  public int row(int y) {
    return ORIGIN + wrap(y) * stride;
  }

  /** One cell. For loops, take the plane and the row once. */
  public float get(int x, int y, int z) {
    return plane(x)[row(y) + wrap(z)];
  }

  /** Refreshes the nearest ghost on each side of the row that starts at an index. */
  public void refreshGhosts(float[] plane, int row) {
    plane[row - 1] = plane[row + side - 1];
    plane[row + side] = plane[row];
  }

  /** The same for so many ghosts on each side, up to four. */
  void refreshGhosts(float[] plane, int row, int count) {
    for (int s = 0; s < count; s++) {
      plane[row - 1 - s] = plane[row + side - 1 - s];
      plane[row + side + s] = plane[row + s];
    }
  }

  /** Puts a cursor on a plane. */
  public void aimAtPlane(SevenPoints points, int x) {
    points.moveToPlane(plane(x - 1), plane(x), plane(x + 1), side, stride);
  }

  /**
   * Reads the whole rows within a margin of a region into the cache. Memory delivers such long runs
   * several times faster than a brick's pieces of them.
   */
  public void fetch(Region region, int margin) {
    int endX = Math.min(side, region.to(0) + margin);
    int from = row(Math.max(0, region.from(1) - margin));
    int to = row(Math.min(side, region.to(1) + margin) - 1) + side;
    for (int x = Math.max(0, region.from(0) - margin); x < endX; x += Cache.STREAMS) {
      Cache.fetchEach(planes, x, endX, from, to - from);
    }
  }

  /** Reads some rows of a plane into the cache, if its mesh is too large to be there. */
  public static void fetchRows(float[] plane, int side, int first, int count) {
    if (side >= LEAST_FETCHED_SIDE) {
      Cache.fetch(plane, first * stride(side), count * stride(side));
    }
  }

  public void clear(int x) {
    Arrays.fill(plane(x), 0);
  }

  /** Puts an array of {@link #planeLength} floats in a plane's place, and returns the old one. */
  public float[] exchange(int x, float[] plane) {
    float[] old = planes[x];
    planes[x] = plane;
    return old;
  }

  /** Lets the collector have a plane that will not be read again. */
  public void release(int x) {
    planes[x] = RELEASED;
  }

  @Override
  public void save(StateOutput out) throws IOException {
    for (float[] plane : planes) {
      out.writeFloats(plane, 0, side * stride);
    }
  }

  @Override
  public void load(StateInput in) throws IOException {
    for (float[] plane : planes) {
      in.readFloats(plane, 0, side * stride);
    }
  }

  private int wrap(int index) {
    return index < 0 ? index + side : index >= side ? index - side : index;
  }

  private static int roundUp(int count) {
    return (count + WIDTH - 1) / WIDTH * WIDTH;
  }
}

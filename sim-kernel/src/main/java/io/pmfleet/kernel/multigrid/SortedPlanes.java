package io.pmfleet.kernel.multigrid;

import static io.pmfleet.kernel.simd.Simd.CHECKERBOARDS;

import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.simd.Checkerboards;
import io.pmfleet.kernel.simd.SevenPoints;

/** One thread's work on one level of Poisson's equation, in the order of {@link Checkerboards}. */
final class SortedPlanes {
  private final int side;
  private final float[][] planes = new float[4][];
  private final float[] rows;

  /** A plane is written here in its new order, and the two change places. Made when first used. */
  private float[] spare = new float[0];

  SortedPlanes(int side) {
    this.side = side;
    rows = new float[3 * Mesh.stride(side)];
  }

  void sort(Mesh mesh, int x, float factor) {
    Mesh.fetchRows(mesh.plane(x), side, 0, side);
    CHECKERBOARDS.sort(mesh.plane(x), side, factor, spare());
    spare = mesh.exchange(x, spare);
  }

  void unsort(Mesh mesh, int x) {
    Mesh.fetchRows(mesh.plane(x), side, 0, side);
    CHECKERBOARDS.unsort(mesh.plane(x), side, spare());
    spare = mesh.exchange(x, spare);
  }

  /** A trip's first sweep, of the colours 0 and 1, is the one that finds the source in memory. */
  void relax(SevenPoints u, float[] source, float weight, int x, int colour) {
    int half = (x + colour) & 1;
    if (colour < 2) {
      Mesh.fetchRows(source, side, half * side / 2, side / 2);
    }
    CHECKERBOARDS.relax(u, source, weight / (side * side), half, 0);
  }

  /** Writes plane x of the means of u, of the source and of weight·source − ∇²u. */
  void restrict(
      Mesh u, Mesh source, float weight, int x, Mesh meanU, Mesh meanSource, Mesh meanResidual) {
    for (int i = 0; i < planes.length; i++) {
      planes[i] = u.plane(2 * x - 1 + i);
    }
    for (int y = 0; y < side / 2; y++) {
      for (int parity = 1; parity >= 0; parity--) {
        CHECKERBOARDS.sumChildren(
            planes, source.plane(2 * x), source.plane(2 * x + 1), side, y, parity, rows, 0);
      }
      int row = meanU.row(y);
      CHECKERBOARDS.restrict(
          rows,
          side,
          weight,
          side * side,
          meanU.plane(x),
          meanSource.plane(x),
          meanResidual.plane(x),
          row,
          0);
      meanU.refreshGhosts(meanU.plane(x), row);
    }
  }

  /** Adds a coarse correction to a plane. */
  void prolong(Mesh correction, Mesh u, int x) {
    float[] far = correction.plane(x / 2 + (x % 2 == 0 ? -1 : 1));
    Mesh.fetchRows(u.plane(x), side, 0, side);
    CHECKERBOARDS.prolong(correction.plane(x / 2), far, u.plane(x), side, rows);
  }

  private float[] spare() {
    if (spare.length == 0) {
      spare = new float[Mesh.planeLength(side)];
    }
    return spare;
  }
}

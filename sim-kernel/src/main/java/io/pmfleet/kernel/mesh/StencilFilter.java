package io.pmfleet.kernel.mesh;

import static io.pmfleet.kernel.simd.Simd.ORIGIN;
import static io.pmfleet.kernel.simd.Simd.WIDE_STENCILS;
import static io.pmfleet.kernel.simd.WideStencils.REACH;

import io.pmfleet.kernel.parallel.Workers;

/**
 * Multiplies a mesh's modes by 1 + c1·v + c2·u + c3·u², with no transform. Here u = Σ sin²(πn/N) is
 * −¼ of the seven-point Laplacian, and v = ¼ Σ sin²(2πn/N) is −1/16 of that of stride 2.
 *
 * <p>It works in place. Each thread takes a slab of planes and writes to spare ones, which take the
 * old planes' places once nothing will read those. A cell's value does not depend on the slabs.
 */
public final class StencilFilter {
  /** A slab's first planes wait for the slab before it, and the rest for its own next ones. */
  private static final int SPARES = 2 * REACH + 1;

  /** Thinner slabs would need too large a part of a mesh as spares. */
  private static final int THINNEST = 16;

  private final Mesh target;
  private final Workers workers;
  private final float[] weights = new float[4];

  /** For each slab: its spares, the planes that the stencil reads, their rows, and a row's sums. */
  private final float[][][] spares;

  private final float[][][] around;
  private final int[][] starts;
  private final float[][] sideways;
  private final Workers.Task filterSlab = (slab, worker) -> filterSlab(slab);
  private Mesh source;

  /** Prepares to write to a mesh. */
  public StencilFilter(Mesh target, Workers workers) {
    this.target = target;
    this.workers = workers;
    source = target;
    int slabs = slabs(target.side(), workers.threads());
    spares = new float[slabs][SPARES][Mesh.planeLength(target.side())];
    // Padded, so that two workers do not write to one cache line.
    around = new float[slabs][32][];
    starts = new int[slabs][32];
    sideways = new float[slabs][target.stride() + 32];
  }

  /** The heap of its spare planes. */
  public static long bytes(int side, int threads) {
    return Mesh.bytes(side) / side * SPARES * slabs(side, threads);
  }

  private static int slabs(int side, int threads) {
    return Math.max(1, Math.min(threads, side / THINNEST));
  }

  /** Filters a mesh into the target, which it may be. The target gets no ghosts. */
  public void apply(Mesh mesh, float[] c) {
    source = mesh;
    weights[1] = -c[1] / 4 - 3 * c[2] / 4;
    weights[2] = c[2] / 8;
    weights[3] = (c[2] - c[0]) / 16;
    weights[0] = (float) (1 - 6.0 * weights[1] - 12.0 * weights[2] - 6.0 * weights[3]);
    workers.forEach(spares.length, filterSlab);
    for (int slab = 0; slab < spares.length; slab++) {
      for (int x = start(slab); x < start(slab + 1); x++) {
        if (x < start(slab) + REACH || x >= start(slab + 1) - REACH) {
          putInPlace(slab, x);
        }
      }
    }
  }

  private void filterSlab(int slab) {
    int side = target.side();
    float[][] planes = around[slab];
    int[] rows = starts[slab];
    for (int x = start(slab); x < start(slab + 1); x++) {
      float[] out = spares[slab][spare(slab, x)];
      for (int s = 0; s <= 2 * REACH; s++) {
        planes[s] = source.plane(x - REACH + s);
      }
      Mesh.fetchRows(planes[2 * REACH], side, 0, side);
      Mesh.fetchRows(out, side, 0, side);
      for (int y = 0; y < side; y++) {
        for (int s = 0; s <= 2 * REACH; s++) {
          rows[s] = source.row(y - REACH + s);
        }
        // No other slab uses this row's ghosts.
        target.refreshGhosts(planes[REACH], rows[REACH], REACH);
        WIDE_STENCILS.across(planes, rows, weights, out, sideways[slab], 0, side);
        target.refreshGhosts(sideways[slab], ORIGIN);
        WIDE_STENCILS.along(planes[REACH], rows[REACH], weights, out, sideways[slab], 0, side);
      }
      if (x - REACH >= start(slab) + REACH) {
        putInPlace(slab, x - REACH);
      }
    }
  }

  private void putInPlace(int slab, int x) {
    int spare = spare(slab, x);
    spares[slab][spare] = target.exchange(x, spares[slab][spare]);
  }

  private int spare(int slab, int x) {
    int depth = x - start(slab);
    return depth < REACH ? depth : REACH + depth % (REACH + 1);
  }

  private int start(int slab) {
    return slab * target.side() / spares.length;
  }
}

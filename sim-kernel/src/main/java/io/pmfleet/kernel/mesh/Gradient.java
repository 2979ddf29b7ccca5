package io.pmfleet.kernel.mesh;

import static io.pmfleet.kernel.simd.ForceRows.REACH;
import static io.pmfleet.kernel.simd.Simd.FORCE_ROWS;
import static io.pmfleet.kernel.simd.Simd.ORIGIN;

import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.Patch;
import io.pmfleet.kernel.simd.Region;

/** The field −∇Φ of a potential, by central differences of 3, 5 or 7 points. */
public final class Gradient implements ForceField {
  private final float[] weights;
  private final Mesh spare;
  private final Workers workers;

  /** For each worker, the planes that the stencil reads, and the starts of their rows. */
  private final float[][][] planes;

  private final int[][] starts;
  private final Workers.Task addPlane = this::addPlane;
  private final Workers.Task widenGhosts = this::widenGhosts;
  private Mesh potential;
  private Term term = (x, base, out) -> {};

  /** Starts as the gradient of a spare mesh, which sums of potentials are later written to. */
  public Gradient(int points, Mesh spare, Workers workers) {
    double[] coefficients =
        switch (points) {
          case 3 -> new double[] {1 / 2.0};
          case 5 -> new double[] {2 / 3.0, -1 / 12.0};
          default -> new double[] {3 / 4.0, -3 / 20.0, 1 / 60.0};
        };
    weights = new float[coefficients.length];
    for (int s = 0; s < weights.length; s++) {
      weights[s] = (float) (-spare.side() * coefficients[s]);
    }
    this.spare = spare;
    this.workers = workers;
    potential = spare;
    // Padded, so that two workers do not write to one cache line.
    planes = new float[workers.threads()][32][];
    starts = new int[workers.threads()][Patch.WIDTH + 32];
  }

  /** The potential whose field it is. */
  public Mesh potential() {
    return potential;
  }

  /** Becomes the field of a potential. */
  public void of(Mesh newPotential) {
    potential = newPotential;
  }

  @Override
  public void prepare() {
    workers.forEach(spare.side(), widenGhosts);
  }

  @Override
  public void fill(Region region, float[] patch, int worker) {
    if (region.from(2) == 0) {
      potential.fetch(region, 1 + weights.length);
    }
    float[][] around = planes[worker];
    int[] rows = starts[worker];
    for (int y = 0; y < region.reached(1) + 2 * REACH; y++) {
      rows[y] = potential.row(region.from(1) - 1 - REACH + y) + region.from(2) - 1;
    }
    for (int x = 0; x < region.reached(0); x++) {
      for (int s = 0; s <= 2 * REACH; s++) {
        around[s] = potential.plane(region.from(0) - 1 - REACH + x + s);
      }
      FORCE_ROWS.differentiate(
          around, rows, weights, patch, Patch.force(x, 0), region.reached(1), region.reached(2));
    }
  }

  @Override
  public void add(Term added) {
    term = added;
    workers.forEach(spare.side(), addPlane);
    potential = spare;
  }

  private void addPlane(int x, int worker) {
    term.addTo(x, potential.plane(x), spare.plane(x));
  }

  /** The cells beside a region need all four ghosts of a row. */
  private void widenGhosts(int x, int worker) {
    float[] plane = potential.plane(x);
    for (int y = 0; y < potential.side(); y++) {
      potential.refreshGhosts(plane, potential.row(y), ORIGIN);
    }
  }
}

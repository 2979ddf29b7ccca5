package io.pmfleet.kernel.particles;

import static io.pmfleet.kernel.simd.Simd.MASS_ASSIGNMENT;
import static io.pmfleet.kernel.simd.Simd.ROWS;

import io.pmfleet.kernel.config.Forces.Assignment;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.Footprints;
import io.pmfleet.kernel.simd.Patch;
import io.pmfleet.kernel.simd.Region;
import java.util.Arrays;

/**
 * Turns particles into the density contrast δ (Hockney and Eastwood, 1981).
 *
 * <p>A thread sums a pencil in its own scratch, and adds that to the mesh. Neighbouring pencils
 * share rows, so they go in four colours, one after another. There are no atomics, and the bits do
 * not depend on who does what.
 */
public final class Deposit {
  private final Particles particles;
  private final Mesh contrast;
  private final Workers workers;
  private final Scratch[] scratch;
  private final Workers.Task sumPencil = this::sumPencil;
  private final float cellsPerParticle;

  private Placement placement;

  /** Whether the pencils in hand are the odd ones along x, and along y: 0 or 1. */
  private int oddX;

  private int oddY;

  private record Scratch(Footprints prints, Region cells, float[] seen, float[] sums) {
    Scratch(int order) {
      this(new Footprints(order), new Region(), Placement.newScratch(), new float[Patch.SUMS]);
    }
  }

  public Deposit(Particles particles, Assignment assignment, Mesh contrast, Workers workers) {
    this.particles = particles;
    this.contrast = contrast;
    this.workers = workers;
    scratch = new Scratch[workers.threads()];
    Arrays.setAll(scratch, worker -> new Scratch(assignment.order()));
    cellsPerParticle = (float) (Math.pow(contrast.side(), 3) / particles.count());
    placement = Placement.on(contrast.side());
  }

  /** Overwrites the mesh with δ of the particles so placed. */
  public void run(Placement wanted) {
    placement = wanted;
    particles.place(wanted);
    for (int colour = 0; colour < 4; colour++) {
      oddX = colour / 2;
      oddY = colour % 2;
      workers.forEach(particles.bricks().pencils() / 4, sumPencil);
    }
  }

  private void sumPencil(int unit, int worker) {
    Bricks bricks = particles.bricks();
    int half = bricks.across() / 2;
    int pencil = (2 * (unit / half) + oddX) * bricks.across() + 2 * (unit % half) + oddY;
    Scratch own = scratch[worker];
    for (int i = pencil * bricks.along(); i < (pencil + 1) * bricks.along(); i++) {
      bricks.aim(own.cells, i);
      spread(particles.brick(i), own);
      if (own.cells.from(2) == 0) {
        contrast.fetch(own.cells, 1);
      }
      for (int x = 0; x < own.cells.reached(0); x++) {
        write(x, own.cells, own.sums);
      }
    }
  }

  private void spread(ParticleList brick, Scratch own) {
    for (int b = 0; b < brick.blockCount(); b++) {
      int count = brick.sizeOf(b);
      float[] seen = placement.positions(brick.fetch(b, 3), count, own.seen);
      MASS_ASSIGNMENT.stamp(seen, placement.side(), own.cells, own.prints, count);
      MASS_ASSIGNMENT.deposit(own.prints, count, own.sums);
    }
  }

  /**
   * Moves a plane of a brick's sums to the mesh. The first pencil to reach a row overwrites it. The
   * last two cells of a row wait for the next brick, or wrap around the box.
   */
  private void write(int x, Region cells, float[] sums) {
    int side = contrast.side();
    int length = cells.reached(2) - 2;
    float[] out = contrast.plane(cells.from(0) - 1 + x);
    boolean sharedX = oddX == 1 && (x < 2 || x >= cells.reached(0) - 2);
    for (int y = 0; y < cells.reached(1); y++) {
      boolean shared = sharedX || (oddY == 1 && (y < 2 || y >= cells.reached(1) - 2));
      int from = Patch.sum(x, y);
      int row = contrast.row(cells.from(1) - 1 + y);
      float last = sums[from + length];
      float beyond = sums[from + length + 1];
      if (cells.from(2) == 0) {
        out[row - 1] = 0;
      }
      ROWS.drain(sums, from, cellsPerParticle, shared, out, row + cells.from(2) - 1, length);
      sums[from + length] = 0;
      sums[from + length + 1] = 0;
      if (cells.to(2) < side) {
        sums[from] = last;
        sums[from + 1] = beyond;
      } else {
        out[row + side - 1] =
            (shared ? out[row + side - 1] : 0) + out[row - 1] + cellsPerParticle * last;
        out[row] += cellsPerParticle * beyond;
      }
    }
  }
}

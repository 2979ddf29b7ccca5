package io.pmfleet.kernel.particles;

import static io.pmfleet.kernel.simd.Simd.MASS_ASSIGNMENT;

import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.mesh.ForceField;
import io.pmfleet.kernel.simd.Footprints;
import io.pmfleet.kernel.simd.Motions.Impulse;
import io.pmfleet.kernel.simd.Patch;
import io.pmfleet.kernel.simd.Region;

/**
 * One thread's view of a field: its three components around one brick. They are worked out as the
 * thread comes to the brick, so that no mesh of forces is ever stored.
 */
final class Gatherer {
  /** This thread's copy of the kick in hand. */
  final Impulse impulse = new Impulse();

  /** Holds the gathered accelerations. */
  final Footprints prints;

  private final ForceField field;
  private final Region cells = new Region();
  private final float[] patch = new float[Patch.FORCES];
  private final int side;
  private final int worker;

  Gatherer(ForceField field, Forces forces, int worker) {
    this.field = field;
    this.worker = worker;
    prints = new Footprints(forces.assignment().order());
    side = forces.mesh();
  }

  /** Works out the field around a brick. */
  void moveTo(Bricks bricks, int brick) {
    field.fill(bricks.aim(cells, brick), patch, worker);
  }

  /** Takes a block of that brick in hand. */
  void stamp(float[] block, int count) {
    MASS_ASSIGNMENT.stamp(block, side, cells, prints, count);
  }

  /** Gathers for the particles [from, to) of that block. Their bits do not depend on the range. */
  void gather(int from, int to) {
    MASS_ASSIGNMENT.gather(prints, from, to, patch);
  }
}

package io.pmfleet.grid.resolve;

import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Use;
import io.pmfleet.settings.CandidateRun;
import java.math.BigInteger;

/** Warns where the mesh folds the harmonics of the particles' lattice onto large scales. */
final class LatticeBeat {
  private LatticeBeat() {}

  /** The row must be sound. */
  static void warn(CandidateRun row) {
    RunKeys run = row.values();
    if (!Use.LPT.holdsFor(run)) {
      return;
    }
    int particles = run.require(Keys.PARTICLES);
    int mesh = run.require(Keys.MESH);
    int beat = BigInteger.valueOf(mesh).gcd(BigInteger.valueOf(particles)).intValue();
    if (beat < Math.min(mesh, particles)) {
      row.warn(
          Keys.MESH,
          "the lattice of %d particles beats against a mesh of %d, which makes false power at multiples of k = %s h/Mpc"
              .formatted(
                  particles, mesh, Numbers.rounded(2 * Math.PI * beat / run.require(Keys.BOX), 2)),
          "Make mesh twice particles, or equal to it");
    }
  }
}

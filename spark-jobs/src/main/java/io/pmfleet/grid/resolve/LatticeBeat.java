package io.pmfleet.grid.resolve;

import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Use;
import io.pmfleet.settings.CandidateRun;
import java.math.BigInteger;

/** Warns where the mesh or the solver turns the harmonics of the particles' lattice into power. */
final class LatticeBeat {
  /** A snapshot from this redshift or before is taken for initial conditions. */
  private static final double EARLY = 9;

  private LatticeBeat() {}

  /** The row must be sound. The count is that of all its particles. */
  static void warn(CandidateRun row, double count) {
    RunKeys run = row.values();
    int particles = (int) Math.round(Math.cbrt(count));
    if (Math.pow(particles, 3) != count
        || (!Use.LPT.holdsFor(run) && run.require(Keys.Z_START) < EARLY)) {
      return;
    }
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
    if (mesh > particles && run.is(Keys.SOLVER, "fft")) {
      row.warn(
          Keys.SOLVER,
          "solver = fft with more cells than particles can make false power: 30% or more where mesh is twice particles",
          "Make mesh equal to particles, or use fft_7pt");
    }
  }
}

package io.pmfleet.accuracy;

import io.pmfleet.kernel.cosmology.LinearSpectrum;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.run.Specs;
import java.util.List;
import java.util.Objects;

/**
 * A run as far as its accuracy goes.
 *
 * @param keys with {@code sigma8} for an amplitude, and without those that pick the random field
 * @param refine the levels of smaller boxes that correct it
 */
public record Trial(RunKeys keys, int refine) {
  /** The fewest steps that leapfrog takes at its default limits. */
  private static final int LEAPFROG_STEPS = 200;

  public static Trial of(RunKeys run, int refine) {
    RunKeys keys = run.without(List.of(Keys.SEED, Keys.PAIRED, Keys.FIXED, Keys.A_S));
    if (run.get(Keys.A_S) != null && !run.hasTable()) {
      keys.set(Keys.SIGMA8, LinearSpectrum.of(Specs.cosmology(run, Specs.formula(run))).sigma8());
    }
    return new Trial(keys, refine);
  }

  /** In Mpc/h. */
  double cell() {
    return keys.number(Keys.BOX) / keys.number(Keys.MESH);
  }

  /** The value for one of the table's columns, or an empty string if the run has none. */
  Object value(String column, double z) {
    return switch (column) {
      case "z" -> z;
      case "cell" -> cell();
      case "refine" -> refine;
      case "steps" -> Objects.requireNonNullElse(keys.get(Keys.STEPS), LEAPFROG_STEPS);
      case "mesh / particles" -> keys.number(Keys.MESH) / keys.number(Keys.PARTICLES);
      case "omega_b / omega_m" -> keys.number(Keys.OMEGA_B) / keys.number(Keys.OMEGA_M);
      default -> Objects.requireNonNullElse(keys.get(Keys.named(column).orElseThrow()), "");
    };
  }
}

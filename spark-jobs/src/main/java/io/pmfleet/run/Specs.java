package io.pmfleet.run;

import io.pmfleet.kernel.config.Amplitude;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Estimator;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.util.Locale;
import java.util.Objects;

/** Turns a run's flat keys into the kernel's records. */
public final class Specs {
  private Specs() {}

  static RunSpec of(RunKeys run, LinearPower power, Start start) {
    return new RunSpec(
        cosmology(run, power),
        gravity(run),
        run.require(Keys.BOX),
        start,
        forces(run),
        integrator(run),
        outputs(run));
  }

  public static Cosmology cosmology(RunKeys run, LinearPower power) {
    return new Cosmology(
        run.require(Keys.OMEGA_M),
        run.require(Keys.OMEGA_B),
        run.require(Keys.H),
        run.require(Keys.N_S),
        run.require(Keys.W0),
        run.require(Keys.WA),
        run.require(Keys.T_CMB),
        run.require(Keys.N_EFF),
        power);
  }

  /** The linear spectrum of a run that has no table. */
  public static LinearPower formula(RunKeys run) {
    Double primordial = run.get(Keys.A_S);
    Amplitude amplitude =
        primordial != null
            ? new Amplitude.Primordial(primordial)
            : new Amplitude.Sigma8(run.require(Keys.SIGMA8));
    return run.is(Keys.LINEAR_PK, Keys.EH98)
        ? new LinearPower.EisensteinHu(amplitude)
        : new LinearPower.Builtin(amplitude);
  }

  static Start lpt(RunKeys run) {
    return new Start.Lpt(
        run.require(Keys.PARTICLES),
        run.require(Keys.Z_START),
        new Start.Phases(run.require(Keys.SEED), run.require(Keys.FIXED), run.require(Keys.PAIRED)),
        run.require(Keys.LPT),
        run.require(Keys.DEALIAS),
        Start.Lattice.valueOf(constant(run, Keys.LATTICE)));
  }

  public static Estimator estimator(RunKeys run) {
    return new Estimator(
        run.require(Keys.PK_MESH), run.require(Keys.INTERLACE), run.require(Keys.MULTIPOLES));
  }

  private static Gravity gravity(RunKeys run) {
    return switch (run.require(Keys.GRAVITY)) {
      case "fr" -> new Gravity.HuSawicki(run.require(Keys.FR0), run.require(Keys.FR_N));
      case "mu" ->
          new Gravity.Mu(
              run.require(Keys.MU0),
              Gravity.Mu.Normalisation.valueOf(constant(run, Keys.MU_NORMALISATION)));
      case "mond" ->
          new Gravity.Mond(
              Gravity.Mond.Family.valueOf(constant(run, Keys.MOND_FAMILY)),
              orDefault(run, Keys.MOND_ALPHA),
              run.require(Keys.MOND_G0),
              run.require(Keys.MOND_EXPONENT));
      case "newton" -> new Gravity.Newton();
      default -> throw new IllegalStateException("no theory for " + run.get(Keys.GRAVITY));
    };
  }

  private static Forces forces(RunKeys run) {
    return new Forces(
        run.require(Keys.MESH),
        Forces.Solver.valueOf(constant(run, Keys.SOLVER)),
        Forces.Assignment.valueOf(constant(run, Keys.ASSIGNMENT)),
        orDefault(run, Keys.GRADIENT),
        new Forces.Multigrid(
            Forces.Cycle.valueOf(constant(run, Keys.MG_CYCLE)),
            orDefault(run, Keys.MG_PRE),
            orDefault(run, Keys.MG_POST),
            orDefault(run, Keys.MG_TOLERANCE)));
  }

  private static Integrator integrator(RunKeys run) {
    return switch (run.require(Keys.INTEGRATOR)) {
      case "bullfrog" -> new Integrator.BullFrog(run.require(Keys.STEPS));
      case "fastpm" -> new Integrator.FastPm(run.require(Keys.STEPS));
      case "euler" -> new Integrator.Euler(run.require(Keys.MAX_DA), run.require(Keys.COURANT));
      case "leapfrog" ->
          new Integrator.Leapfrog(run.require(Keys.MAX_DA), run.require(Keys.COURANT));
      default -> throw new IllegalStateException("no integrator " + run.get(Keys.INTEGRATOR));
    };
  }

  private static Outputs outputs(RunKeys run) {
    return new Outputs(
        run.require(Keys.Z_OUT),
        estimator(run),
        run.require(Keys.PK_EVERY_STEP),
        !run.is(Keys.SNAPSHOTS, "none"));
  }

  /** For a field that the kernel's record holds even where the run does not use it. */
  private static <T> T orDefault(RunKeys run, Key<T> key) {
    return Objects.requireNonNullElseGet(run.get(key), () -> key.fallback().orElseThrow());
  }

  private static String constant(RunKeys run, Key<String> key) {
    return orDefault(run, key).toUpperCase(Locale.ROOT);
  }
}

package io.pmfleet.kernel.physics;

import io.pmfleet.kernel.config.Amplitude;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Estimator;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Forces.Assignment;
import io.pmfleet.kernel.config.Forces.Solver;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import java.util.List;
import java.util.Random;

/** Small runs with sound settings, drawn from a seed. */
final class RandomRuns {
  private final Random random;
  private final List<Integer> sides;

  /** The sides are those of the particles. */
  RandomRuns(long seed, List<Integer> sides) {
    random = new Random(seed);
    this.sides = sides;
  }

  RunSpec next() {
    int particles = oneOf(sides);
    int mesh = Math.max(8, particles * oneOf(List.of(1, 2, 2, 4, 4, 4)) / 2);
    Gravity gravity = gravity();
    boolean mond = gravity instanceof Gravity.Mond;
    Solver solver =
        oneOf(
            mond
                ? List.of(Solver.MULTIGRID, Solver.FFT_7PT)
                : List.of(Solver.values()).subList(0, mesh > particles ? 3 : 4));
    Assignment assignment =
        solver != Solver.FULL_FFT && random.nextInt(4) == 0 ? Assignment.CIC : Assignment.TSC;
    return new RunSpec(
        cosmology(),
        gravity,
        logarithmic(20, 3000),
        start(particles),
        new Forces(mesh, solver, assignment, oneOf(List.of(3, 5, 5, 7)), Forces.Multigrid.DEFAULT),
        integrator(mond),
        new Outputs(
            List.of(9.0, 3.0, 1.0, 0.0),
            new Estimator(mesh, random.nextInt(4) > 0, false),
            false,
            false));
  }

  private Cosmology cosmology() {
    Amplitude amplitude = new Amplitude.Sigma8(random.nextDouble(0.6, 1));
    return new Cosmology(
        random.nextDouble(0.2, 0.45),
        0.05,
        random.nextDouble(0.6, 0.8),
        random.nextDouble(0.9, 1.05),
        random.nextDouble(-1.2, -0.8),
        0,
        2.726,
        3.044,
        new LinearPower.EisensteinHu(amplitude));
  }

  private Gravity gravity() {
    return switch (random.nextInt(10)) {
      case 0 -> new Gravity.Mond(oneOf(List.of(Gravity.Mond.Family.values())), 1.5, 1e-12, 0);
      case 1, 2, 3 -> new Gravity.HuSawicki(logarithmic(1e-7, 1e-4), 1 + random.nextInt(2));
      case 4, 5, 6 ->
          new Gravity.Mu(
              random.nextDouble(-0.5, 1), oneOf(List.of(Gravity.Mu.Normalisation.values())));
      default -> new Gravity.Newton();
    };
  }

  private Start start(int particles) {
    return new Start.Lpt(
        particles,
        oneOf(List.of(9.0, 24.0, 49.0, 49.0, 99.0)),
        new Start.Phases(random.nextInt(1_000_000), random.nextBoolean(), random.nextBoolean()),
        1 + random.nextInt(3),
        false,
        random.nextInt(4) > 0 ? Start.Lattice.CENTER : Start.Lattice.EDGE);
  }

  private Integrator integrator(boolean adaptive) {
    return switch (random.nextInt(adaptive ? 3 : 7)) {
      case 0 -> new Integrator.Euler(0.02, 0.8);
      case 1, 2 -> new Integrator.Leapfrog(logarithmic(0.02, 0.1), 0.8);
      case 3, 4 -> new Integrator.BullFrog(random.nextInt(5, 41));
      default -> new Integrator.FastPm(random.nextInt(5, 41));
    };
  }

  private double logarithmic(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

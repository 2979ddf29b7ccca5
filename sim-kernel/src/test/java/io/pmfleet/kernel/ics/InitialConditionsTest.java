package io.pmfleet.kernel.ics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Estimator;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.cosmology.Background;
import io.pmfleet.kernel.cosmology.Growth;
import io.pmfleet.kernel.cosmology.LinearSpectrum;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.particles.ParticleView;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class InitialConditionsTest {
  private static final double BOX = 50;
  private static final double REDSHIFT = 9;
  private static final Gravity NEWTON = new Gravity.Newton();

  @Provide
  Arbitrary<Start.Lpt> starts() {
    Arbitrary<Boolean> flag = Arbitraries.of(false, true);
    return Combinators.combine(
            Arbitraries.of(4, 6, 8, 10, 12, 18, 36),
            Combinators.combine(Arbitraries.longs(), flag, flag).as(Start.Phases::new),
            Arbitraries.of(1, 2, 3),
            flag,
            Arbitraries.of(Start.Lattice.class))
        .as(
            (side, phases, order, dealias, lattice) ->
                new Start.Lpt(side, REDSHIFT, phases, order, dealias, lattice));
  }

  @Property(tries = 20, seed = "4")
  void anyThreadCountGivesTheSameBits(@ForAll("starts") Start.Lpt start) {
    assertThat(particles(start, 3)).isDeepEqualTo(particles(start, 1));
  }

  @Property(tries = 20, seed = "5")
  void firstOrderIsTheDirectSumOverModes(@ForAll("starts") Start.Lpt any) {
    int side = any.particles();
    Start.Lpt start = new Start.Lpt(side, REDSHIFT, any.phases(), 1, false, any.lattice());
    double offset = start.lattice() == Start.Lattice.CENTER ? 0.5 : 0;
    double[] q = {(1 + offset) / side, (2 + offset) / side, (3 + offset) / side};
    double[] found = particles(start, 1)[(side + 2) * side + 3];
    double[] psi = zeldovich(start, q);
    double d1 = Growth.of(Cosmology.PAPER, NEWTON).d1(1 / (1 + REDSHIFT));
    for (int axis = 0; axis < 3; axis++) {
      assertThat(Math.IEEEremainder(found[axis] / BOX - q[axis], 1))
          .isCloseTo(d1 * psi[axis], within(2e-7));
    }
  }

  @Property(tries = 20, seed = "6")
  void velocitiesAreTheRateOfThePositions(@ForAll("starts") Start.Lpt start) {
    double a = 1 / (1 + REDSHIFT);
    double[][] before = particles(at(start, a * Math.exp(-0.01)), 1);
    double[][] now = particles(start, 1);
    double[][] after = particles(at(start, a * Math.exp(0.01)), 1);
    double speed = 100 * a * new Background(Cosmology.PAPER).expansion(a);
    for (int id = 0; id < now.length; id += 7) {
      for (int axis = 0; axis < 3; axis++) {
        double moved = Math.IEEEremainder(after[id][axis] - before[id][axis], BOX);
        assertThat(now[id][3 + axis]).isCloseTo(speed * moved / 0.02, within(0.1));
      }
    }
  }

  private static Start.Lpt at(Start.Lpt start, double a) {
    return new Start.Lpt(
        start.particles(),
        1 / a - 1,
        start.phases(),
        start.order(),
        start.dealias(),
        start.lattice());
  }

  /** −∇φ1 at a point, in box units. */
  private static double[] zeldovich(Start.Lpt start, double[] q) {
    LinearSpectrum spectrum = LinearSpectrum.of(Cosmology.PAPER);
    WhiteNoise noise = new WhiteNoise(start.phases());
    int width = start.particles() - 1;
    double[] psi = new double[3];
    double[] w = new double[2];
    for (int i = 0; i < width * width * width; i++) {
      int[] n = {
        i / (width * width) - width / 2, i / width % width - width / 2, i % width - width / 2
      };
      int n2 = n[0] * n[0] + n[1] * n[1] + n[2] * n[2];
      if (n2 > 0) {
        noise.mode(n[0], n[1], n[2], 0, w);
        double angle = 2 * Math.PI * (n[0] * q[0] + n[1] * q[1] + n[2] * q[2]);
        double size = Math.sqrt(spectrum.at(2 * Math.PI * Math.sqrt(n2) / BOX) / Math.pow(BOX, 3));
        double sine = w[0] * Math.sin(angle) + w[1] * Math.cos(angle);
        for (int axis = 0; axis < 3; axis++) {
          psi[axis] -= size * sine * n[axis] / (2 * Math.PI * n2);
        }
      }
    }
    return psi;
  }

  /** Position and velocity, by id. */
  private static double[][] particles(Start.Lpt start, int threads) {
    RunSpec spec =
        new RunSpec(
            Cosmology.PAPER,
            NEWTON,
            BOX,
            start,
            Forces.of(12, Forces.Solver.FFT),
            Integrator.Leapfrog.DEFAULT,
            new Outputs(List.of(0.0), new Estimator(12, false, false), false, true));
    double[][] byId = new double[(int) start.count()][];
    try (Workers workers = Workers.of(threads)) {
      new ParticleView(
              InitialConditions.create(spec, start, workers, spec.forces().mesh()),
              BOX,
              start.redshift())
          .forEach(
              (id, x, y, z, vx, vy, vz) -> byId[(int) id] = new double[] {x, y, z, vx, vy, vz});
    }
    assertThat(Arrays.asList(byId)).doesNotContainNull();
    return byId;
  }
}

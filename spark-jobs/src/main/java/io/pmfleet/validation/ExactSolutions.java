package io.pmfleet.validation;

import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Estimator;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Snapshot;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.result.Progress;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Particles whose motion is known exactly, in Einstein-de Sitter, on cells of 1 Mpc/h. */
record ExactSolutions(Trials trials) {
  private static final int SIDE = 64;
  private static final Cosmology EINSTEIN_DE_SITTER =
      new Cosmology(1, 0.05, 0.7, 1, -1, 0, 0, 0, Cosmology.PAPER.linearPower());

  void run() {
    planeWave();
    pointMass();
  }

  private void planeWave() {
    DoubleSummaryStatistics error = new DoubleSummaryStatistics();
    evolve(
        new PlaneWave(SIDE, 49, SIDE * SIDE * SIDE),
        Forces.Solver.FFT,
        (id, x, y, z, vx, vy, vz) -> {
          double q = PlaneWave.site(id / (SIDE * SIDE));
          error.accept(Math.abs(x - q - PlaneWave.shift(q, 1)));
        });
    trials.check(
        "Zel'dovich wave: error in position, over the amplitude",
        error.getMax() / PlaneWave.shift(SIDE / 4.0, 1),
        0.01);
  }

  private void pointMass() {
    PointMass start = new PointMass(SIDE, 1e-4, 200_000);
    double time = 2 * (Math.sqrt(1 + start.redshift()) - 1);
    DoubleSummaryStatistics error = new DoubleSummaryStatistics();
    evolve(
        start,
        Forces.Solver.FFT_7PT,
        (id, x, y, z, vx, vy, vz) -> {
          if (id < PointMass.PROBES) {
            Vector3D r = PointMass.offset(id).scalarMultiply(1.0 / SIDE);
            // The mass pulls, and the mean density that a periodic box leaves out pushes.
            double pull = 1.5 * (1 / (4 * Math.PI * Math.pow(r.getNorm(), 3)) - 1.0 / 3);
            Vector3D expected = r.scalarMultiply(-pull * time * 100 * SIDE);
            error.accept(expected.distance(new Vector3D(vx, vy, vz)) / expected.getNorm());
          }
        });
    trials.check("Point mass: error in force, 6 to 12 cells away", error.getMax(), 0.02);
  }

  private void evolve(Snapshot start, Forces.Solver solver, Snapshot.Sink today) {
    RunSpec spec =
        new RunSpec(
            EINSTEIN_DE_SITTER,
            new Gravity.Newton(),
            SIDE,
            new Start.Given(start),
            Forces.of(SIDE, solver),
            Integrator.Leapfrog.DEFAULT,
            new Outputs(List.of(0.0), new Estimator(SIDE, false, false), false, true));
    trials.simulate(
        spec,
        new Progress() {
          @Override
          public void afterStep(Step step) {}

          @Override
          public void atOutput(Snapshot particles) {
            particles.forEach(today);
          }
        });
  }

  /** Zel'dovich's (1970) solution for one wave, whose shells would cross at a = 2. */
  private record PlaneWave(double box, double redshift, long count) implements Snapshot {
    static double site(long index) {
      return index % SIDE + 0.5;
    }

    static double shift(double q, double a) {
      return a / 2 * SIDE / (2 * Math.PI) * Math.sin(2 * Math.PI * q / SIDE);
    }

    @Override
    public void forEach(Sink sink) {
      double a = 1 / (1 + redshift);
      for (long id = 0; id < count; id++) {
        double q = site(id / (SIDE * SIDE));
        double shift = shift(q, a);
        sink.accept(id, q + shift, site(id / SIDE), site(id), 100 * shift / Math.sqrt(a), 0, 0);
      }
    }
  }

  /** A few probes on a widening spiral, and all other particles at its centre. All are at rest. */
  private record PointMass(double box, double redshift, long count) implements Snapshot {
    static final int PROBES = 100;
    private static final Vector3D CENTRE = new Vector3D(32.5, 32.2, 31.9);

    static Vector3D offset(long probe) {
      double latitude = Math.asin(2 * (0.618 * probe % 1) - 1);
      return new Vector3D((double) probe, latitude).scalarMultiply(6 + 6.0 * probe / PROBES);
    }

    @Override
    public void forEach(Sink sink) {
      for (long id = 0; id < count; id++) {
        Vector3D place = id < PROBES ? CENTRE.add(offset(id)) : CENTRE;
        sink.accept(id, place.getX(), place.getY(), place.getZ(), 0, 0, 0);
      }
    }
  }
}

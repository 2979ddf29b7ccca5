package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.cosmology.Background;
import io.pmfleet.kernel.cosmology.Growth;
import io.pmfleet.kernel.gravity.GravitySolver;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.particles.Deposit;
import io.pmfleet.kernel.particles.Kick;
import io.pmfleet.kernel.particles.Particles;
import io.pmfleet.kernel.particles.Placement;
import io.pmfleet.kernel.result.Cost.Pass;
import io.pmfleet.kernel.result.RunFailure;

/** The three moves that every integrator is made of: dx/dt = p and dp/dt = g = −∇Φ. */
final class Dynamics {
  final Background background;
  final Growth growth;
  final Mesh contrast;
  final GravitySolver gravity;

  /** It holds the maxima of the last kick. */
  final Kick kick;

  private final Particles particles;
  private final Placement placement;
  private final Deposit deposit;
  private final Stopwatch stopwatch;

  Dynamics(RunSpec spec, Particles particles, Stopwatch stopwatch, Workers workers) {
    this.particles = particles;
    this.stopwatch = stopwatch;
    background = new Background(spec.cosmology());
    growth = Growth.of(spec.cosmology(), spec.gravity());
    placement = Placement.on(spec.forces().mesh());
    contrast = new Mesh(placement.side(), workers);
    deposit = new Deposit(particles, spec.forces().assignment(), contrast, workers);
    gravity = new GravitySolver(spec, growth, contrast, workers);
    kick = new Kick(particles, gravity.field(), spec.forces(), workers);
  }

  /** The side of a cell. */
  double cell() {
    return 1.0 / placement.side();
  }

  /** Solves for g at the present positions, and at a scale factor. */
  void solveForces(double a) {
    deposit.run(placement);
    stopwatch.charge(Pass.DEPOSIT);
    gravity.solve(a);
    stopwatch.charge(Pass.SOLVE);
  }

  /** See {@link Kick#run}. */
  void kick(double decay, double closing, double opening) {
    kick.run(decay, closing, opening);
    endKick();
  }

  /** See {@link Kick#runAndDrift}. */
  void kickAndDrift(double decay, double closing, double opening, double dt, double setback) {
    kick.runAndDrift(decay, closing, opening, dt, setback);
    endKick();
    particles.regroup();
    stopwatch.charge(Pass.DRIFT);
  }

  /** x += time·p. */
  void drift(double time) {
    particles.drift(time, placement);
    stopwatch.charge(Pass.DRIFT);
  }

  private void endKick() {
    stopwatch.charge(Pass.KICK);
    if (!Float.isFinite(kick.largestAcceleration())) {
      throw new RunFailure("the force is not finite");
    }
    if (!Float.isFinite(kick.largestMomentum())) {
      throw new RunFailure("a particle's momentum is not finite");
    }
  }
}

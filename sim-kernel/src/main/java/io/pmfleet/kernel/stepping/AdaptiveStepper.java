package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.cosmology.Background;
import io.pmfleet.kernel.state.StateInput;
import io.pmfleet.kernel.state.StateOutput;
import java.io.IOException;

/** Leapfrog and Euler steps, limited by the expansion, the acceleration and the speed. */
final class AdaptiveStepper implements Stepper {
  /** How much the largest acceleration is allowed for to grow in one step. */
  private static final double ACCELERATION_MARGIN = 1.25;

  private final Integrator.Adaptive limits;
  private final Dynamics dynamics;
  private final Background background;
  private final double first;
  private final double last;
  private double a;

  /** The time of the half kick that closes the last step. */
  private double owed;

  /** The largest components of g and p at the start of the last step. */
  private double acceleration;

  private double momentum;

  AdaptiveStepper(Integrator.Adaptive limits, Dynamics dynamics, double first, double last) {
    this.limits = limits;
    this.dynamics = dynamics;
    background = dynamics.background;
    this.first = first;
    this.last = last;
    a = first;
  }

  @Override
  public void step(double output) {
    double farthest = Math.min(a * (1 + limits.maxDa()), output);
    double longest = background.time(a, farthest);
    dynamics.solveForces(a);
    double dt = limits instanceof Integrator.Euler ? euler(longest) : leapfrog(longest);
    a = dt == longest ? farthest : Math.min(background.scaleFactorAfter(a, dt), farthest);
  }

  /** Closes the last step with a half kick, opens this one with another, and drifts. */
  private double leapfrog(double longest) {
    double guess = foresee(longest);
    if (guess > 0) {
      dynamics.kickAndDrift(1, owed, guess / 2, guess, 0);
    } else {
      dynamics.kick(1, owed, 0);
    }
    double dt = limitAfterKick(longest);
    if (dt != guess) {
      if (guess > 0) {
        dynamics.drift(-guess);
      }
      dynamics.kickAndDrift(1, (dt - guess) / 2, 0, dt, 0);
    }
    owed = dt / 2;
    return dt;
  }

  /**
   * dt depends on the momenta between the two half kicks, but a single pass must know it before.
   * The fastest few particles nearly always tell. Returns 0 if the acceleration may be what limits
   * it.
   */
  private double foresee(double longest) {
    double gain = owed * acceleration;
    double guess = longest;
    if (limit(longest, 0, momentum + 3 * gain) < longest) {
      guess = limit(longest, 0, dynamics.kick.foreseeMomentum(owed, gain));
    }
    return acceleration == 0 || limit(guess, ACCELERATION_MARGIN * acceleration, 0) < guess
        ? 0
        : guess;
  }

  /** The drift uses the momenta from before the kick, so the kick's share of it is set back. */
  private double euler(double longest) {
    dynamics.kick(1, 0, 0);
    double dt = limitAfterKick(longest);
    dynamics.kickAndDrift(1, dt, 0, dt, dt * dt);
    return dt;
  }

  private double limitAfterKick(double longest) {
    acceleration = dynamics.kick.largestAcceleration();
    momentum = dynamics.kick.largestMomentum();
    return limit(longest, acceleration, momentum);
  }

  private double limit(double longest, double g, double p) {
    double cell = dynamics.cell();
    return Math.min(longest, limits.courant() * Math.min(Math.sqrt(cell / g), cell / p));
  }

  @Override
  public void settle(boolean momenta) {
    if (momenta && owed != 0) {
      dynamics.solveForces(a);
      dynamics.kick(1, owed, 0);
      momentum = dynamics.kick.largestMomentum();
      owed = 0;
    }
  }

  @Override
  public double scaleFactor() {
    return a;
  }

  @Override
  public double fraction() {
    return Math.log(a / first) / Math.log(last / first);
  }

  @Override
  public void save(StateOutput out) throws IOException {
    for (double value : new double[] {a, owed, acceleration, momentum}) {
      out.writeDouble(value);
    }
  }

  @Override
  public void load(StateInput in) throws IOException {
    a = in.readDouble();
    owed = in.readDouble();
    acceleration = in.readDouble();
    momentum = in.readDouble();
  }
}

package io.pmfleet.validation;

import static io.pmfleet.validation.NumericalChecks.BOX;
import static io.pmfleet.validation.NumericalChecks.SIDE;
import static io.pmfleet.validation.NumericalChecks.usual;

import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Forces.Cycle;
import io.pmfleet.kernel.config.Forces.Solver;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.result.Health.Convergence;

/** The PySCo paper's tests of multigrid: how fast its cycles converge, and to what. */
record MultigridChecks(Trials trials) {
  /** One tiny step from here to today takes one solve, from a flat guess. */
  private static final double ALMOST_TODAY = 1e-5;

  void run() {
    trials.check("Residual that a V cycle of 3 sweeps leaves", left(Cycle.V, 2, 1), 0.1);
    // The paper's F and W cycles sweep the finest level five times.
    trials.check("Residual that an F cycle of 5 sweeps leaves", left(Cycle.F, 3, 2), 0.01);
    trials.check("Residual that a W cycle of 5 sweeps leaves", left(Cycle.W, 3, 2), 0.01);

    RunSpec tight = usual(forces(Cycle.V, 2, 1, 1e-4));
    trials.check(
        "Multigrid at a tolerance of 1e-4 against fft_7pt",
        trials.ratio(tight, usual(Trials.forces(SIDE, Solver.FFT_7PT, 5))).departure(),
        1e-5);
    trials.check(
        "Multigrid at a tolerance of 0.01 against 1e-4, k < 1",
        trials.ratio(usual(forces(Cycle.V, 2, 1, 0.01)), tight).between(0, 1).departure(),
        1e-4);
  }

  /** The share of the residual that a cycle leaves, between the stops at two tolerances. */
  private double left(Cycle shape, int pre, int post) {
    double tolerance = 0.01;
    Convergence early = oneSolve(forces(shape, pre, post, 1));
    Convergence late = oneSolve(forces(shape, pre, post, tolerance));
    double fall = late.worstResidual() * tolerance / early.worstResidual();
    return Math.pow(fall, 1 / (late.cyclesPerStep() - early.cyclesPerStep()));
  }

  private Convergence oneSolve(Forces forces) {
    return trials.convergence(Trials.spec(BOX, Trials.start(SIDE, 2, ALMOST_TODAY, false), forces));
  }

  private static Forces forces(Cycle shape, int pre, int post, double tolerance) {
    Forces.Multigrid settings = new Forces.Multigrid(shape, pre, post, tolerance);
    return new Forces(SIDE, Solver.MULTIGRID, Forces.Assignment.TSC, 5, settings);
  }
}

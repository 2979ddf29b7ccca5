package io.pmfleet.validation;

import io.pmfleet.kernel.Simulator;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.result.Health;
import io.pmfleet.kernel.result.Progress;
import io.pmfleet.kernel.result.RunResult;
import io.pmfleet.kernel.result.Spectrum;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Runs of the paper's cosmology with fixed amplitudes, each computed once, and their checks. */
final class Trials {

  private final Workers workers;
  private final Consumer<Check> report;
  private final Map<RunSpec, RunResult> done = new HashMap<>();

  Trials(Workers workers, Consumer<Check> report) {
    this.workers = workers;
    this.report = report;
  }

  void check(String what, double figure, double limit) {
    report.accept(new Check(what, figure, limit));
  }

  RunResult simulate(RunSpec spec, Progress progress) {
    return Simulator.simulate(spec, workers, progress);
  }

  static Start start(int particles, int order, double redshift, boolean paired) {
    return new Start.Lpt(
        particles, redshift, new Start.Phases(1, true, paired), order, false, Start.Lattice.CENTER);
  }

  static Forces forces(int mesh, Forces.Solver solver, int gradient) {
    return new Forces(mesh, solver, Forces.Assignment.TSC, gradient, Forces.Multigrid.DEFAULT);
  }

  /** A Newtonian leapfrog run. */
  static RunSpec spec(double box, Start start, Forces forces) {
    Outputs today = Outputs.of(forces.mesh(), 0.0);
    return new RunSpec(
        Cosmology.PAPER,
        new Gravity.Newton(),
        box,
        start,
        forces,
        Integrator.Leapfrog.DEFAULT,
        today);
  }

  TabulatedCurve power(RunSpec spec) {
    return TabulatedCurve.of(result(spec).spectrumAt(0), Spectrum.Bin::pk);
  }

  TabulatedCurve linearPower(RunSpec spec) {
    return TabulatedCurve.of(
        result(spec).spectrumAt(0), bin -> Objects.requireNonNull(bin.pkLinear()));
  }

  TabulatedCurve ratio(RunSpec spec, RunSpec other) {
    return power(spec).over(power(other));
  }

  TabulatedCurve boost(RunSpec twin, Gravity gravity) {
    return ratio(twin.withGravity(gravity), twin);
  }

  Health.Convergence convergence(RunSpec spec) {
    return Objects.requireNonNull(result(spec).health().multigrid());
  }

  private RunResult result(RunSpec spec) {
    return done.computeIfAbsent(spec, it -> simulate(it, Progress.NONE));
  }
}

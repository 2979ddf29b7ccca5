package io.pmfleet.ensemble.plan;

import io.pmfleet.kernel.Estimates;
import io.pmfleet.kernel.Simulator;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.result.Progress;
import io.pmfleet.store.Inventory;
import java.util.List;

/**
 * What a plan will cost on this machine.
 *
 * @param seconds of wall time, with Spark's start
 * @param coreSeconds of the simulations alone
 * @param basis from what this machine's pace was taken, in words
 * @param diskBytes that stay: results, tables, snapshots, catalogues and fields
 * @param checkpointBytes that come and go, at the most
 */
public record CostForecast(
    double seconds, double coreSeconds, String basis, long diskBytes, long checkpointBytes) {
  /** Starting Spark, compiling the kernel just in time, and writing the tables. */
  private static final double FIXED_SECONDS = 12;

  /** Stored runs that took less than this in all show the JVM's warm-up, not the machine. */
  private static final double TELLING_SECONDS = 30;

  /**
   * Real runs wait for new memory and share the machine. The trial's fastest round does neither.
   */
  private static final double OVER_PROBE = 1.25;

  private static final double PROBE_SECONDS = 4;
  private static final int MOST_SAMPLES = 500;
  private static final int FILE_BLOCK_BYTES = 4096;
  private static final int BYTES_A_PARTICLE = 32;

  /** This machine's time over the reference machine's. */
  private record Pace(double factor, String basis) {}

  /** Takes the pace from the campaign's stored runs, or else from a few seconds of simulation. */
  public static CostForecast of(Plan plan) {
    Schedule schedule = plan.schedule();
    Pace pace = paceFor(plan);
    long disk = 0;
    long largestState = 0;
    for (Job job : schedule.jobs()) {
      RunSpec spec = job.run().spec(plan.grid().inputs());
      long state = BYTES_A_PARTICLE * spec.start().count();
      Outputs outputs = spec.outputs();
      disk += FILE_BLOCK_BYTES + Estimates.diskBytes(spec);
      disk += outputs.snapshots() ? state * outputs.redshifts().size() : 0;
      // A checkpoint holds the particles and the multigrid fields, which are all in the heap.
      largestState = Math.max(largestState, job.heapBytes());
    }
    return new CostForecast(
        FIXED_SECONDS + pace.factor() * schedule.seconds(),
        pace.factor() * schedule.coreSeconds(),
        pace.basis(),
        disk,
        // The old checkpoint stays until the new one is whole.
        2 * largestState * schedule.mostAtOnce());
  }

  private static Pace paceFor(Plan plan) {
    List<Inventory.Finding> done = plan.inventory().in(Inventory.State.DONE);
    double taken = 0;
    double expected = 0;
    for (int i = 0; i < done.size(); i += 1 + done.size() / MOST_SAMPLES) {
      Inventory.Finding run = done.get(i);
      taken += run.wallSeconds();
      expected += Demand.of(run.run().run(), plan.grid().inputs()).seconds(run.threads());
    }
    if (taken >= TELLING_SECONDS) {
      return new Pace(taken / expected, "the stored runs");
    }
    return plan.schedule().seconds() > FIXED_SECONDS
        ? new Pace(OVER_PROBE * probe(), "a short trial on this machine")
        : new Pace(1, "the reference machine");
  }

  /** The first rounds are slow while the JVM compiles, so the fastest one counts. */
  private static double probe() {
    RunSpec spec =
        new RunSpec(
            Cosmology.PAPER,
            new Gravity.Newton(),
            256,
            Start.Lpt.of(48, 1),
            Forces.of(96, Forces.Solver.FFT_7PT),
            new Integrator.BullFrog(20),
            Outputs.of(48, 0.0));
    double fastest = Double.POSITIVE_INFINITY;
    long began = System.nanoTime();
    try (Workers workers = Workers.of(1)) {
      for (int round = 0; round < 3 || System.nanoTime() - began < PROBE_SECONDS * 1e9; round++) {
        double seconds = Simulator.simulate(spec, workers, Progress.NONE).cost().totalSeconds();
        fastest = Math.min(fastest, seconds);
      }
    }
    return fastest / Estimates.coreSeconds(spec);
  }
}

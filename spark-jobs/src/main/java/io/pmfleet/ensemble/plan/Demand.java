package io.pmfleet.ensemble.plan;

import io.pmfleet.kernel.Estimates;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.run.Inputs;
import io.pmfleet.run.Run;
import java.util.function.IntToLongFunction;

/**
 * What a run asks of a machine.
 *
 * @param coreSeconds on one core of the kernel's reference machine
 * @param bytesByThreads the heap at its peak
 * @param usefulThreads beyond which the run gets no faster
 */
record Demand(Run run, double coreSeconds, IntToLongFunction bytesByThreads, int usefulThreads) {
  /** Speed grows as this power of the threads: 1.9 for two, as measured, and 75% of 64. */
  private static final double SCALING = 0.93;

  /** A thread needs a few planes of the mesh to be worth waking. */
  private static final int PLANES_A_THREAD = 8;

  static Demand of(Run run, Inputs inputs) {
    RunSpec spec = run.spec(inputs);
    return new Demand(
        run,
        Estimates.coreSeconds(spec),
        threads -> Estimates.heapBytes(spec, threads),
        Math.max(1, spec.forces().mesh() / PLANES_A_THREAD));
  }

  long bytes(int threads) {
    return bytesByThreads.applyAsLong(threads);
  }

  /** The wall time on the reference machine. */
  double seconds(int threads) {
    return coreSeconds / Math.pow(Math.min(threads, usefulThreads), SCALING);
  }
}

package io.pmfleet.kernel.multigrid;

import io.pmfleet.kernel.parallel.Workers;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Runs several passes over a periodic stack of planes in one trip through memory. Each pass at a
 * plane needs the one before it at that plane and its two neighbours, and follows a plane behind.
 *
 * <p>Each thread takes a run of planes, and leaves out one more at each end in each pass. The
 * triangles between the runs come second. The result is that of whole passes, one after another,
 * wherever the runs end. So pairs of threads walk towards each other, and the faster takes more.
 */
final class Wavefront {
  /** Below this side a pass is quicker than waking a thread. Odd sides must be serial too. */
  private static final int LEAST_THREADED_SIDE = 24;

  /** A thread keeps at least this many planes of its share, so that short runs do not meet. */
  private static final int LEAST_OWN_PLANES = 16;

  /** One plane of one pass. */
  @FunctionalInterface
  interface Passes {
    void run(int pass, int x, int worker);
  }

  private final int side;
  private final Workers workers;
  private final Passes passes;
  private final int runs;

  /** Where each run starts, once the pairs have met. */
  private final int[] starts;

  /** For each pair of runs, the planes between them that neither has taken yet. */
  private final AtomicIntegerArray unclaimed;

  private final Workers.Task trapezoid = this::trapezoid;
  private final Workers.Task triangle = this::triangle;
  private int first;
  private int depth;

  Wavefront(int side, Workers workers, Passes passes) {
    this.side = side;
    this.workers = workers;
    this.passes = passes;
    runs = side < LEAST_THREADED_SIDE ? 1 : Math.min(workers.threads(), side);
    starts = new int[runs];
    unclaimed = new AtomicIntegerArray((runs + 1) / 2);
  }

  /** Runs the passes [from, to). */
  void run(int from, int to) {
    // Two triangles and the planes that they read must fit in a run.
    int deepest = side < LEAST_THREADED_SIDE ? 1 : Math.max(1, side / runs / 2);
    for (first = from; first < to; first += depth) {
      depth = Math.min(deepest, to - first);
      for (int run = 0; run + 1 < runs; run += 2) {
        unclaimed.set(run / 2, bound(run + 2) - bound(run) - own(run) - own(run + 1));
      }
      workers.forEach(runs, trapezoid);
      if (depth > 1) {
        workers.forEach(runs, triangle);
      }
    }
  }

  private void trapezoid(int run, int worker) {
    int direction = run % 2 == 0 ? 1 : -1;
    int origin = run % 2 == 0 ? bound(run) : bound(run + 1) - 1;
    int walked = 0;
    for (; walked < own(run) || claim(run / 2); walked++) {
      for (int lag = 0; lag < depth && 2 * lag <= walked; lag++) {
        passes.run(first + lag, origin + direction * (walked - lag), worker);
      }
    }
    starts[run] = run % 2 == 0 ? origin : origin + 1 - walked;
  }

  private void triangle(int run, int worker) {
    for (int lag = 1; lag < depth; lag++) {
      for (int x = starts[run] - lag; x < starts[run] + lag; x++) {
        passes.run(first + lag, Math.floorMod(x, side), worker);
      }
    }
  }

  private boolean claim(int pair) {
    return unclaimed.getAndUpdate(pair, left -> Math.max(0, left - 1)) > 0;
  }

  /** The planes that a run is sure of: enough for its triangles. */
  private int own(int run) {
    int share = bound(run + 1) - bound(run);
    return (run ^ 1) < runs ? Math.min(share, Math.max(LEAST_OWN_PLANES, 2 * depth)) : share;
  }

  private int bound(int run) {
    return run * side / runs;
  }
}

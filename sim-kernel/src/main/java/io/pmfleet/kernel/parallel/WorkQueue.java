package io.pmfleet.kernel.parallel;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Deals out the units of a pass. Each worker has a run of its own, and then helps the others with
 * theirs. So in pass after pass a thread meets the same part of the box, which its cache and its
 * memory node hold, and threads do not queue for one counter.
 */
final class WorkQueue {
  static final int NONE = -1;

  /** The ints from one worker's counters to the next one's: two cache lines. */
  private static final int APART = 32;

  private static final int NEXT = 0;
  private static final int END = 1;

  /** The runs that a worker has found to be used up. */
  private static final int SPENT = 2;

  private final int workers;
  private final AtomicIntegerArray counters;

  WorkQueue(int workers) {
    this.workers = workers;
    counters = new AtomicIntegerArray((workers + 1) * APART);
  }

  /** Begins a pass, while no worker is in one. */
  void deal(int units) {
    for (int worker = 0; worker < workers; worker++) {
      counters.setPlain(of(worker) + NEXT, (int) ((long) units * worker / workers));
      counters.setPlain(of(worker) + END, (int) ((long) units * (worker + 1) / workers));
      counters.setPlain(of(worker) + SPENT, 0);
    }
  }

  /** A unit that no one has had, or {@link #NONE}. */
  int take(int worker) {
    for (int spent = counters.getPlain(of(worker) + SPENT); spent < workers; spent++) {
      int run = of((worker + spent) % workers);
      int end = counters.getPlain(run + END);
      int unit = counters.get(run + NEXT) < end ? counters.getAndIncrement(run + NEXT) : end;
      if (unit < end) {
        counters.setPlain(of(worker) + SPENT, spent);
        return unit;
      }
    }
    return NONE;
  }

  private static int of(int worker) {
    return (worker + 1) * APART;
  }
}

package io.pmfleet.kernel.parallel;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one simulation at a time: the caller's, and helpers that live until {@link
 * #close}. A fork-join pool would allocate for every task, and has no worker index for scratch.
 */
public class Workers implements AutoCloseable {
  /** Passes follow each other within microseconds, and waking a parked thread takes about 50. */
  private static final long SPIN_NANOS = 100_000;

  private static final Task IDLE = (unit, worker) -> {};

  private final Thread[] helpers;
  private final WorkQueue queue;
  private final AtomicInteger busyHelpers = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private Task task = IDLE;
  private Thread caller = Thread.currentThread();
  private volatile long round;
  private volatile boolean closed;

  /** One unit of a pass. */
  @FunctionalInterface
  public interface Task {
    /** Does a unit. No two units run at once with the same worker, from 0 to threads − 1. */
    void run(int unit, int worker);
  }

  /** Not private, so that the benchmark can play the part of more threads than it has. */
  Workers(int threads) {
    helpers = new Thread[threads - 1];
    queue = new WorkQueue(threads);
  }

  /** Starts a team of this many threads, the caller's included. */
  public static Workers of(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
    }
    Workers workers = new Workers(threads);
    for (int i = 1; i < threads; i++) {
      int worker = i;
      Thread helper = new Thread(() -> workers.serve(worker), "pmfleet-worker-" + worker);
      helper.setDaemon(true);
      workers.helpers[i - 1] = helper;
      helper.start();
    }
    return workers;
  }

  /** The number of threads, the caller's included. */
  public int threads() {
    return helpers.length + 1;
  }

  /**
   * Runs the units from 0 to count − 1, in any order, and returns when all have ended.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public void forEach(int count, Task pass) {
    if (closed) {
      throw new IllegalStateException("these workers are closed");
    }
    task = pass;
    caller = Thread.currentThread();
    queue.deal(count);
    if (count > 1 && helpers.length > 0) {
      busyHelpers.set(helpers.length);
      wakeHelpers();
    }
    work(0);
    long since = System.nanoTime();
    while (busyHelpers.get() > 0) {
      pause(since);
    }
    // The last pass would keep its whole run from being collected.
    task = IDLE;
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private synchronized void wakeHelpers() {
    round++;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int worker) {
    for (long served = 0; ; served++) {
      long since = System.nanoTime();
      while (round == served) {
        pause(since);
      }
      if (closed) {
        return;
      }
      work(worker);
      if (busyHelpers.decrementAndGet() == 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  private void work(int worker) {
    try {
      for (int unit = queue.take(worker);
          unit != WorkQueue.NONE && failure.get() == null;
          unit = queue.take(worker)) {
        if (caller.isInterrupted()) {
          throw new CancellationException("the simulation was interrupted");
        }
        task.run(unit, worker);
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  private static void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }
}

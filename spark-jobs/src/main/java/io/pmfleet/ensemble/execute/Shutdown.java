package io.pmfleet.ensemble.execute;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Ctrl-C and SIGTERM, on the driver and on executors: the JVM waits a little for running
 * simulations to save their checkpoints.
 */
public final class Shutdown {
  /** Slurm and Kubernetes follow SIGTERM with SIGKILL after 30 s. pmfleet.slurm has longer. */
  private static final long GRACE_SECONDS = Long.getLong("pmfleet.graceSeconds", 25);

  /** Hadoop runs its hooks in order, and Spark's, which stops the tasks, is one of them at 40. */
  private static final int BEFORE_SPARK = 100;

  private static final AtomicInteger DELAYS = new AtomicInteger();
  private static final List<Runnable> FAREWELLS = new CopyOnWriteArrayList<>();
  private static volatile boolean begun;
  private static boolean hooked;

  private Shutdown() {}

  /** Something that holds until it is closed. */
  public interface Scope extends AutoCloseable {
    @Override
    void close();
  }

  public static boolean hasBegun() {
    return begun;
  }

  /** Runs the farewell if the JVM begins to end within the scope. */
  public static Scope announcing(Runnable farewell) {
    FAREWELLS.add(farewell);
    hook();
    return () -> FAREWELLS.remove(farewell);
  }

  /** Keeps the JVM from ending within the scope, for the grace period at most. */
  static Scope delayed() {
    DELAYS.incrementAndGet();
    hook();
    return DELAYS::decrementAndGet;
  }

  private static synchronized void hook() {
    if (!hooked) {
      hooked = true;
      try {
        ShutdownHookManager.get()
            .addShutdownHook(Shutdown::onEnd, BEFORE_SPARK, GRACE_SECONDS + 1, TimeUnit.SECONDS);
      } catch (IllegalStateException alreadyEnding) {
        begun = true;
      }
    }
  }

  private static void onEnd() {
    FAREWELLS.forEach(Runnable::run);
    begun = true;
    awaitNone(DELAYS);
  }

  /** Waits until the count is zero, for the grace period at most. */
  static void awaitNone(AtomicInteger count) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(GRACE_SECONDS);
    while (count.get() > 0 && System.nanoTime() - deadline < 0) {
      pause();
    }
  }

  /** Waits a moment, between two looks at something that gives no signal. */
  static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
  }
}

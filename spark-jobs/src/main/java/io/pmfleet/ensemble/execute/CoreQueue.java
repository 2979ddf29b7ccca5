package io.pmfleet.ensemble.execute;

import io.pmfleet.ensemble.plan.Job;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/**
 * Where the tasks of an embedded Spark meet their driver. Spark gives all tasks of a job the same
 * cores and knows nothing of their memory; here each waits for the cores that its schedule says.
 */
record CoreQueue(String name, Semaphore cores, RunListener listener) implements AutoCloseable {
  private static final Map<String, CoreQueue> OPEN = new ConcurrentHashMap<>();

  static CoreQueue open(String name, int cores, RunListener listener) {
    CoreQueue queue = new CoreQueue(name, new Semaphore(cores, true), listener);
    OPEN.put(name, queue);
    return queue;
  }

  /** The queue of that name, if its driver is in this JVM. */
  static Optional<CoreQueue> find(String name) {
    return Optional.ofNullable(OPEN.get(name));
  }

  void perform(Execution execution, Job job, BooleanSupplier cancelled) throws IOException {
    cores.acquireUninterruptibly(job.cores());
    try {
      execution.perform(job, job.threads(), listener, cancelled);
    } finally {
      cores.release(job.cores());
    }
  }

  @Override
  public void close() {
    OPEN.remove(name);
  }
}

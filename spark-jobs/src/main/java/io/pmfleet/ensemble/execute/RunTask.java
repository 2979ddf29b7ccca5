package io.pmfleet.ensemble.execute;

import io.pmfleet.ensemble.plan.Job;
import io.pmfleet.io.HadoopSettings;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;

/** One run as one Spark task. It throws only where the whole campaign must stop. */
record RunTask(
    Broadcast<Execution> execution,
    Map<String, String> hadoop,
    String queue,
    CollectionAccumulator<String> notes)
    implements Function<Job, String> {

  /** One lost executor is bad luck. Spark would give up the whole job after four. */
  private static final int ATTEMPTS = 2;

  /** The campaign cannot be written. Trying the run again would only lose it again. */
  static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    Halt(IOException cause) {
      super(cause.getMessage());
    }
  }

  /** On the driver: passes on what the tasks that have ended had to say. */
  void relayNotes(RunListener listener) {
    // The accumulator takes new notes under this same lock.
    synchronized (notes) {
      notes.value().forEach(listener::note);
      notes.reset();
    }
  }

  /** Returns why the run left no stored attempt, which may be a neighbour's fault; else nothing. */
  @Override
  public String call(Job job) {
    TaskContext task = TaskContext.get();
    if (task.attemptNumber() >= ATTEMPTS) {
      return "its executor was lost twice";
    }
    try {
      Optional<CoreQueue> local = CoreQueue.find(queue);
      if (local.isPresent()) {
        local.get().perform(execution.value(), job, task::isInterrupted);
      } else {
        HadoopSettings.adopt(hadoop);
        execution.value().campaign().requireVisible();
        execution.value().perform(job, task.cpus(), notes::add, task::isInterrupted);
      }
      return "";
    } catch (OutOfMemoryError e) {
      return ExecutorLosses.outOfMemory();
    } catch (IOException e) {
      throw new Halt(e);
    } catch (CancellationException stop) {
      // If this slot came free, Spark would send one task after another to a JVM that is ending.
      while (Shutdown.hasBegun() && !task.isInterrupted()) {
        Shutdown.pause();
      }
      throw stop;
    }
  }
}

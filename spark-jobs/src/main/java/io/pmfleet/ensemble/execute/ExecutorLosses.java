package io.pmfleet.ensemble.execute;

import io.pmfleet.ensemble.plan.Job;
import io.pmfleet.formats.text.Amounts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOFunction;

/**
 * Finds the runs that kill their executors. Such a run takes its neighbours with it, so the lost
 * runs are tried again in halves, and only one that is lost alone is blamed.
 */
final class ExecutorLosses {
  private ExecutorLosses() {}

  /** A run that ended with no stored attempt. */
  record Loss(Job job, String cause) {}

  /** The cause of a loss to an OutOfMemoryError in this JVM. */
  static String outOfMemory() {
    return "it ran out of memory, in a heap of " + Amounts.bytes(Runtime.getRuntime().maxMemory());
  }

  /**
   * Runs the jobs until each has ended or is to blame, and returns the latter.
   *
   * @param trial runs some jobs side by side, and returns those that were lost
   */
  static List<Loss> isolate(List<Job> jobs, IOFunction<List<Job>, List<Loss>> trial)
      throws IOException {
    if (jobs.isEmpty()) {
      return List.of();
    }
    List<Loss> losses = trial.apply(jobs);
    if (jobs.size() == 1) {
      return losses;
    }
    List<Job> lost = losses.stream().map(Loss::job).toList();
    int half = lost.size() / 2;
    List<Loss> culprits = new ArrayList<>(isolate(lost.subList(0, half), trial));
    culprits.addAll(isolate(lost.subList(half, lost.size()), trial));
    return culprits;
  }
}

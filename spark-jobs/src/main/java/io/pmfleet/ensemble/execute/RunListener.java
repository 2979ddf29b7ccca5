package io.pmfleet.ensemble.execute;

import io.pmfleet.ensemble.plan.Job;
import java.util.List;

/** Hears how a campaign goes. Any thread may call it. */
public interface RunListener {
  /** These jobs are about to run. */
  default void begin(List<Job> jobs) {}

  /** A job has done this share of its steps, from 0 to 1. */
  default void advance(Job job, double fraction) {}

  /** A job has ended, well or not. */
  default void end(Job job) {}

  /** No job runs any more. */
  default void finish() {}

  /** Something that the user should know, as a sentence. */
  void note(String text);
}

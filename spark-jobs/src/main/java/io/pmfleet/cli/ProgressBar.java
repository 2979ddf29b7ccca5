package io.pmfleet.cli;

import io.pmfleet.ensemble.execute.RunListener;
import io.pmfleet.ensemble.plan.Job;
import io.pmfleet.formats.text.Amounts;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Shows the share of the work that is done, with each run weighed by its cost. On a terminal it is
 * one line, redrawn; in a log it is a new line, ever more rarely.
 */
final class ProgressBar implements RunListener {
  private static final int WIDTH = 24;
  private static final String CLEAR_LINE = "\r\033[K";
  private static final double REDRAW_SECONDS = 0.2;
  private static final double LOG_SECONDS = 5;

  private final PrintWriter err;
  private final boolean redraws;
  private final LongSupplier nanoTime;
  private final Set<String> notes = new HashSet<>();
  private final Set<String> ended = new HashSet<>();

  /** The fraction that each job had reached when it was last heard of. */
  private final Map<String, Double> fractions = new HashMap<>();

  private int runs;
  private double work;
  private double workDone;
  private long began;
  private double shownAt;
  private boolean active;

  ProgressBar(PrintWriter err, boolean redraws, LongSupplier nanoTime) {
    this.err = err;
    this.redraws = redraws;
    this.nanoTime = nanoTime;
  }

  @Override
  public synchronized void begin(List<Job> jobs) {
    runs = jobs.size();
    work = jobs.stream().mapToDouble(Job::coreSeconds).sum();
    began = nanoTime.getAsLong();
    active = true;
    show();
  }

  @Override
  public synchronized void advance(Job job, double fraction) {
    if (fractions.isEmpty() && fraction < 1) {
      // The time until the first step went to starting Spark, and says nothing of the pace.
      began = nanoTime.getAsLong();
    }
    Double before = fractions.put(job.run().id(), fraction);
    if (before == null && fraction < 1) {
      // A run that resumes brings work along that took no time now.
      work -= fraction * job.coreSeconds();
    } else {
      workDone += (fraction - (before == null ? 0 : before)) * job.coreSeconds();
    }
    double elapsed = elapsed();
    if (elapsed - shownAt
        >= (redraws ? REDRAW_SECONDS : Math.min(600, LOG_SECONDS + shownAt / 5))) {
      show();
    }
  }

  @Override
  public synchronized void end(Job job) {
    ended.add(job.run().id());
    advance(job, 1);
  }

  @Override
  public synchronized void finish() {
    if (active && redraws) {
      err.print(CLEAR_LINE);
      err.flush();
    }
    active = false;
  }

  /** Prints each note once, however many runs make it. */
  @Override
  public synchronized void note(String text) {
    if (notes.add(text)) {
      err.println(active && redraws ? CLEAR_LINE + text : text);
    }
  }

  private void show() {
    if (!active) {
      return;
    }
    shownAt = elapsed();
    double share = work > 0 ? Math.max(0, Math.min(1, workDone / work)) : 0;
    int filled = (int) (share * WIDTH);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%%  %,d of %s",
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            (int) (100 * share),
            ended.size(),
            Amounts.count(runs, "run"));
    // The first seconds go to compiling the kernel, and say little of the rest.
    if (share > 0 && shownAt >= LOG_SECONDS) {
      line += ", about " + Amounts.time(shownAt * (1 - share) / share) + " left";
    }
    err.print(redraws ? CLEAR_LINE + line : line + System.lineSeparator());
    err.flush();
  }

  private double elapsed() {
    return (nanoTime.getAsLong() - began) / 1e9;
  }
}

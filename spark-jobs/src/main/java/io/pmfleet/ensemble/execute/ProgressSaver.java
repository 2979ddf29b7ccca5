package io.pmfleet.ensemble.execute;

import io.pmfleet.ensemble.plan.Job;
import io.pmfleet.formats.snapshot.SnapshotFormat;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Snapshot;
import io.pmfleet.kernel.result.Progress;
import io.pmfleet.keys.Keys;
import io.pmfleet.run.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Keeps what a simulation gives on its way: checkpoints and snapshots. */
final class ProgressSaver implements Progress {
  private final Execution execution;

  private final Job job;
  private final RunListener listener;
  private final BooleanSupplier stopped;
  private long lastSaved = System.nanoTime();

  ProgressSaver(Execution execution, Job job, RunListener listener, BooleanSupplier stopped) {
    this.execution = execution;

    this.job = job;
    this.listener = listener;
    this.stopped = stopped;
  }

  Location checkpoint() {
    return execution.campaign().checkpoints().child(job.run().id());
  }

  @Override
  public void afterStep(Step step) {
    listener.advance(job, step.fraction());
    if (step.fraction() >= 1) {
      return;
    }
    boolean stop = stopped.getAsBoolean();
    if (stop || System.nanoTime() - lastSaved >= execution.checkpointEvery().toNanos()) {
      save(step);
    }
    if (stop) {
      throw new CancellationException();
    }
  }

  @Override
  public void atOutput(Snapshot particles) {
    Run run = job.run();
    Location folder = execution.campaign().snapshots(run.id());
    String stem = "z" + Numbers.format(particles.redshift());
    try {
      SnapshotFormat.valueOf(run.require(Keys.SNAPSHOTS).toUpperCase(Locale.ROOT))
          .write(
              stem,
              particles,
              run.spec(execution.inputs()).cosmology(),
              (name, content) -> execution.campaign().write(folder.child(name), content::writeTo));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A disk too full for a checkpoint may still hold the result, so the run goes on. */
  private void save(Step step) {
    try {
      execution.campaign().write(checkpoint(), step::save);
    } catch (IOException e) {
      listener.note("Warning: no checkpoint: " + e.getMessage() + ".");
    }
    lastSaved = System.nanoTime();
  }
}

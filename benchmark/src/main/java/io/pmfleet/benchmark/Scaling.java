package io.pmfleet.benchmark;

import io.pmfleet.kernel.Simulator;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.parallel.Rehearsal;
import io.pmfleet.kernel.parallel.Rehearsal.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Predicts the efficiency of a step on more threads than this machine has. */
final class Scaling {
  private static final int TAKES = 3;

  /** The steps that count: the last few, when the particles are most clustered. */
  private static final int STEPS = 3;

  private Scaling() {}

  /** Prints it as a line of JSON. */
  static void print(RunSpec spec, int threads) {
    try (Rehearsal one = new Rehearsal(1);
        Rehearsal many = new Rehearsal(threads)) {
      for (int take = 1; take < TAKES; take++) {
        take(spec, one);
        take(spec, many);
      }
      Times alone = take(spec, one);
      Times team = take(spec, many);
      System.out.printf(
          Locale.ROOT,
          "{\"threads\": %d, \"serial_share\": %.5f, \"work_over_one_thread\": %.3f,"
              + " \"busy_share\": %.3f, \"predicted_efficiency\": %.3f}%n",
          threads,
          team.serial() / team.work(),
          team.work() / alone.work(),
          team.work() / (threads * team.elapsed()),
          // Less work than on one thread is the machine's noise.
          Math.min(alone.work(), team.work()) / (threads * team.elapsed()));
    }
  }

  private static Times take(RunSpec spec, Rehearsal team) {
    List<Integer> ends = new ArrayList<>();
    team.rewind();
    Simulator.simulate(spec, team, step -> ends.add(team.position()));
    // The very last step also measures the spectrum.
    int last = ends.size() - 2;
    return team.times(ends.get(Math.max(0, last - STEPS)), ends.get(last));
  }
}

package io.pmfleet.benchmark;

import io.pmfleet.kernel.Simulator;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.parallel.Rehearsal;
import io.pmfleet.kernel.parallel.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Predicts the efficiency of a step on more threads than this machine has. */
final class Scaling {
  private Scaling() {}

  /** The clocks of a rehearsal after a step, in ns. */
  private record Clocks(long wall, long threaded, long team) {}

  /**
   * Prints a line of JSON for the later half of the steps, when the particles are most clustered.
   */
  static void print(RunSpec spec, int threads) {
    List<Long> alone = new ArrayList<>();
    try (Workers one = Workers.of(1)) {
      Simulator.simulate(spec, one, step -> alone.add(System.nanoTime()));
    }
    List<Clocks> clocks = new ArrayList<>();
    try (Rehearsal team = new Rehearsal(threads)) {
      Simulator.simulate(
          spec,
          team,
          step -> clocks.add(new Clocks(team.nanoTime(), team.threadedNanos(), team.teamNanos())));
    }
    // The last step also measures the spectrum.
    int last = alone.size() - 2;
    Clocks from = clocks.get(last / 2);
    Clocks to = clocks.get(last);
    double single = alone.get(last) - alone.get(last / 2);
    double work = to.wall - from.wall;
    double serial = work - (to.threaded - from.threaded);
    double elapsed = serial + (to.team - from.team);
    System.out.printf(
        Locale.ROOT,
        "{\"threads\": %d, \"serial_share\": %.5f, \"work_over_one_thread\": %.3f, \"busy_share\": %.3f, \"predicted_efficiency\": %.3f}%n",
        threads,
        serial / work,
        work / single,
        work / (threads * elapsed),
        single / (threads * elapsed));
  }
}

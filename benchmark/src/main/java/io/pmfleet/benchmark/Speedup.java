package io.pmfleet.benchmark;

import io.pmfleet.kernel.Simulator;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.result.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;

/**
 * Times a run on one thread, on a team, and as one copy for each of the team's threads at once,
 * which is what the cores can give. The three take turns, so that they meet the same noise.
 *
 * @param turns each of its phases is a turn
 */
record Speedup(RunSpec spec, Phaser turns) {
  /** Enough that refilling the caches after the others' turns does not count. */
  private static final int STEPS_A_TURN = 4;

  private enum Turn {
    ALONE,
    TEAM,
    COPIES
  }

  /** Prints the speed of the team and of the copies over one thread's, as a line of JSON. */
  static void print(RunSpec spec, int threads) {
    Speedup race = new Speedup(spec, new Phaser(2 + threads));
    CompletableFuture<Double> alone = race.enter(Turn.ALONE, 1);
    CompletableFuture<Double> team = race.enter(Turn.TEAM, threads);
    List<CompletableFuture<Double>> copies = new ArrayList<>();
    for (int copy = 0; copy < threads; copy++) {
      copies.add(race.enter(Turn.COPIES, 1));
    }
    System.out.printf(
        Locale.ROOT,
        "{\"threads\": %d, \"team\": %.3f, \"copies\": %.3f}%n",
        threads,
        alone.join() / team.join(),
        copies.stream().mapToDouble(copy -> alone.join() / copy.join()).sum());
  }

  private CompletableFuture<Double> enter(Turn turn, int threads) {
    return CompletableFuture.supplyAsync(
        () -> stepSeconds(turn, threads), run -> new Thread(run).start());
  }

  private double stepSeconds(Turn turn, int threads) {
    try (Workers workers = Workers.of(threads)) {
      await(turn.ordinal());
      return Simulator.simulate(spec, workers, this::afterStep).cost().stepSeconds();
    } finally {
      turns.arriveAndDeregister();
    }
  }

  /** A run's clock stands still while it is here. */
  private void afterStep(Progress.Step step) {
    if (step.number() % STEPS_A_TURN == 0) {
      await(Turn.values().length);
    }
  }

  private void await(int phases) {
    for (int phase = 0; phase < phases; phase++) {
      turns.arriveAndAwaitAdvance();
    }
  }
}

package io.pmfleet.ensemble.plan;

import io.pmfleet.engine.Engine;
import io.pmfleet.grid.Grid;
import io.pmfleet.run.Run;
import io.pmfleet.store.Inventory;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is left to do of a grid, and how a machine would do it. */
public record Plan(Grid grid, Inventory inventory, Machine machine, Schedule schedule) {
  /**
   * Schedules the runs that are not done.
   *
   * @param inventory of this grid
   * @param engine null for one run after another in this JVM
   * @param threads for every run, or null to choose
   * @throws io.pmfleet.diagnostics.Refusal if one of them cannot fit in the memory that it would
   *     have
   */
  public static Plan of(
      Grid grid, Inventory inventory, @Nullable Engine engine, @Nullable Integer threads) {
    List<Run> runs = grid.runs();
    List<Demand> demands =
        IntStream.range(0, runs.size())
            .parallel()
            .filter(i -> inventory.findings().get(i).state() != Inventory.State.DONE)
            .mapToObj(i -> Demand.of(runs.get(i), grid.inputs()))
            .toList();
    Machine machine;
    if (engine == null) {
      machine = Machine.local(Runtime.getRuntime().availableProcessors(), grid);
      threads = threads == null ? machine.cores() : threads;
    } else if (engine.isEmbedded()) {
      machine = Machine.local(engine.localCores(), grid);
    } else {
      machine = ExecutorSize.ofTask(threads, demands);
      threads = machine.cores();
    }
    machine.requireRoom(grid, demands, threads == null ? 1 : threads);
    return new Plan(grid, inventory, machine, Schedule.of(demands, machine, threads));
  }
}

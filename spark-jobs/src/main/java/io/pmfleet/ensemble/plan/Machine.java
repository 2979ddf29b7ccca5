package io.pmfleet.ensemble.plan;

import io.pmfleet.diagnostics.Faults;
import io.pmfleet.engine.Engine;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.grid.Grid;
import io.pmfleet.keys.Keys;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cores and the heap that simulations share: this JVM's, or a task's on an executor.
 *
 * @param heapBytes what is left for simulations
 * @param howToEnlarge a clause that tells the user how to get more of it
 */
public record Machine(int cores, long heapBytes, String howToEnlarge) {
  /** What Spark, the libraries and the collector's slack take of a heap. */
  static final long FIXED_BYTES = 200L << 20;

  /** What the driver holds for each run of the grid. */
  private static final long BYTES_A_RUN = 3_000;

  /** This JVM, which also holds the grid. */
  static Machine local(int cores, Grid grid) {
    long heap = Runtime.getRuntime().maxMemory() - FIXED_BYTES - BYTES_A_RUN * grid.runs().size();
    String setting = Engine.isSubmitted() ? "spark-submit's --driver-memory" : "PMFLEET_HEAP";
    return new Machine(
        cores, Math.max(0, heap), "raise " + setting + ", if the machine has the memory");
  }

  /**
   * Refuses every row whose run, or whose twin, cannot fit even alone. An OutOfMemoryError would
   * end the runs beside it too.
   */
  void requireRoom(Grid grid, List<Demand> demands, int threads) {
    Map<String, Long> tooLarge = new HashMap<>();
    demands.stream()
        .filter(demand -> demand.bytes(threads) > heapBytes)
        .forEach(demand -> tooLarge.put(demand.run().id(), demand.bytes(threads)));
    Faults faults = new Faults();
    for (Grid.Row row : grid.rows()) {
      Long bytes = tooLarge.getOrDefault(row.run().id(), tooLarge.get(row.run().twinId()));
      if (bytes != null) {
        String problem =
            "a run on a mesh of %s needs %s of memory, and its task has %s"
                .formatted(
                    row.run().text(Keys.MESH), Amounts.bytes(bytes), Amounts.bytes(heapBytes));
        String remedy = "Lower particles, mesh or pk_mesh, or " + howToEnlarge;
        faults.add(row.place().fault(Keys.MESH.name(), problem, remedy));
      }
    }
    faults.refuseIfAny();
  }
}

package io.pmfleet.ensemble.execute;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.engine.Engine;
import io.pmfleet.ensemble.plan.Job;
import io.pmfleet.grid.Grid;
import io.pmfleet.keys.Keys;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Folders;
import io.pmfleet.store.Inventory;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleTest implements RunListener {
  private static final long GREEDY = 2;
  private static final long NEIGHBOUR = 3;

  private final Set<Long> hit = ConcurrentHashMap.newKeySet();
  private boolean withSpark;

  /** The greedy run always exhausts the heap; beside it, its neighbour meets that once. */
  @Override
  public void advance(Job job, double fraction) {
    long seed = job.run().require(Keys.SEED);
    if (seed == GREEDY || (withSpark && seed == NEIGHBOUR && hit.add(seed))) {
      throw new OutOfMemoryError();
    }
  }

  @Override
  public void note(String text) {}

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunThatExhaustsTheHeapCostsOnlyItself(boolean spark, @TempDir Path folder)
      throws IOException {
    withSpark = spark;
    Grid grid = Folders.grid(folder, "base: {particles: 4, max_da: 1}\ngroups: [{seeds: 1..4}]");
    Campaign campaign = Campaign.at(folder.resolve("out").toString());

    Inventory inventory =
        new Ensemble(campaign, spark ? new Engine(null) : null, null, Duration.ofHours(1), this)
            .run(grid)
            .inventory();

    assertThat(inventory.findings())
        .extracting(finding -> finding.state().name())
        .containsExactly("DONE", "FAILED", "DONE", "DONE");
    assertThat(inventory.findings().get(1).cause()).contains("out of memory");
  }
}

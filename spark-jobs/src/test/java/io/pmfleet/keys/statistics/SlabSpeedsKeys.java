package io.pmfleet.keys.statistics;

import io.pmfleet.kernel.config.Statistic;
import io.pmfleet.kernel.measure.SlabSpeeds;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.StatisticKeys;
import io.pmfleet.keys.TheoryKeys;
import java.util.List;

/** The toy statistic's keys. */
public final class SlabSpeedsKeys extends StatisticKeys {
  private static final Key<Integer> SLABS =
      new Key<>("slabs", Domain.integer(1, 1000), "Slabs along each axis").byDefault(4);

  public SlabSpeedsKeys() {
    super("speeds", SlabSpeeds.LAYOUT, List.of(SLABS));
  }

  @Override
  public Statistic statistic(RunKeys run) {
    return new SlabSpeeds(run.require(SLABS));
  }

  @Override
  public void check(RunKeys run, TheoryKeys.Refusals refusals) {
    if (run.require(SLABS) > run.require(Keys.PK_MESH)) {
      refusals.refuse("there are more slabs than cells", "Lower slabs", SLABS, Keys.PK_MESH);
    }
  }
}

package io.pmfleet.kernel.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WorkersTest {
  @Property(seed = "1", tries = 60)
  void eachUnitRunsOnce(
      @ForAll @IntRange(min = 1, max = 9) int threads, @ForAll @IntRange(max = 300) int units) {
    AtomicIntegerArray runs = new AtomicIntegerArray(units);
    try (Workers workers = Workers.of(threads)) {
      for (int pass = 0; pass < 5; pass++) {
        workers.forEach(units, (unit, worker) -> runs.incrementAndGet(unit));
      }
    }
    assertThat(IntStream.range(0, units).filter(unit -> runs.get(unit) != 5)).isEmpty();
  }

  @Property(seed = "2", tries = 60)
  void oneWorkerCanDoTheRunsOfAll(
      @ForAll @IntRange(min = 1, max = 9) int workers, @ForAll @IntRange(max = 40) int units) {
    WorkQueue queue = new WorkQueue(workers);
    queue.deal(units);
    IntStream taken = IntStream.generate(() -> queue.take(workers / 2));
    assertThat(taken.takeWhile(unit -> unit != WorkQueue.NONE).sorted().toArray())
        .isEqualTo(IntStream.range(0, units).toArray());
  }
}
